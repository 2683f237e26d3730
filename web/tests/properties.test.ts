// Proving properties as the machine is edited.

import assert from "node:assert/strict";
import { onPage, type Bench } from "./bench";

function hasVerdict(bench: Bench, name: string, verdict: string): Promise<void> {
  const row = bench.page.locator(".properties tr", { has: bench.field(`Name of ${name}`) });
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
  await bench.page.locator("tr.error", { has: bench.field("Name of rule_2") }).waitFor();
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
