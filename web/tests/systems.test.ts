// Systems, and all else that a controller can declare.

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { strFromU8, unzipSync } from "fflate";
import type { Locator } from "playwright-core";
import { neededFiles, withUse } from "../src/model/references";
import { onPage, ROOT, type Bench } from "./bench";

const EXAMPLES = `${ROOT}/examples`;

const block = (bench: Bench, instance: string): Locator => bench.button(`instance ${instance}`);

/** A field with suggestions is a combobox. */
async function connect(bench: Bench, label: string, text: string): Promise<void> {
  await bench.page.getByLabel(label, { exact: true }).fill(text);
  await bench.press("Enter");
}

/** Downloads the machine, and unpacks it in the folder. Returns the names of its files. */
async function unpack(bench: Bench, item = "Machine, "): Promise<string[]> {
  const files = Object.entries(unzipSync(await bench.saved(() => bench.choose("Download", item))));
  for (const [name, bytes] of files) writeFileSync(join(bench.folder, name), strFromU8(bytes));
  return files.map(([name]) => name).sort();
}

test("the files that a text names are found in JSON and in Mermaid", () => {
  const json = `{ "instances": { "a": { "use": "./a b.json", "reset": "b.carry" }, "b": { "use": "std:counter" } } }`;
  const mermaid = "instances:\n  c:\n    use: c.mmd\nregisters: { rom: { initial: 'rom.hex' }, reuse: x.json }";
  assert.deepEqual(neededFiles(json, { "a b.json": mermaid, "c.mmd": json }), ["a b.json", "c.mmd", "rom.hex"]);
  assert.equal(withUse(mermaid, "c.mmd", "$&.json"), mermaid.replace("c.mmd", '"$$&.json"'));
  assert.equal(withUse(json, "b.carry", "x"), json);
});

onPage(
  "a part is opened, changed and played, and the link and the download carry it",
  async (bench) => {
    await bench.choose("Examples", "Two elevators");
    await block(bench, "left").click();
    await bench.page.getByLabel("up of left").waitFor();
    await bench.sees(".listing", "module two_elevators");
    await bench.screenshot("system");
    await block(bench, "left").press("Enter");
    await bench.rename("Open", "Ajar");
    await bench.tab("Board");
    await bench.sees(".state.now", "Waiting");
    await bench.button("sw[1]: up[1]").click();
    await bench.sees(".state.now", "Rising");
    await bench.screenshot("part");
    await bench.button("Back to two_elevators.json").click();
    await bench.sees(".block", "Waiting");

    assert.deepEqual(await unpack(bench), ["elevator.json", "two_elevators.json"]);
    const design = await bench.download("Design");
    assert.match(design, /Ajar/);
    assert.equal(bench.shell("fa2hdl two_elevators.json -o two_elevators.v && cat two_elevators.v"), design);

    await bench.button("Copy link").click();
    await bench.sees(".notice", "clipboard");
    const link = await bench.page.evaluate(() => navigator.clipboard.readText());
    await bench.page.evaluate(() => localStorage.clear());
    await bench.choose("Examples", "Multiples");
    await bench.page.evaluate((own) => (location.hash = new URL(own).hash), link);
    await block(bench, "right").dblclick();
    await bench.part("Ajar").waitFor();
  },
  { viewport: { width: 1366, height: 650 } },
);

onPage("a system is built from a standard part and a machine of the list", async (bench) => {
  await bench.choose("New", "System");
  const add = bench.page.getByRole("combobox", { name: "Add an instance" });
  await add.selectOption("std:counter");
  await block(bench, "counter").waitFor();
  await connect(bench, "MODULUS of counter", "2");
  await connect(bench, "up of counter", "go");
  await add.selectOption({ label: "dfa.json" });
  await connect(bench, "in_data of dfa", "counter.carry");
  await connect(bench, "Output led", "dfa.accept");
  await bench.enter("Name of counter", "half");
  await block(bench, "half").waitFor();
  await bench.screenshot("built");

  // Changing a standard part gives the system a copy of its own.
  await block(bench, "half").dblclick();
  await bench.tab("Signals");
  await bench.enter("Description", "Halves.");
  await bench.sees(".notice", "counter.json");
  assert.deepEqual(await unpack(bench), ["counter.json", "dfa.json", "system.json"]);
  assert.match(bench.read("counter.json"), /Halves/);
  assert.match(bench.shell("fa2hdl run system.json 'go go go go -' --trace"), /got101/);
  await bench.button("Undo").click();
  await block(bench, "half").waitFor();
});

