// Proving properties as the machine is edited.

import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { onPage, ROOT, type Bench } from "./bench";
import { eventually } from "./browsers";

function hasVerdict(bench: Bench, name: string, verdict: string): Promise<void> {
  const row = bench.page.locator(".property", { has: bench.field(`Name of ${name}`) });
  return row.locator(".verdict", { hasText: new RegExp(`^${verdict}$`) }).waitFor();
}

onPage(
  "a property is proved, an edit breaks it, and one click shows the run",
  async (bench) => {
    const tabs = (): Promise<string[]> => bench.page.locator(".machine [role=tab]").allTextContents();
    assert.deepEqual(await tabs(), ["Run", "Text", "Table", "Signals", "Analyse"]);
    await bench.choose("Examples", "Crossing");
    await bench.tab("Properties");
    await bench.enter("New assertion", "state == SideYellow |-> main_ryg[2]");
    await hasVerdict(bench, "rule", "proved");
    await hasVerdict(bench, "one_green", "proved");

    // The page shows this edit before it can hear from a worker, so no verdict may be left.
    await bench.part("SideGreen").focus();
    await bench.press("Enter");
    await bench.field("Label").fill("SideGreen / main_ryg=001, side_ryg=001");
    const verdicts = await bench.field("Label").evaluate(async (label) => {
      label.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter" }));
      for (let turn = 0; turn < 10; turn++) await Promise.resolve();
      return [...document.querySelectorAll(".properties .verdict")].map((own) => own.textContent);
    });
    assert.deepEqual([...new Set(verdicts)], ["proving…"]);
    await hasVerdict(bench, "one_green", "refuted");
    await bench.screenshot("properties");
    await bench.button("Show the run of one_green").click();
    await bench.sees(".state.now", "SideGreen");
    await bench.sees(".status", "In SideGreen");

    await bench.rename("SideYellow", "Amber");
    const { assert: assertions } = await bench.json();
    assert.equal((assertions as Record<string, string>).rule, "state == Amber |-> main_ryg[2]");
    assert.match(bench.shell("fa2hdl prove crossing.json || true"), /refuted: +one_green/);
  },
  { viewport: { width: 1366, height: 650 } },
);

onPage("an assumption, a cover and a wrong name each get their answer", async (bench) => {
  const transitions = [{ from: "Idle", when: "go", to: "Busy" }];
  await bench.setText(JSON.stringify({ inputs: { go: 1 }, outputs: {}, start: "Idle", transitions }));
  await bench.tab("Properties");
  await bench.enter("New assertion", "state == Idle");
  await hasVerdict(bench, "rule", "refuted");
  await bench.enter("New assertion", "!og");
  await bench.sees(".properties .message.error", "og");
  await bench.page.locator(".property.error", { has: bench.field("Name of rule_2") }).waitFor();
  await hasVerdict(bench, "rule", "no verdict");
  await bench.enter("Property rule_2", "!go");
  await bench.page.getByRole("combobox", { name: "Kind of rule_2" }).selectOption("assume");
  await hasVerdict(bench, "rule", "proved");
  await bench.enter("Property rule", "state == Busy");
  await bench.page.getByRole("combobox", { name: "Kind of rule", exact: true }).selectOption("cover");
  await hasVerdict(bench, "rule", "unreachable");
  await bench.button("Remove rule_2").click();
  await hasVerdict(bench, "rule", "reached");
});

onPage("a hard proof can be cancelled, and the page works meanwhile", async (bench) => {
  const noise = { width: 48, reset: 1, next: "{noise[46:0], noise[47] ^ noise[46] ^ noise[20] ^ noise[19]}" };
  const machine = { outputs: { noise: 48 }, registers: { noise }, assert: { rare: "noise != 48'h1234_5678_9abc" } };
  await bench.setText(JSON.stringify(machine));
  await bench.tab("Properties");
  await bench.sees(".properties .busy", "Cancel");
  await bench.page.getByLabel("Language").selectOption("vhdl");
  await bench.sees(".listing", "entity");
  await bench.page.locator(".properties").getByRole("button", { name: "Cancel" }).click();
  await hasVerdict(bench, "rare", "no verdict");
  await bench.enter("Property rare", "noise != 0");
  await hasVerdict(bench, "rare", "proved");
});

onPage(
  "a message is in sight at its property's row, in JSON and in Mermaid",
  async (bench) => {
    const isAtRow = async (name: string, severity: string, text: string): Promise<void> => {
      const row = bench.page.locator(`.property.${severity}`, { has: bench.field(`Name of ${name}`) });
      const message = row.locator(".message", { hasText: text });
      await eventually(async () => {
        const [box, height] = [await message.boundingBox(), bench.page.viewportSize()?.height ?? 0];
        assert.ok(box && box.y + box.height <= height + 1);
      });
    };
    await bench.open(`${ROOT}/examples/elevator.json`);
    await bench.tab("Properties");
    await bench.enter("New assertion", "floor != 0010");
    await isAtRow("rule", "warning", "decimal");
    await bench.sees(".verdict.warning", "proved");
    await bench.screenshot("warning");

    await bench.page.setViewportSize({ width: 1024, height: 700 });
    await bench.choose("Examples", "Crossing");
    await bench.tab("Properties");
    await bench.enter("New assertion", "main_ryg != 010");
    await isAtRow("rule", "error", "can never equal");
    await bench.screenshot("tablet-properties");
    assert.ok(await bench.field("Name of one_green").evaluate((own) => own.scrollWidth <= own.clientWidth));

    const keys = "fa2hdl:\n  inputs: { a: 4 }\n  cover: { one: a == 1, ten: a == 1 || a == 0010 }";
    writeFileSync(`${bench.folder}/ten.mmd`, `---\n${keys}\n---\nstateDiagram-v2\n  [*] --> A\n  A --> A\n`);
    await bench.open(`${bench.folder}/ten.mmd`);
    await isAtRow("ten", "warning", "decimal");
  },
  { viewport: { width: 1366, height: 650 } },
);

onPage("a part is opened on its own and proved, and Show says what Run leaves out", async (bench) => {
  await bench.choose("Examples", "Two elevators");
  await bench.tab("Properties");
  await bench.button("Open elevator.json on its own").waitFor();
  await bench.screenshot("system-properties");
  await bench.button("instance left").dblclick();
  await bench.part("Waiting").waitFor();
  await bench.tab("Properties");
  await bench.button("Open elevator.json on its own").click();
  await hasVerdict(bench, "in_shaft", "proved");
  await bench.page.getByText("More options").click();
  await bench.page.getByRole("checkbox", { name: "Registered" }).check();
  await bench.button("Show the run of top").click();
  await bench.sees(".notice", "without their flip-flops");
});
