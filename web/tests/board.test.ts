// The board to play on. tests/board/play.rs compares what it does with the project's HDL.

import assert from "node:assert/strict";
import { test } from "node:test";
import { Pace } from "../src/board/pace";
import { onPage, ROOT, type Bench } from "./bench";
import { eventually } from "./browsers";

const LAPTOP = { viewport: { width: 1366, height: 650 } };

const shows = (bench: Bench, name: string): Promise<void> =>
  bench.page.getByRole("img", { name, exact: true }).waitFor();
const isIn = (bench: Bench, state: string): Promise<void> => bench.sees(".state.now", state);

async function clockCycle(bench: Bench): Promise<number> {
  await bench.sees(".clock", "cycle");
  return Number((await bench.page.locator(".clock").innerText()).replace(/.*cycle|,/gs, ""));
}

test("the board owes a cycle for each of its clock's, and a shortfall is measured", () => {
  const pace = new Pace(1000);
  pace.due(0, 1);
  assert.equal(pace.due(250, 1), 250);
  pace.ran(200);
  assert.equal(pace.due(500, 1), 300);
  for (let now = 600; now <= 4000; now += 100) pace.ran(pace.due(now, 1));
  assert.equal(pace.shortfall, undefined);
  for (let now = 4100; now <= 8000; now += 100) pace.ran(Math.min(25, pace.due(now, 1)));
  assert.equal(Number(pace.shortfall).toFixed(2), "0.25");
  assert.equal(pace.due(9000, 0), 0);
  assert.equal(pace.due(20_000, 1), 0);
});

onPage(
  "a switch makes the light yellow for three seconds, and a step runs to the next change",
  async (bench) => {
    await bench.choose("Examples", "Crossing");
    await bench.tab("Signals");
    await bench.enter("Parameters", "MAIN_TIME = 1 s, SIDE_TIME = 10 s, YELLOW_TIME = 3 s");
    await bench.tab("Board");
    await isIn(bench, "MainGreen");
    await shows(bench, "led[0]: main_ryg[0], on");
    const pressed = Date.now();
    await bench.button("sw[0]: car").click();
    await isIn(bench, "MainYellow");
    await shows(bench, "led[1]: main_ryg[1], on");
    await shows(bench, "display[0]: state, 1");
    await bench.screenshot("board");
    await isIn(bench, "SideGreen");
    // A busy computer may make it longer, but nothing makes it shorter than the half second that the board may owe.
    assert.ok(Date.now() - pressed > 2500);

    const top = async (): Promise<number | undefined> => (await bench.page.locator(".board").boundingBox())?.y;
    const playingTop = await top();
    await bench.button("Pause").click();
    await bench.sees(".clock", "cycle");
    await bench.screenshot("paused");
    assert.equal(await top(), playingTop);
    await bench.button("Step").click();
    await isIn(bench, "SideYellow");
    const start = await clockCycle(bench);
    await bench.button("Cycle").click();
    await eventually(async () => assert.equal(await clockCycle(bench), start + 1));
    // The digit may change first, once its turn comes.
    for (let last = start + 1; (await bench.page.locator(".state.now").textContent())?.startsWith("SideYellow");) {
      await bench.button("Step").click();
      await eventually(async () => assert.notEqual(await clockCycle(bench), last));
      last = await clockCycle(bench);
    }
    await isIn(bench, "MainGreen");
    assert.equal(await clockCycle(bench), start + 300_000_000);
  },
  LAPTOP,
);

onPage("a port is wired on the picture, and the command follows", async (bench) => {
  await bench.tab("Board");
  await bench.button("Wire accept").click();
  assert.ok(await bench.button("sw[3]").isDisabled());
  await bench.screenshot("wiring");
  await bench.button("led[9]").click();
  await shows(bench, "led[9]: accept, off");
  await bench.button("Wire step").click();
  await bench.button("btnR").click();
  await bench.sees(".command", "--connect 'accept=led[9],step=btnR'");
  for (const state of ["got1", "got10", "got101"]) {
    await bench.button("sw[0]: in_data").click();
    await bench.button("btnR: step").click();
    await isIn(bench, state);
  }
  await shows(bench, "led[9]: accept, on");

  // A port that takes another's part sends that one back to a place of fa2hdl's choosing.
  await bench.button("Wire in_data").click();
  await bench.page.getByRole("checkbox", { name: "One pulse for each press" }).check();
  await bench.button("btnR").click();
  await bench.button("btnC: step").waitFor();
  assert.equal(await bench.field("Connect").inputValue(), "accept=led[9],in_data=press(btnR)");

  await bench.enter("Connect", "accept=sw[0]");
  await bench.sees(".message.error", "the part is an input");
  await bench.button("Wire accept").click();
  await bench.button("led[2]").click();
  await shows(bench, "led[2]: accept, off");
});

onPage("the terminal gets each key back, and a star after a match", async (bench) => {
  await bench.choose("New", "Regex");
  await bench.setText(".*colou?r");
  await bench.tab("Board");
  await bench.sees(".status", "Type into the terminal");
  await bench.field("Serial terminal").pressSequentially("a color b");
  await bench.sees(".terminal pre", "a color* b");
  await bench.screenshot("terminal");
});

onPage("a UART of the user's own hears the terminal, but only at the right rate", async (bench) => {
  await bench.open(`${ROOT}/examples/command_parser.mmd`);
  await bench.tab("Board");
  await shows(bench, "led[0]: leds[0], off");
  await bench.field("Serial terminal").pressSequentially("L0\n");
  await shows(bench, "led[0]: leds[0], on");
  await bench.paste("L3\nL4\r\n");
  await shows(bench, "led[3]: leds[3], on");
  await shows(bench, "led[4]: leds[4], on");
  await bench.enter("The terminal's rate", "9600");
  await bench.field("Serial terminal").pressSequentially("D0\n");
  await bench.sees(".status", "Skip");
  await shows(bench, "led[0]: leds[0], on");
});

onPage("a design that is too busy for real time says how fast it runs", async (bench) => {
  const noise = { width: 32, reset: 1, next: "{noise[30:0], noise[31] ^ noise[21] ^ noise[1] ^ noise[0]}" };
  const machine = { inputs: {}, outputs: { dim: 1 }, registers: { noise }, wires: { dim: "noise[1] && noise[0]" } };
  await bench.setText(JSON.stringify(machine));
  await bench.tab("Board");
  await bench.page.getByRole("combobox", { name: "Mode" }).selectOption("run");
  await bench.sees(".message.warning", /cannot play the design in real time. It runs [\d,]+ times as slow/);
  await shows(bench, "led[0]: dim, on");
});
