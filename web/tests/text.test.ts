import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { onPage, PAGE } from "./bench";
import { CONTROLLERS, fa2hdl } from "./program";

onPage("a string is stepped through, on the diagram and the waveform", async (bench) => {
  await bench.sees(".strings li", /^10101accept/);
  await bench.sees(".strings li", /^1100reject/);
  for (let step = 0; step < 3; step++) await bench.button("Step →").click();
  await bench.sees(".status", "In got10, the machine reads 1 and goes to got101");
  assert.deepEqual(await bench.page.locator("#diagram .now").allTextContents(), ["1", "got10"]);
  assert.equal(await bench.page.locator("[data-signal=accept]").textContent(), "00010100");
  await bench.screenshot("wide");
  await bench.page.getByLabel("Outputs").selectOption("mealy");
  await bench.sees("[data-signal=accept]", /^0010100$/);

  await bench.choose("Examples", "00 or 11");
  await bench.sees("[data-signal=state]", "{0,1}");
  for (let step = 0; step < 2; step++) await bench.button("Step →").click();
  assert.deepEqual(await bench.page.locator(".state.now").allTextContents(), ["0", "1"]);
  assert.equal(await bench.page.locator(".arrow.now").count(), 2);
});

onPage("an error is marked in the text and the drawing, and loses nothing", async (bench) => {
  const text = `{ // 😀 mine\n"states": ["p", "😀"], "start": "p", "accept": ["p"],\n"transitions": { "😀": {}, "p": { "a": "😀", "b": "q9" } } }`;
  await bench.setText(text);
  await bench.sees(".problems .error", "q9");
  await bench.sees(".cm-lintRange-error", /^"?q9"?$/);
  await bench.sees(".arrow.error", "b");
  await bench.press("Backspace");
  await bench.page.locator(".canvas.stale").waitFor();
  await bench.part("p").locator("text").click();
  await bench.press("Delete");
  assert.equal(await bench.download("Machine, "), text.slice(0, -1));
  await bench.setText(text);
  await bench.part("q9").locator("text").click();
  await bench.press("Delete");
  await bench.page.locator(".problems .error").waitFor({ state: "detached" });
  assert.match(await bench.download("Machine, "), /😀 mine/);
});

onPage("a regex is drawn, compared and turned into JSON; an NFA is determinized", async (bench) => {
  await bench.choose("New", "Regex");
  await bench.setText("(0|1)*10(");
  await bench.sees(".cm-lintRange-error", "(");
  await bench.press("Backspace", "1");
  await bench.sees(".command", "fa2hdl --regex '(0|1)*101' -o fsm.v");
  await bench.page.locator(".state").nth(3).waitFor();
  await bench.tab("Analyse");
  await bench.field("Regex").fill("(0|1)*01");
  await bench.press("Enter");
  await bench.sees("pre.different", "01");
  await bench.page.locator(".state text").first().click();
  await bench.press("a");
  await bench.sees(".command", "fa2hdl fsm.json");

  await bench.choose("Examples", "00 or 11");
  await bench.tab("Analyse");
  await bench.button("Determinize").click();
  await bench.sees("pre", "{0,1}");
  assert.equal(((await bench.json()).states as string[]).length, 5);
  await bench.button("Minimize").click();
  await bench.page.waitForFunction(() => document.querySelectorAll(".state").length === 4);
});

onPage("a blow-up leaves the page alive, and can be cancelled", async (bench) => {
  await bench.choose("New", "Regex");
  await bench.setText("(0|1)*1(0|1){19}");
  await bench.sees(".listing .busy", "Cancel");
  await bench.page.locator(".listing").getByRole("button", { name: "Cancel" }).click();
  await bench.sees(".problems", "cancelled");
  await bench.sees(".canvas", "too large to draw");
  await bench.tab("Run");
  await bench.field("String").fill("1".repeat(20));
  await bench.sees(".verdict", "accept");
  await bench.setText("10*");
  await bench.sees(".listing", "module fsm");
});

