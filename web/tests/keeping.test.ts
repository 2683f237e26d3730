// No work is lost: not to another tab, a link, an example, a paste or a full storage.

import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { onPage, ROOT, type Bench } from "./bench";
import { eventually } from "./browsers";

/** A new machine with one state. */
async function draw(bench: Bench, state: string): Promise<void> {
  await bench.choose("New", "Automaton");
  await bench.button("+ State").click();
  await bench.rename("q0", state);
}

onPage("two tabs keep their own machines, also when they began with the same one", async (first) => {
  const second = await first.newTab();
  await second.rename("idle", "mine");
  await first.page.bringToFront();
  await first.rename("got1", "yours");
  await draw(first, "drawn");
  await first.page.close();
  await second.page.reload();
  await second.part("mine").waitFor();
  await second.part("got1").waitFor();
  await second.page.close();

  const third = await first.newTab();
  await third.part("drawn").waitFor();
  await third.reopen("mine, got1,");
  await third.part("mine").waitFor();
  await third.reopen("idle, yours,");
  await third.part("yours").waitFor();
});

onPage("examples, changes and a paste leave a drawing in the list, until it is deleted", async (bench) => {
  await draw(bench, "drawn");
  for (const example of ["Crossing", "Multiples", "Crossing"]) await bench.choose("Examples", example);
  await bench.page.getByLabel("Encoding", { exact: true }).selectOption("gray");
  await draw(bench, "pasted_over");
  const row = (index: number) => `"s${index}": { "0": "s${(index + 1) % 9}", "1": "s0" }`;
  const rows = Array.from({ length: 9 }, (_, index) => row(index)).join(",");
  const padding = `// ${"x".repeat(1000)}\n`.repeat(1000);
  await bench.tab("Text");
  await bench.field("The machine as text").click();
  await bench.press("Control+a");
  await bench.paste(`${padding}{ "start": "s0", "accept": ["s8"], "transitions": { ${rows} } }`);
  await bench.part("s8").waitFor();
  for (const lang of ["vhdl", "systemverilog", "vhdl"]) await bench.page.getByLabel("Language").selectOption(lang);
  await bench.page.reload();
  await bench.sees(".listing", "entity fsm");
  await bench.reopen("pasted_over");
  await bench.part("pasted_over").waitFor();
  await bench.reopen("drawn");
  await bench.part("drawn").waitFor();

  await bench.button("My machines").click();
  assert.equal(await bench.button("Open crossing.json").count(), 1);
  await bench.sees(".machines time", String(new Date().getFullYear()));
  await bench.button("Delete multiples_of_3.json").click();
  await bench.button("Delete crossing.json").click();
  await bench.button("Restore crossing.json").click();
  await bench.screenshot("machines");
  await bench.page.reload();
  await bench.button("My machines").click();
  await bench.button("Open crossing.json").waitFor();
  assert.equal(await bench.button("Open multiples_of_3.json").count(), 0);
});

onPage("a full storage is told of at once, and deleting a machine makes room", async (bench) => {
  await bench.choose("Examples", "Coffee");
  await draw(bench, "drawn");
  await bench.page.evaluate(() => {
    for (let size = 1 << 23; size >= 1; size /= 2) {
      try {
        localStorage.setItem(`filler ${size}`, "x".repeat(size));
      } catch {
        // The next is half as large.
      }
    }
  });
  await bench.rename("drawn", "a_name_for_which_there_is_no_room");
  await bench.sees("[role=alert]", "fsm.json will be lost");
  assert.match(String(await bench.saved(() => bench.button("Download now").click())), /no_room/);
  await bench.choose("Examples", "Detector");
  await bench.screenshot("not-saved");
  await bench.button("My machines").click();
  await bench.sees(".machines li", /no_room.*not saved/);
  await bench.button("Delete coffee.json").click();
  await bench.page.locator("[role=alert]").waitFor({ state: "detached" });
  await bench.page.reload();
  await bench.reopen("no_room");
});

onPage("a storage that is refused is told of before anything is drawn", async (bench) => {
  await bench.page.addInitScript(`for (const name of ["localStorage", "sessionStorage"])
    Object.defineProperty(window, name, { get() { throw new DOMException("refused", "SecurityError"); } });`);
  await bench.page.reload();
  await bench.sees("[role=alert]", "turned off");
  await draw(bench, "drawn");
  await bench.reopen("idle");
  await bench.reopen("drawn");
  await bench.part("drawn").waitFor();
});

onPage("typing a string leaves Redo, and a Moore state keeps its output under a new name", async (bench) => {
  await bench.choose("New", "Moore");
  await bench.button("+ State").click();
  await bench.rename("q0", "q4 / 1", "q4");
  await bench.rename("q4", "found");
  await bench.sees(".state", /^found1$/);
  await bench.press("Control+z", "Control+z");
  await bench.field("String").fill("01");
  await bench.button("Redo").click();
  await bench.button("Redo").click();
  await bench.sees(".state", /^found1$/);
  assert.equal(await bench.field("String").inputValue(), "01");
});

