// The browsers that the page is tested in. Both are the system's own. Firefox is driven through WebDriver BiDi,
// and playwright-core 1.65 and later send it a command that Firefox 153 does not know.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";
import { setTimeout } from "node:timers/promises";
import { chromium, firefox, type Browser, type BrowserContext, type BrowserContextOptions } from "playwright-core";

/** Long enough for a computer that is busy with other work. */
export const PATIENCE_MS = 60_000;
const POLL_MS = 20;

/** Tries `check` until it does not throw. */
export async function eventually<Result>(check: () => Result | Promise<Result>): Promise<Result> {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await setTimeout(POLL_MS);
    }
  }
}

function pathOf(...commands: string[]): string {
  const line = commands.map((command) => `command -v ${command}`).join(" || ");
  return execFileSync("sh", ["-c", line], { encoding: "utf8" }).trim();
}

export interface Download {
  name: string;
  bytes: Buffer;
}

/** A profile of its own, with empty storage. */
export interface Profile {
  context: BrowserContext;
  /** Takes the downloads that have finished since the last call. */
  downloads(): Download[];
}

const firefoxDownloads = mkdtempSync(join(tmpdir(), "fa2hdl-downloads-"));
const launched = new Map<string, Promise<Browser>>();
after(async () => {
  for (const browser of launched.values()) await (await browser).close();
  rmSync(firefoxDownloads, { recursive: true, force: true });
});

function once(name: string, launch: () => Promise<Browser>): Promise<Browser> {
  const browser = launched.get(name) ?? launch();
  launched.set(name, browser);
  return browser;
}

async function inChromium(options: BrowserContextOptions): Promise<Profile> {
  const browser = await once("Chromium", () => chromium.launch({ executablePath: pathOf("chromium") }));
  const context = await browser.newContext({ permissions: ["clipboard-read", "clipboard-write"], ...options });
  const finished: Download[] = [];
  context.on("page", (page) =>
    page.on("download", (download) => {
      const finish = (path: string) => finished.push({ name: download.suggestedFilename(), bytes: readFileSync(path) });
      download.path().then(finish, () => undefined);
    }),
  );
  return { context, downloads: () => finished.splice(0) };
}

/** Playwright reports no download of a blob in Firefox, so the folder is watched. A file is empty until it is whole. */
function takeFirefoxDownloads(): Download[] {
  const names = readdirSync(firefoxDownloads);
  if (names.some((name) => name.endsWith(".part"))) return [];
  const whole = names.filter((name) => statSync(join(firefoxDownloads, name), { throwIfNoEntry: false })?.size);
  return whole.map((name) => {
    const bytes = readFileSync(join(firefoxDownloads, name));
    rmSync(join(firefoxDownloads, name));
    return { name, bytes };
  });
}

async function inFirefox(options: BrowserContextOptions): Promise<Profile> {
  const launch = (): Promise<Browser> =>
    firefox.launch({
      channel: "moz-firefox",
      executablePath: pathOf("firefox-esr", "firefox"),
      downloadsPath: firefoxDownloads,
      firefoxUserPrefs: {
        "dom.events.testing.asyncClipboard": true,
        "browser.download.alwaysOpenPanel": false,
        // Each page would optimize the whole library in the background, which takes longer than its test.
        "javascript.options.wasm_optimizingjit": false,
      },
    });
  const context = await (await once("Firefox", launch)).newContext(options);
  takeFirefoxDownloads();
  return { context, downloads: takeFirefoxDownloads };
}

export const BROWSERS = { Chromium: inChromium, Firefox: inFirefox };
