// Links and stores that a released page made. The folders in compat/ are never changed.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { onPage, PAGE, type Bench } from "./bench";

function released(name: string): string {
  return readFileSync(`${import.meta.dirname}/compat/3c4ddec/${name}`, "utf8");
}

/** A drawn controller with a timer and a register, its options, and its strings. */
async function showsThePulse(bench: Bench): Promise<void> {
  await bench.sees(".command", "fa2hdl pulse.json --lang vhdl --reset async-low --enable");
  await bench.sees(".listing", "entity pulse");
  await bench.sees("[data-signal=state]", "IdleLäuftLäuftLäuftIdleIdle");
  assert.equal(await bench.page.locator("[data-signal=n]").textContent(), "011111");
  await bench.sees(".strings li", "busy=0,n=0 busy=1,n=1*5 busy=0,n=1");
  const from = await bench.centre("Idle");
  const to = await bench.centre("Läuft");
  assert.ok(Math.abs((to.y - from.y) / (to.x - from.x) - 120 / 300) < 0.01, "the states keep their places");
}

onPage("a released link opens its machine", async (bench) => {
  await bench.page.goto(PAGE + released("link.txt").trim());
  await showsThePulse(bench);
});

onPage("a released store gives back the work and its history", async (bench) => {
  const store = JSON.parse(released("store.json")) as Record<string, string>;
  // An open page would save its machine again, so the storage is replaced just before the next one starts.
  await bench.page.addInitScript((items) => {
    for (const storage of [sessionStorage, localStorage]) storage.clear();
    for (const [key, value] of Object.entries(items)) localStorage.setItem(key, value);
  }, store);
  await bench.page.reload();
  await showsThePulse(bench);
  await bench.button("Undo").click();
  await bench.sees(".command", "fa2hdl pulse.json -o pulse.v");
  await bench.button("Undo").click();
  await bench.sees(".command", "fa2hdl --regex '(a|b)*abb' --alphabet ab");
  await bench.sees(".verdict", "accept");
  await bench.button("Redo").click();
  await bench.reopen("abb.regex");
  await bench.sees(".command", "--regex");
});
