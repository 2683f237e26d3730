// Whatever the user has done, there is a way on.

import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { strFromU8, unzipSync } from "fflate";
import { onPage, ROOT } from "./bench";
import { eventually } from "./browsers";

onPage("times are taken and shown, a long wait is shortened, and a bad string is left out", async (bench) => {
  await bench.choose("Examples", "Crossing");
  await bench.tab("Signals");
  await bench.enter("Clock", "50 MHz");
  await bench.tab("Run");
  for (const word of ["bicycle", "-*30 s car -*10 s"]) {
    await bench.field("String").fill(word);
    await bench.button("+ Keep this").click();
  }
  await bench.sees(".strings li", "bicyclecannot be read");
  await bench.sees(".wave .time", "+30 s");
  await bench.button("Step →").click();
  await bench.sees(".status", "for 30 s");
  await bench.screenshot("times");
  const testbench = await bench.download("Testbench");
  await bench.sees(".notice", "bicycle");
  assert.match(testbench, /Your string, with its waits shortened((?!\n\n)[^])*"SideGreen"/);
  await bench.download("Design");
  assert.match(bench.shell("iverilog -o bench crossing.v crossing_tb.v && vvp bench"), /PASS/);
  await bench.tab("Testbench");
  await bench.sees(".listing", "module crossing_tb");
  await bench.button("Help").click();
  await bench.sees("dialog", "-*10 s");
});

onPage("labels are read again when the signals change", async (bench) => {
  await bench.choose("New", "Controller");
  await bench.button("+ State").click();
  await bench.rename("S0", "Red / light=100", "Red");
  await bench.drawArrow("Red", "Red", "go / n = n + 1, light = 110");
  await bench.enter("Outputs", "light: 3");
  await bench.enter("Registers", "n: 4");
  await bench.sees(".listing", "module fsm");
  // A wider signal keeps its values.
  await bench.enter("Outputs", "light: 4");
  await bench.json();
  assert.match(bench.shell("fa2hdl run fsm.json 010 --trace"), /n=1[^]*: 0100 0110 0100/);
});

onPage("a file of another format takes a new symbol, and is drawn without a start", async (bench) => {
  writeFileSync(`${bench.folder}/table.csv`, ",b,a\n->p,p,q\n*q,q,p\n");
  await bench.open(`${bench.folder}/table.csv`);
  await bench.relabel(["p", "q"], "a, c");
  await bench.sees(".notice", "now has c");
  assert.deepEqual((await bench.json()).alphabet, ["b", "a", "c"]);

  bench.shell(`sed 's|<initial/>||' '${ROOT}/examples/starts_and_ends_with_a.jff' > startless.jff`);
  await bench.open(`${bench.folder}/startless.jff`);
  await bench.sees(".problems", "press “Start”");
  assert.equal(await bench.page.getByRole("button", { name: /^start / }).count(), 0);
  await bench.part("empty").locator("text").click();
  await bench.button("Start").click();
  await bench.relabel(["empty", "last_a"], "a, c");
  await bench.json();
  bench.shell("fa2hdl equiv startless.json --regex '[ac]([ab]*a)?' --alphabet abc");
});

onPage("each board keeps its wiring, and no click or download is lost", async (bench) => {
  await bench.choose("Examples", "Crossing");
  await bench.tab("Board");
  const board = bench.page.getByRole("combobox", { name: "Board" });
  await board.selectOption("basys3");
  await bench.field("Connect").fill("car=btnL");
  const files = unzipSync(await bench.saved(() => bench.button("Download the project").click()));
  assert.match(strFromU8(files["crossing-basys3/top.v"] ?? new Uint8Array()), /btnL/);
  await board.selectOption("icebreaker");
  assert.equal(await bench.field("Connect").inputValue(), "");
  await bench.sees(".command", /icebreaker +-o/);
  await board.selectOption("basys3");
  assert.equal(await bench.field("Connect").inputValue(), "car=btnL");

  // Both clicks are made before the page can hear from a worker.
  await bench.page.evaluate(async () => {
    for (const item of [2, 0]) {
      document.querySelector<HTMLElement>("header .menu > .primary")?.click();
      for (let turn = 0; turn < 10; turn++) await Promise.resolve();
      document.querySelectorAll<HTMLElement>("[role=menuitem]")[item]?.click();
    }
  });
  assert.deepEqual((await bench.downloads(2)).map(({ name }) => name).sort(), ["crossing.html", "crossing.v"]);
});

onPage(
  "on a small laptop the wheel pans the canvas, a link from disk says so, and Help has the licences",
  async (bench) => {
    await bench.screenshot("laptop");
    assert.ok(await bench.page.evaluate(() => document.documentElement.scrollHeight <= innerHeight));
    const before = await bench.centre("idle");
    await bench.page.mouse.move(before.x, before.y);
    await bench.page.mouse.wheel(0, 60);
    await eventually(async () => assert.ok((await bench.centre("idle")).y < before.y - 20));

    await bench.button("Copy link").click();
    await bench.sees(".notice", "Others cannot open it");

    await bench.button("Help").click();
    await bench.page.getByText("Licences").click();
    for (const name of ["preact", "clap", "serde_json", "petgraph", "wasm-bindgen"]) {
      await bench.sees(".licences", new RegExp(`^== (.*, )?${name}[ ,]`, "m"));
    }
  },
  { viewport: { width: 1366, height: 650 } },
);
