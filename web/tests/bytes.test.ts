import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { strFromU8, unzipSync } from "fflate";
import { onPage, ROOT, type Bench } from "./bench";

async function openExample(bench: Bench, file: string): Promise<string> {
  const stem = file.replace(/\..*/, "");
  bench.shell(`cp '${ROOT}/examples/${file}' .`);
  await bench.open(`${ROOT}/examples/${file}`);
  await bench.sees(".command", file);
  return stem;
}

onPage("downloads have the bytes of the command line", async (bench) => {
  for (const file of ["dfa.json", "starts_and_ends_with_a.jff", "handshake.kiss2", "coffee.json"]) {
    const stem = await openExample(bench, file);
    await bench.tab("Text");
    const files = { Design: `${stem}.v`, Testbench: `${stem}_tb.v`, Report: `${stem}.html`, Picture: `${stem}.svg` };
    bench.shell(`mkdir -p own && fa2hdl ${file} -o own/${files.Design} --testbench own/${files.Testbench}`);
    bench.shell(
      `fa2hdl report ${file} --module ${stem} -o own/${files.Report} && fa2hdl convert ${file} -o own/${files.Picture}`,
    );
    for (const [item, name] of Object.entries(files))
      assert.equal(await bench.download(item), bench.read(`own/${name}`), name);
    // Chromium drops downloads that come too fast.
    await bench.page.reload();
  }
});

onPage("the command that is shown gives what is shown", async (bench) => {
  await bench.json();
  await bench.tab("Testbench");
  for (const [name, value] of Object.entries({ Language: "vhdl", Outputs: "mealy", Reset: "async-low" })) {
    await bench.page.getByLabel(name, { exact: true }).selectOption(value);
  }
  await bench.page.getByText("More options").click();
  await bench.page.getByLabel("Optimize").check();
  await bench.field("Rename").fill("in_data=x,accept=z");
  await bench.press("Enter");
  await bench.sees(".command", "--rename");
  const [design, testbench] = [await bench.download("Design"), await bench.download("Testbench")];
  bench.shell(`rm *.vhd && ${await bench.page.locator(".command code").innerText()}`);
  assert.deepEqual([design, testbench], [bench.read("dfa.vhd"), bench.read("dfa_tb.vhd")]);
});

onPage("a board's zip has the files of the command line", async (bench) => {
  await openExample(bench, "crossing.json");
  await bench.tab("Board");
  await bench.page.getByRole("combobox", { name: "Board" }).selectOption("icebreaker");
  const files = unzipSync(await bench.saved(() => bench.button("Download the project").click()));
  bench.shell("fa2hdl board crossing.json --board icebreaker -o crossing-icebreaker");
  const names = readdirSync(`${bench.folder}/crossing-icebreaker`).filter((name) => !name.startsWith("."));
  assert.deepEqual(Object.keys(files).sort(), names.map((name) => `crossing-icebreaker/${name}`).sort());
  for (const [name, bytes] of Object.entries(files)) assert.equal(strFromU8(bytes), bench.read(name), name);
});

onPage("the hand method has the command line's report and schematic", async (bench) => {
  await openExample(bench, "vending_machine.json");
  await bench.page.getByText("More options").click();
  await bench.page.getByLabel("Flip-flop", { exact: true }).selectOption("jk");
  bench.shell("fa2hdl report vending_machine.json --flip-flop jk --module vending_machine -o own.html");
  bench.shell("fa2hdl convert vending_machine.json --flip-flop jk -o own.svg");
  assert.equal(await bench.download("Report"), bench.read("own.html"));
  assert.equal(await bench.download("Schematic"), bench.read("own.svg"));
});
