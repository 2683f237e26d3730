import assert from "node:assert/strict";
import { onPage } from "./bench";

onPage("the detector of 101 is drawn, downloaded, and passes in Icarus", async (bench) => {
  await bench.choose("New", "Automaton");
  for (const x of [130, 310, 490, 670]) await bench.page.mouse.dblclick(x, 270);
  for (const arrow of ["0 0 0", "0 1 1", "1 1 1", "1 2 0", "2 0 0", "2 3 1", "3 2 0", "3 1 1"]) {
    const [from, to, label = ""] = arrow.split(" ");
    await bench.drawArrow(`q${from}`, `q${to}`, label);
  }
  await bench.sees(".problems", "language is empty");
  await bench.part("q3").locator("text").click();
  await bench.button("Accepting").click();
  await bench.download("Design");
  await bench.download("Testbench");
  assert.match(bench.shell("iverilog -o bench fsm.v fsm_tb.v && vvp bench"), /PASS/);
  await bench.json();
  bench.shell("fa2hdl equiv fsm.json --regex '(0|1)*101'");
  bench.shell("fa2hdl sim --pattern 101 --design fsm.v");
});

onPage("a Mealy machine is drawn by keys alone", async (bench) => {
  await bench.button("New").focus();
  await bench.press("Enter", "ArrowDown", "ArrowDown", "Enter");
  await bench.page.locator("#diagram").focus();
  await bench.press("n", "Enter");
  await bench.typeLabel("low");
  await bench.press("t", "Enter");
  await bench.typeLabel("0/0");
  await bench.press("n", "t", "ArrowLeft", "Enter");
  await bench.typeLabel("0/0");
  await bench.press("t", "ArrowRight", "Enter");
  await bench.typeLabel("1/1");
  await bench.press("t", "Enter");
  await bench.typeLabel("1/0");
  await bench.json();
  assert.equal(bench.shell("fa2hdl run fsm.json 01101"), "01101: 0 1 0 0 1\n");
});

onPage("a controller gets signals, a timer and a register", async (bench) => {
  await bench.choose("New", "Controller");
  const signals = { Outputs: "busy, n: 4", Registers: "n: 4 = 10", Clock: "1 kHz", Parameters: "WAIT = 3 ms" };
  for (const [name, text] of Object.entries(signals)) await bench.field(name).fill(text);
  for (const x of [200, 600]) await bench.page.mouse.dblclick(x, 270);
  await bench.press("Enter");
  await bench.typeLabel("Run / busy");
  await bench.drawArrow("S0", "Run", "go / n <= n + 1");
  await bench.drawArrow("Run", "S0", "after WAIT, if !stop");
  await bench.sees(".arrow.error", "stop");
  await bench.field("Inputs").fill("go, stop");
  await bench.tab("Run");
  await bench.field("String").fill("go - - - -");
  const wave = (name: string) => bench.page.locator(`[data-signal=${name}]`);
  await bench.sees("[data-signal=state]", "S0RunRunRunS0S0");
  assert.equal(await wave("busy").textContent(), "011100");
  assert.equal(await wave("n").textContent(), "101111111111");
  assert.deepEqual((await bench.json()).transitions, [
    { from: "S0", when: "go", to: "Run", set: { n: "n + 1" } },
    { from: "Run", when: "!stop", after: "WAIT", to: "S0" },
  ]);
});

onPage("moving, bending and deleting can be undone, and survive a reload", async (bench) => {
  const before = await bench.centre("got10");
  await bench.drag(before, { x: before.x + 30, y: before.y + 70 });
  const label = await bench.middle(bench.part("idle", "got1").locator("text"));
  await bench.drag(label, { x: label.x, y: label.y - 50 });
  const moved = await bench.json();
  assert.match(JSON.stringify(moved.layout), /"bends":\[\["idle","got1",\d+\]\]/);
  assert.deepEqual(Object.keys(moved.transitions as object), ["idle", "got1", "got10", "got101"]);
  assert.ok(Math.abs((await bench.centre("got10")).y - before.y - 70) < 2);

  await bench.part("got101").locator("text").click();
  await bench.press("Delete");
  assert.deepEqual((await bench.json()).states, ["idle", "got1", "got10"]);
  await bench.page.reload();
  await bench.sees(".problems", "language is empty");
  await bench.press("Control+z");
  assert.deepEqual(await bench.json(), moved);
  await bench.press("Control+Shift+z");
  await bench.part("got101").waitFor({ state: "detached" });
});

onPage("the table changes the same machine", async (bench) => {
  await bench.tab("Table");
  await bench.field("Name of idle").fill("__proto__");
  await bench.press("Enter");
  await bench.page.getByLabel("Target of transition 8").selectOption("got101");
  await bench.page.getByLabel("Target of transition 7").selectOption("got101");
  await bench.part("__proto__").waitFor();
  await bench.json();
  bench.shell("fa2hdl equiv dfa.json --regex '(0|1)*101(0|1)*'");
});

onPage(
  "a tablet has one column, and takes taps",
  async (bench) => {
    await bench.screenshot("narrow", true);
    assert.ok(await bench.page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
    assert.equal((await bench.middle(bench.button("New"))).y, (await bench.middle(bench.button("Download"))).y);
    // Playwright cannot tap in Firefox, which gets clicks instead.
    const { mouse, touchscreen } = bench.page;
    const canTap = bench.browser === "Chromium";
    const tap = (x: number, y: number) => (canTap ? touchscreen.tap(x, y) : mouse.click(x, y));
    const { x, y } = await bench.centre("got101");
    await (canTap ? Promise.all([tap(x, y + 130), tap(x, y + 130)]) : mouse.dblclick(x, y + 130));
    await bench.part("q0").waitFor();
    const button = await bench.middle(bench.button("+ Arrow"));
    await tap(button.x, button.y);
    await tap(x, y);
    await bench.typeLabel("1");
    await bench.sees(".state.warning", "q0");
    await bench.part("q0", "got101").waitFor();
  },
  { viewport: { width: 768, height: 1024 }, hasTouch: true, isMobile: true },
);