onPage("a JFLAP file has its own places, and a move is kept and undone", async (bench) => {
  const state = (id: number, x: number, y: number, more = "") =>
    `<state id="${id}" name="q${id}"><x>${x}</x><y>${y}</y>${more}</state>`;
  const arrow = (to: number) => `<transition><from>0</from><to>${to}</to><read>${to}</read></transition>`;
  const states = state(0, 300, 50, "<initial/>") + state(1, 100, 150, "<final/>") + state(2, 400, 150);
  const automaton = `<automaton>${states}${arrow(1)}${arrow(2)}</automaton>`;
  writeFileSync(`${bench.folder}/placed.jff`, `<structure><type>fa</type>${automaton}</structure>`);
  await bench.open(`${bench.folder}/placed.jff`);
  const hasSlope = (expected: number) =>
    eventually(async () => {
      const [from, to] = [await bench.centre("q1"), await bench.centre("q0")];
      assert.ok(Math.abs((to.y - from.y) / (to.x - from.x) - expected) < 0.02);
    });
  await hasSlope(-0.5);
  const [top, left] = [await bench.centre("q0"), await bench.centre("q1")];
  await bench.drag(left, { x: left.x, y: top.y });
  await hasSlope(0);
  await bench.page.reload();
  await hasSlope(0);
  await bench.press("Control+z");
  await hasSlope(-0.5);
  await bench.sees(".command", "placed.jff");

  await bench.open(`${ROOT}/web/tests/placed_by_jflap_8.jflap`);
  await bench.sees(".command", "jflap_8");
  await hasSlope(2);
});

onPage("a change to one arrow changes nothing else in the file", async (bench) => {
  const text = `{
  "inputs": { "go": 1, "stop": 1 }, "outputs": { "busy": 1 }, "start": "A", "author": "me",
  "transitions": [
    // The way there.
    { "from": "A", "when": "go",   "to": "C" }, // at once
    { "from": "B", "when": "go",   "to": "A" },
    /* The way back. */
    { "from": "C", "when": "stop", "to": "B", "comment": "last" }
  ]
}`;
  writeFileSync(`${bench.folder}/mine.json`, text);
  await bench.open(`${bench.folder}/mine.json`);
  await bench.relabel(["C", "B"], "!stop");
  assert.equal(await bench.download("Machine, "), text.replace('"when": "stop"', '"when": "!stop"'));
});

onPage("a downloaded machine brings back its test strings and its options", async (bench) => {
  await bench.page.getByLabel("Language").selectOption("vhdl");
  await bench.page.getByText("More options").click();
  await bench.page.getByLabel("Outputs").selectOption("mealy");
  await bench.page.getByLabel("Flip-flop", { exact: true }).selectOption("jk");
  await bench.field("Rename").fill("in_data=x");
  await bench.press("Enter");
  const command = await bench.page.locator(".command code").innerText();
  await bench.json();
  assert.match(bench.shell("fa2hdl dfa.json"), /entity fsm[^]*\bx +: in/);
  await bench.button("My machines").click();
  await bench.button("Delete dfa.json").click();
  await bench.button("Close").click();
  await bench.choose("New", "Automaton");
  await bench.open(`${bench.folder}/dfa.json`);
  await bench.sees(".strings li", /^10101accept/);
  assert.equal(await bench.page.locator(".command code").innerText(), command);
});

onPage("a machine that another tab deletes stays in the list while it is open", async (first) => {
  await draw(first, "drawn");
  const second = await first.newTab();
  await second.button("My machines").click();
  await second.button("Delete fsm.json").click();
  await second.sees(".machines li:not(.gone)", "drawn");
  // Two of one name are told apart by their seconds.
  await second.sees(".machines time", /\d+:\d\d:\d\d/);
  await first.page.close();
  await second.page.reload();
  await second.reopen("drawn");
  await second.part("drawn").waitFor();
});

onPage("text that is being typed goes to its own machine, when another is opened and at a reload", async (bench) => {
  await bench.open(`${ROOT}/examples/arbiter.json`);
  await bench.tab("Signals");
  await bench.field("Inputs").fill("req: 2, done, extra");
  await bench.open(`${ROOT}/examples/coffee.json`);
  await bench.sees(".listing", "module coffee");
  await bench.field("Description").fill("Half typed");
  await bench.page.reload();
  const coffee = await bench.json();
  assert.deepEqual([coffee.description, coffee.inputs], ["Half typed", { coin: 4, cancel: 1 }]);

  await bench.field("File name").fill("tea");
  await bench.open(`${ROOT}/examples/elevator.json`);
  await bench.part("Open").press("Enter");
  await bench.field("Label").fill("Ajar");
  await bench.page.reload();
  await bench.part("Ajar").waitFor();
  await bench.reopen("tea.json");
  await bench.reopen("arbiter.json");
  await bench.sees(".listing", "extra");
});

onPage("a file keeps a name, and an extension that the page can read", async (bench) => {
  const names = { "": "dfa.json", ".json": "dfa.json", "mine.v": "mine.json", "own.": "own.json", "a.txt": "a.txt" };
  for (const [typed, name] of Object.entries(names)) {
    await bench.enter("File name", typed);
    await eventually(async () => assert.equal(await bench.field("File name").inputValue(), name));
  }
});
