// What the page shows is what it builds.

import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { onPage, ROOT, type Bench } from "./bench";
import { eventually } from "./browsers";

async function openController(bench: Bench, keys: object): Promise<void> {
  const machine = { inputs: { go: 1 }, outputs: { busy: 1 }, start: "A", ...keys };
  writeFileSync(`${bench.folder}/mine.json`, JSON.stringify(machine));
  await bench.open(`${bench.folder}/mine.json`);
  await bench.part("A").waitFor();
}

onPage("the start state and the parameters are each kept in one place", async (bench) => {
  await bench.choose("Examples", "Coffee");
  await bench.tab("Text");
  await bench.page.getByText("How it is read").click();
  await bench.enter("Start", "Brew");
  await bench.page.getByRole("button", { name: /^start state Brew/ }).waitFor();
  await bench.part("Pay").locator("text").first().click();
  await bench.button("Start").click();
  assert.equal(await bench.field("Start").inputValue(), "Pay");
  assert.match(await bench.download("Design"), /Pay += 1'b0;.*start/);

  await bench.enter("Parameters", "PRICE=20");
  await bench.tab("Signals");
  assert.equal(await bench.field("Parameters").inputValue(), "BREW_TIME = 3 s, PRICE = 20");
  await bench.enter("Parameters", "BREW_TIME = 3 s, PRICE = 25");
  assert.match(await bench.download("Design"), /PRICE += 25/);
  await bench.sees(".command", "fa2hdl coffee.json -o coffee.v");
});

onPage("a label means what the manual says, or gets a message", async (bench) => {
  const inputs = { key: 4, x: 4, button: 1, emergency: 1 };
  const transitions = [{ from: "A", to: "B" }];
  await openController(bench, { inputs, registers: { n: 8 }, clock: "1 kHz", transitions });
  await bench.relabel(["A", "B"], "key == 0010 / n <= {{4{x[3]}}, x}");
  await bench.field("String").fill("key=10,x=9 key=2,x=9");
  await bench.sees("[data-signal=state]", "AAB");
  await bench.sees("[data-signal=n]", "00249");
  await bench.relabel(["A", "B"], "after 10 s && button || emergency");
  await bench.sees(".problems .error", "joins a duration with a guard");
  await bench.relabel(["A", "B"], "button / n <= 10");
  await bench.rename("B", "B / busy = n", "B");
  await bench.sees(".problems .warning", "the value is cut off");
});

onPage("an empty label makes an ε-arrow, also beside another and without Enter", async (bench) => {
  await bench.drawArrow("idle", "got1", "");
  await bench.sees(".arrow", /^1, ε$/);
  const { x, y, radius } = await bench.centre("got101");
  await bench.drag({ x, y: y + radius + 3 }, await bench.centre("idle"));
  await bench.field("Label").waitFor();
  await bench.page.locator("#diagram").click({ position: { x: 5, y: 5 } });
  assert.equal(await bench.part("got101", "idle").textContent(), "ε");
  await bench.json();
  assert.match(bench.shell("fa2hdl run dfa.json 01"), /accept/);
});

onPage("a verdict goes when its regex or its syntax changes, and Facts has the drawing's names", async (bench) => {
  const compare = async (regex: string): Promise<void> => {
    await bench.tab("Analyse");
    await bench.enter("Regex", regex);
    await bench.page.locator("pre.same").waitFor();
  };
  await compare("(0|1)*101");
  await bench.field("Regex").fill("(0|1)*100");
  await bench.page.locator("pre.same").waitFor({ state: "detached" });
  await compare("(0|1)*1+01");
  await bench.tab("Text");
  await bench.page.getByText("How it is read").click();
  await bench.page.getByLabel("Syntax", { exact: true }).selectOption("textbook");
  await bench.tab("Analyse");
  await bench.field("Regex").waitFor();
  assert.equal(await bench.page.locator("pre.same").count(), 0);

  await bench.choose("New", "Regex");
  await bench.setText("(a|b)*abb");
  const accepting = await bench.page.getByRole("button", { name: /^accepting state/ }).textContent();
  await bench.tab("Analyse");
  await bench.button("Facts").click();
  await bench.sees("pre", new RegExp(`^${accepting} +abb$`, "m"));
});

onPage("Copy never gives the HDL of the machine before", async (bench) => {
  await bench.choose("New", "Regex");
  await bench.setText("10*");
  await bench.sees(".listing", "module fsm");
  await bench.button("Copy fsm.v").click();
  await bench.sees(".notice", "on the clipboard");
  await bench.setText("(0|1)*1(0|1){19}");
  await bench.page.evaluate(() => navigator.clipboard.writeText("untouched"));
  await bench.button("Copy fsm.v").click();
  await bench.sees(".notice", "still being built");
  assert.equal(await bench.page.evaluate(() => navigator.clipboard.readText()), "untouched");
});

onPage("all downloads name one module, and a flip-flop shows its architecture", async (bench) => {
  await bench.enter("File name", "dfa (1).json");
  const [, name] = /^module (\w+)/m.exec(await bench.download("Design")) ?? [];
  assert.match(await bench.download("Testbench"), new RegExp(`^ +${name} `, "m"));
  const report = (await bench.download("Report")).replace(/<[^>]*>/g, "");
  assert.match(report, new RegExp(`^module ${name}\\b`, "m"));
  assert.doesNotMatch(report, /module fsm/);

  await bench.page.getByText("More options").click();
  await bench.page.getByLabel("Flip-flop", { exact: true }).selectOption("jk");
  const shown = bench.page.getByLabel("Architecture", { exact: true }).locator("option:checked");
  assert.equal(await shown.textContent(), "gates");
});

onPage("only the transition that is taken is lit", async (bench) => {
  const transitions = [
    { from: "*", when: "go == 3", to: "B" },
    { from: "A", when: "go == 1", to: "A", output: { busy: 1 } },
    { from: "A", when: "go == 2", to: "B" },
    { from: "B", when: "else", to: "A" },
  ];
  await openController(bench, { inputs: { go: 2 }, transitions });
  await bench.field("String").fill("- go=1 go=3 go=3 - go=2");
  await bench.sees("[data-signal=state]", "AAABBAB");
  for (const ends of [undefined, ["A", "A"], ["*", "B"], ["*", "B"], ["B", "A"], ["A", "B"]]) {
    await bench.button("Step →").click();
    const keys = await bench.page.locator(".arrow.now").evaluateAll((all) => all.map(({ dataset }) => dataset.key));
    assert.deepEqual(keys, ends ? [JSON.stringify(ends)] : []);
  }
});

onPage("the table and the machine agree", async (bench) => {
  await bench.tab("Table");
  await bench.field("Name of idle").click();
  await bench.press("Control+a");
  await bench.page.keyboard.type("rest\n");
  await bench.part("rest").waitFor();
  await bench.press("Control+z");
  await bench.part("idle").waitFor();
  assert.equal(await bench.field("Name of idle").inputValue(), "idle");

  await bench.tab("Text");
  await bench.field("The machine as text").click();
  await bench.press("Control+End", "x");
  await bench.tab("Table");
  await bench.sees(".tables", "once the text can be read");
  await bench.page.getByLabel("idle accepts").click();
  await bench.page.getByLabel("Target of transition 1").selectOption("got101");
  await eventually(async () => assert.ok(!(await bench.page.getByLabel("idle accepts").isChecked())));
  assert.equal(await bench.page.getByLabel("Target of transition 1").inputValue(), "idle");

  const arrow = (on: string, to: string) => ({ from: "p", on, to });
  const machine = { start: "p", accept: ["q"], transitions: [arrow("a", "q"), arrow("b", "p"), arrow("e", "q")] };
  await bench.setText(JSON.stringify(machine));
  await bench.tab("Table");
  await bench.field("Label of transition 1").fill("c; d");
  await bench.button("Delete transition 2").click();
  assert.deepEqual((await bench.json()).transitions, [arrow("c", "q"), arrow("d", "q"), arrow("e", "q")]);
});

onPage("stored work with two start states shows the one that it builds", async (bench) => {
  await bench.page.evaluate(
    (text) => {
      sessionStorage.clear();
      localStorage.setItem("fa2hdl-workbench", JSON.stringify([{ name: "old.json", text, flags: { start: "got1" } }]));
    },
    bench.shell(`cat '${ROOT}/examples/dfa.json'`),
  );
  await bench.page.reload();
  await bench.page.getByRole("button", { name: "start state got1" }).waitFor();
  await bench.sees(".command", "fa2hdl old.json -o old.v");
});
