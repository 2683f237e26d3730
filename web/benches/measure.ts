// What benches/workbench.sh runs.

import { execFileSync } from "node:child_process";
import { statSync } from "node:fs";
import { resolve } from "node:path";
import { setTimeout } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { chromium, type Page } from "playwright-core";

const ROOT = resolve(import.meta.dirname, "../..");
const PAGE = `${ROOT}/target/web/fa2hdl.html`;
const STATES = 30;
const EDITS = 21;
const TARGET_MS = 100;

const state = (index: number): string => `s${index % STATES}`;
const each = <Item>(make: (index: number) => Item): Item[] => Array.from({ length: STATES }, (_, index) => make(index));

const MACHINES = {
  "a DFA": {
    description: "Some text",
    start: state(0),
    accept: [state(STATES - 1)],
    transitions: Object.fromEntries(each((at) => [state(at), { 0: state(at + 1), 1: state(7 * at + 3) }])),
  },
  "a controller with a timer and a register": {
    description: "Some text",
    inputs: { go: 1, stop: 1 },
    outputs: { phase: 5, count: 8 },
    registers: { count: 8 },
    start: state(0),
    state_outputs: Object.fromEntries(each((at) => [state(at), { phase: at }])),
    transitions: each((at) => [
      { from: state(at), after: 100, when: "go && !stop", to: state(at + 1), set: { count: "count + 1" } },
      { from: state(at), when: "stop", to: state(7 * at + 3) },
    ]).flat(),
  },
};

/** The milliseconds from the press of `key` until the frame after the one in which the HDL has changed. */
async function latency(page: Page, key: string): Promise<number> {
  const watch = await page.evaluateHandle(() => ({
    ended: new Promise<number>((end) => {
      let start = 0;
      addEventListener("keydown", (event) => (start = event.timeStamp), { capture: true, once: true });
      const listing = document.querySelector(".listing") ?? document.body;
      const before = listing.textContent;
      const observer = new MutationObserver(() => {
        if (listing.textContent === before) return;
        observer.disconnect();
        requestAnimationFrame(() => globalThis.setTimeout(() => end(performance.now() - start)));
      });
      observer.observe(listing, { subtree: true, childList: true, characterData: true });
    }),
  }));
  await page.keyboard.press(key);
  return watch.evaluate(({ ended }) => ended);
}

/** Each gets ready for an edit that shows on the HDL's first screen, and returns the key that makes it. */
const WAYS: Record<string, (page: Page, edit: number) => Promise<string>> = {
  async "a state is renamed"(page, edit) {
    await page.locator('.state[aria-label^="start"]').focus();
    await page.keyboard.press("Enter");
    await page.getByRole("textbox", { name: "Label" }).fill(`first${edit}`);
    return "Enter";
  },
  async "a letter is typed in the text"(page) {
    await page.getByRole("tab", { name: "Text" }).click();
    await page.locator(".machine .cm-line", { hasText: "description" }).click();
    for (const key of ["End", "ArrowLeft", "ArrowLeft"]) await page.keyboard.press(key);
    return "x";
  },
};

async function measureEdits(page: Page): Promise<boolean> {
  console.log(`| ${STATES} states of | edit | median | slowest |\n|---|---|---|---|`);
  let isMet = true;
  for (const [name, machine] of Object.entries(MACHINES)) {
    for (const [way, prepare] of Object.entries(WAYS)) {
      const buffer = Buffer.from(JSON.stringify(machine, null, 2));
      await page.locator("input[type=file]").setInputFiles({ name: "ring.json", mimeType: "text/plain", buffer });
      await page.locator(".state", { hasText: state(STATES - 1) }).waitFor();
      const times: number[] = [];
      for (let edit = 0; edit < EDITS; edit++) {
        const key = await prepare(page, edit);
        await setTimeout(400);
        times.push(await latency(page, key));
      }
      times.sort((a, b) => a - b);
      const [median = 0, slowest = 0] = [times[EDITS >> 1], times.at(-1)];
      console.log(`| ${name} | ${way} | ${median.toFixed(0)} ms | ${slowest.toFixed(0)} ms |`);
      isMet &&= median < TARGET_MS;
    }
  }
  return isMet;
}

async function measureBoard(page: Page): Promise<void> {
  console.log("\n| on the Basys 3, at 100 MHz | seconds played in a second, of 100 that are asked for |\n|---|---|");
  await page.getByRole("tab", { name: "Board" }).click();
  const seconds = async (): Promise<number> => parseFloat(await page.locator(".clock").innerText());
  for (const files of [["dfa.json"], ["crossing.json"], ["stopwatch.mmd"], ["two_elevators.json", "elevator.json"]]) {
    await page.locator("input[type=file]").setInputFiles(files.map((file) => `${ROOT}/examples/${file}`));
    await page.getByRole("combobox", { name: "Speed" }).selectOption("100");
    await setTimeout(1500);
    await page.locator(".board .wired .switch").last().click();
    const [before, start] = [await seconds(), performance.now()];
    await setTimeout(3000);
    const speed = (((await seconds()) - before) * 1000) / (performance.now() - start);
    console.log(`| \`${files[0]}\` | ${speed.toFixed(0)} |`);
  }
}

const executablePath = execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim();
const browser = await chromium.launch({ executablePath });
try {
  const page = await browser.newPage({ viewport: { width: 1366, height: 900 }, offline: true });
  await page.goto(pathToFileURL(PAGE).href);
  console.log(`The page has ${(statSync(PAGE).size / 1e6).toFixed(1)} MB.\n`);
  if (!(await measureEdits(page))) {
    console.log(`MISSED: a median is not under ${TARGET_MS} ms`);
    process.exitCode = 1;
  }
  await measureBoard(page);
} finally {
  await browser.close();
}