onPage("a system is opened with its files, or gets a missing one later", async (bench) => {
  await bench.open(`${EXAMPLES}/two_elevators.json`);
  await bench.sees(".problems", "there is no file elevator.json");
  const [part, copy] = [readFileSync(`${EXAMPLES}/elevator.json`, "utf8"), join(bench.folder, "elevator.json")];
  writeFileSync(copy, `\ufeff${part}`, "utf16le");
  await bench.open(copy);
  await bench.sees(".notice", "elevator.json is not in UTF-8");
  writeFileSync(copy, `\ufeff${part.replaceAll("\n", "\r\n")}`);
  await bench.open(copy);
  await block(bench, "left").waitFor();

  // An error in a part leads to that part's text.
  await block(bench, "left").dblclick();
  await bench.relabel(["Waiting", "Rising"], "rises && nonsense");
  await bench.button("Back to two_elevators.json").click();
  await bench.button("Show in elevator.json").click();
  await bench.sees(".cm-lintRange-error", "nonsense");
  await bench.button("Undo").click();
  await unpack(bench);

  await bench.open(`${EXAMPLES}/sine.hex`, `${EXAMPLES}/sine_rom.mmd`);
  await bench.sees(".listing", "module sine_rom");
  assert.deepEqual(await unpack(bench, "Machine in JSON"), ["sine.hex", "sine_rom.json"]);
  await bench.open(join(bench.folder, "two_elevators.zip"));
  await block(bench, "right").waitFor();
  await bench.open(`${EXAMPLES}/stopwatch.mmd`);
  await block(bench, "pace").dblclick();
  await bench.part("Counting").waitFor();
});

onPage("wires, arrays, widths from parameters and `*` are drawn and declared", async (bench) => {
  await bench.choose("New", "Controller");
  await bench.enter("Parameters", "WIDTH = 4");
  await bench.enter("Inputs", "go, abort, data: WIDTH");
  await bench.enter("Outputs", "busy, oldest: WIDTH");
  await bench.enter("Registers", "notes: WIDTH, at: $clog2(WIDTH), age: 8");
  await bench.enter("Depth of notes", "WIDTH");
  await bench.enter("At power-up of notes", "[1, 2, 3, 4]");
  await bench.enter("Next of age", "age + 1");
  await bench.enter("New wire", "last = at == WIDTH - 1, oldest = notes[0] ^ age[3:0]");
  await bench.enter("Width of last", "1");
  await bench.page.getByRole("checkbox", { name: /^Priority/ }).check();
  for (const state of ["S0", "S1", "S2"]) {
    await bench.button("+ State").click();
    await bench.part(state).waitFor();
  }
  await bench.rename("S2", "* / busy = state == S1", "*");
  await bench.drawArrow("*", "S0", "abort");
  await bench.drawArrow("S0", "S1", "go / at <= 0");
  await bench.drawArrow("S1", "S1", "!last / notes[at] <= data, at <= at + 1");
  await bench.sees(".listing", "notes");
  await bench.screenshot("signals");
  const { registers, wires, state_outputs } = await bench.json();
  assert.deepEqual(
    { registers, wires, state_outputs },
    {
      registers: {
        notes: { width: "WIDTH", depth: "WIDTH", initial: [1, 2, 3, 4] },
        at: "$clog2(WIDTH)",
        age: { width: 8, next: "age + 1" },
      },
      wires: { last: { value: "at == WIDTH - 1", width: 1 }, oldest: "notes[0] ^ age[3:0]" },
      state_outputs: { "*": { busy: "state == S1" } },
    },
  );

  await bench.tab("Text");
  await bench.button("Show as Mermaid").click();
  await bench.sees(".machine .code", "fa2hdl:");
  await bench.button("Copy the Mermaid").click();
  await bench.sees(".notice", "clipboard");
  writeFileSync(join(bench.folder, "shown.mmd"), await bench.page.evaluate(() => navigator.clipboard.readText()));
  assert.match(bench.read("shown.mmd"), /notes\[at\] <= data/);
  bench.shell("fa2hdl equiv fsm.json shown.mmd");
});

onPage("a part that is written in place gets a file once it is changed", async (bench) => {
  const transitions = [{ from: "Off", after: "1 s", to: "On" }];
  const lamp = { outputs: { on: 1 }, start: "Off", state_outputs: { On: { on: 1 } }, transitions };
  const instances = { lamp: { use: lamp } };
  await bench.setText(JSON.stringify({ clock: "1 MHz", outputs: { on: 1 }, instances, wires: { on: "lamp.on" } }));
  await block(bench, "lamp").dblclick();
  const { x, y } = await bench.centre("On");
  await bench.drag({ x, y }, { x, y: y + 60 });
  assert.deepEqual((await bench.json()).instances, instances);
  await bench.rename("On", "Lit");
  assert.deepEqual(await unpack(bench), ["dfa.json", "lamp.json"]);
  assert.match(bench.shell("fa2hdl dfa.json"), /Lit/);
  await bench.page.reload();
  await block(bench, "lamp").dblclick();
  await bench.part("Lit").waitFor();
});

onPage("a new instance has a legal name, and takes only an input of its own width", async (bench) => {
  await bench.choose("New", "System");
  await bench.tab("Signals");
  await bench.enter("Inputs", "go, level: 4, up");
  await bench.tab("Parts");
  const add = bench.page.getByRole("combobox", { name: "Add an instance" });
  await add.selectOption("std:edge");
  assert.equal(await bench.page.getByLabel("level of edge_part").inputValue(), "0");
  await add.selectOption("std:counter");
  assert.equal(await bench.page.getByLabel("up of counter").inputValue(), "up");
});
