// The built page in a browser, driven as a user would, and the command that it is compared with.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import type { BrowserContextOptions, Locator, Page } from "playwright-core";
import { BROWSERS, eventually, PATIENCE_MS, type Download, type Profile } from "./browsers";

export const ROOT = resolve(import.meta.dirname, "../..");
export const PAGE = pathToFileURL(`${ROOT}/target/web/fa2hdl.html`).href;

interface Point {
  x: number;
  y: number;
}

export class Bench {
  constructor(
    readonly browser: string,
    private readonly profile: Profile,
    readonly page: Page,
    /** Where downloads go, and commands run. */
    readonly folder: string,
  ) {}

  static async inNewTab(browser: string, profile: Profile, folder: string): Promise<Bench> {
    const page = await profile.context.newPage();
    await page.goto(PAGE);
    return new Bench(browser, profile, page, folder);
  }

  newTab(): Promise<Bench> {
    return Bench.inNewTab(this.browser, this.profile, this.folder);
  }

  /** Leaves a picture in target/web/. */
  async screenshot(name: string, fullPage = false): Promise<void> {
    await this.page.screenshot({ path: `${ROOT}/target/web/${name}-${this.browser}.png`, fullPage });
  }

  shell(line: string): string {
    const env = { ...process.env, PATH: `${ROOT}/target/suite:${process.env.PATH}` };
    return execFileSync("sh", ["-c", line], { cwd: this.folder, env, encoding: "utf8", stdio: "pipe" });
  }

  read(name: string): string {
    return readFileSync(join(this.folder, name), "utf8");
  }

  button(name: string): Locator {
    return this.page.getByRole("button", { name, exact: true });
  }

  field(name: string): Locator {
    return this.page.getByRole("textbox", { name, exact: true });
  }

  /** A state, or the arrow between two. */
  part(...ends: string[]): Locator {
    return this.page.locator(`[data-key=${JSON.stringify(JSON.stringify(ends))}]`);
  }

  async tab(name: string): Promise<void> {
    await this.page.getByRole("tab", { name }).click();
  }

  async choose(menu: string, item: string): Promise<void> {
    await this.button(menu).click();
    await this.page.getByRole("menuitem", { name: new RegExp(`^${item}`) }).click();
  }

  /** Opens the machine in the user's list whose row has this text. */
  async reopen(text: string): Promise<void> {
    await this.button("My machines").click();
    await this.page.locator(".machines button", { hasText: text }).click();
  }

  async enter(field: string, text: string): Promise<void> {
    await this.field(field).fill(text);
    await this.press("Enter");
  }

  async open(...paths: string[]): Promise<void> {
    await this.page.locator("input[type=file]").setInputFiles(paths);
  }

  /** Waits for so many downloads, and saves them in the folder. */
  async downloads(count: number): Promise<Download[]> {
    const all: Download[] = [];
    await eventually(() => assert.equal(all.push(...this.profile.downloads()), count));
    for (const { name, bytes } of all) writeFileSync(join(this.folder, name), bytes);
    return all;
  }

  /** The bytes of the file that `action` downloads. */
  async saved(action: () => Promise<void>): Promise<Buffer> {
    await action();
    return Buffer.concat((await this.downloads(1)).map(({ bytes }) => bytes));
  }

  async download(item: string): Promise<string> {
    return String(await this.saved(() => this.choose("Download", item)));
  }

  /** The downloaded machine, without its test strings. */
  async json(): Promise<Record<string, unknown>> {
    const keys = JSON.parse(await this.download("Machine, ")) as Record<string, unknown>;
    delete keys["//workbench"];
    return keys;
  }

  async sees(selector: string, text: string | RegExp): Promise<void> {
    await this.page.locator(selector, { hasText: text }).first().waitFor();
  }

  async middle(element: Locator): Promise<Point & { radius: number }> {
    await element.waitFor({ state: "attached" });
    return element.evaluate((own) => {
      const { x, y, width, height } = own.getBoundingClientRect();
      return { x: x + width / 2, y: y + height / 2, radius: height / 2 };
    });
  }

  centre(state: string): Promise<Point & { radius: number }> {
    return this.middle(this.part(state).locator(".body"));
  }

  async drag(from: Point, to: Point): Promise<void> {
    const { mouse } = this.page;
    await mouse.move(from.x, from.y);
    await mouse.down();
    await mouse.move(to.x, to.y, { steps: 3 });
    await mouse.up();
  }

  async drawArrow(from: string, to: string, label: string): Promise<void> {
    const { x, y, radius } = await this.centre(from);
    await this.drag({ x, y: y + radius + 3 }, await this.centre(to));
    await this.typeLabel(label);
  }

  async typeLabel(label: string): Promise<void> {
    await this.field("Label").waitFor();
    await this.page.keyboard.type(label);
    await this.page.keyboard.press("Enter");
  }

  async relabel(ends: string[], label: string): Promise<void> {
    await this.part(...ends).focus();
    await this.press("Enter");
    await this.typeLabel(label);
  }

  /** `name` is the new name, where `text` has outputs too. */
  async rename(state: string, text: string, name = text): Promise<void> {
    await this.relabel([state], text);
    await this.part(name).waitFor();
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  async setText(text: string): Promise<void> {
    await this.tab("Text");
    await this.field("The machine as text").click();
    await this.press("Control+a");
    await this.paste(text);
  }

  async paste(text: string): Promise<void> {
    await this.page.evaluate((own) => navigator.clipboard.writeText(own), text);
    await this.press("Control+v");
  }
}

/** A test in each browser on a fresh page, which must neither throw nor ask the network for anything. */
export function onPage(name: string, body: (bench: Bench) => Promise<void>, options: BrowserContextOptions = {}): void {
  for (const [browser, newProfile] of Object.entries(BROWSERS)) {
    test(`${browser}: ${name}`, async () => {
      const profile = await newProfile({ viewport: { width: 1366, height: 820 }, offline: true, ...options });
      const { context } = profile;
      const [folder, faults] = [mkdtempSync(join(tmpdir(), "fa2hdl-web-")), new Array<string>()];
      context.setDefaultTimeout(PATIENCE_MS);
      context.on("weberror", (error) => faults.push(error.error().stack ?? error.error().message));
      context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
      context.on("request", (request) => /^(file|blob|data|about):/.test(request.url()) || faults.push(request.url()));
      try {
        const bench = await Bench.inNewTab(browser, profile, folder);
        await bench.sees(".listing", "module dfa");
        await bench.part("idle").waitFor();
        await body(bench);
        assert.deepEqual(faults, []);
      } catch (error) {
        const path = `${ROOT}/target/web/failed-${browser}-${name.replace(/\W+/g, "-")}.png`;
        await context.pages().at(-1)?.screenshot({ path });
        throw faults.length ? new Error(faults.join("\n"), { cause: error }) : error;
      } finally {
        await context.close();
        rmSync(folder, { recursive: true });
      }
    });
  }
}