onPage("a link carries the machine, whose text stays text", async (bench) => {
  const name = `<img src=x onerror="document.title='ran'"></script>`;
  const machine = {
    description: name,
    start: name,
    accept: [name],
    states: [name, "b"],
    transitions: [{ from: name, on: "<b>", to: "b" }],
  };
  await bench.setText(JSON.stringify(machine));
  await bench.button("Copy link").click();
  await bench.sees(".notice", "clipboard");
  const link = await bench.page.evaluate(() => navigator.clipboard.readText());
  await bench.choose("New", "Moore");
  await bench.page.goto("about:blank");
  await bench.page.goto(link);
  await bench.sees(".state", "<img src=x");
  assert.deepEqual(await bench.json(), machine);
  assert.equal(await bench.page.locator("#page img, #diagram b").count(), 0);
  await bench.reopen("no states");
  assert.deepEqual((await bench.json()).state_outputs, {});
  await bench.page.goto(`${PAGE}#1.cut`);
  await bench.sees(".notice", "damaged");
});

onPage("files are dropped, and read in any encoding", async (bench) => {
  const dataTransfer = await bench.page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(["\t0\t1\r\n->even\teven\todd\r\n*odd\todd\teven\r\n"], "parity.tsv"));
    return transfer;
  });
  await bench.page.dispatchEvent("#diagram", "drop", { dataTransfer });
  await bench.part("even", "odd").waitFor({ state: "attached" });
  writeFileSync(`${bench.folder}/wide.csv`, "\ufeff,a\n->*été,été\n", "utf16le");
  await bench.open(`${bench.folder}/wide.csv`);
  await bench.part("été").waitFor();
});

onPage("a regex over bytes has labels that can be read", async (bench) => {
  await bench.choose("New", "Regex");
  await bench.setText("[a-z_][^;]*;");
  await bench.sees(".arrow", /^_, a-z$/);
  await bench.sees(".arrow", /^not ";"$/);
});

onPage("a controller in Mermaid is drawn, and keeps all its keys through an edit", async (bench) => {
  const file = `${CONTROLLERS}/every_key.json`;
  writeFileSync(`${bench.folder}/every_key.mmd`, fa2hdl(["convert", file, "--format", "mermaid"]));
  await bench.open(`${bench.folder}/every_key.mmd`);
  await bench.sees(".arrow", "2: abort");
  await bench.sees(".listing", "module every_key");
  await bench.tab("Table");
  await bench.field("Name of Idle").fill("Rest");
  await bench.press("Enter");
  await bench.sees(".command", "every_key.json");
  const edited = await bench.json();
  assert.deepEqual(edited.states, ["Rest", "Start", "Data", "Stop", "wait for it"]);
  assert.match(JSON.stringify(edited.wires), /state == Rest/);
  fa2hdl(["equiv", file, "-"], JSON.stringify(edited).replaceAll("Rest", "Idle"));
});

onPage("a module without states becomes hardware", async (bench) => {
  await bench.setText('{ "inputs": { "a": 2 }, "outputs": { "both": 1 }, "wires": { "both": "&a" } }');
  await bench.sees(".listing", "both");
});

onPage("a system keeps its instances through an edit", async (bench) => {
  const inner = {
    inputs: { go: 1 },
    outputs: { on: 1 },
    start: "A",
    transitions: [{ from: "A", when: "go", to: "A" }],
  };
  const instances = (state: string) => ({
    pace: { use: "std:ticker", parameters: { PERIOD: 4 }, enable: `state == ${state}` },
    own: { use: { ...inner, wires: { on: "state == A" } }, connect: { go: `state != ${state}` } },
  });
  const transitions = [{ from: "A", when: "pace.tick", to: "B" }];
  const outputs = { on: 1 };
  await bench.setText(
    JSON.stringify({ outputs, instances: instances("A"), wires: { on: "own.on" }, start: "A", transitions }),
  );
  await bench.button("Own states").click();
  await bench.rename("A", "Wait");
  await bench.relabel(["Wait", "B"], "pace.tick && own.on");
  await bench.sees(".arrow", "own.on");
  assert.deepEqual((await bench.json()).instances, instances("Wait"));
  assert.match(await bench.download("Design"), /module \w*ticker/);
});
