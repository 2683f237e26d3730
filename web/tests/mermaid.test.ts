// Mermaid itself draws our diagrams, with the arrows and the texts that fa2hdl reads in them.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import mermaid from "mermaid";
import { fa2hdl, MACHINES } from "./program";

const ENTITIES: Record<string, string> = { lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" };

/** Spaces are left out on both sides, since Mermaid breaks long lines where it likes. */
function drawnText(svg: string): string {
  const decode = (_: string, code?: string, name = ""): string =>
    code ? String.fromCodePoint(Number(code)) : (ENTITIES[name] ?? name);
  return svg
    .replace(/<[^>]*>/g, "")
    .replace(/&(?:#(\d+)|(\w+));/g, decode)
    .replace(/\s/g, "");
}

function meantText(label: string): string {
  return label
    .replaceAll("<br>", "")
    .replace(/#(\d+);/g, (_, code: string) => String.fromCodePoint(Number(code)))
    .replace(/\s/g, "");
}

async function assertDrawn(text: string): Promise<void> {
  assert.equal((await mermaid.parse(text)).diagramType, "stateDiagram");
  const { svg } = await mermaid.render("diagram", text);
  const labels = new Map(
    [...svg.matchAll(/<g class="edgeLabel" data-id="(\w+)"[^>]*>(.*?)<\/g>/gs)].map(([, id, label]) => [id, label]),
  );
  const drawn = [...svg.matchAll(/<g class="transition[^>]*data-id="(\w+)" data-ast="e:([^"#]*)/g)].map(
    ([, id, ends = ""]) => [drawnText(ends).replace(/\[\*\](start|end)/, "[*]"), drawnText(labels.get(id) ?? "")],
  );
  const body = text.slice(text.search(/^stateDiagram/m));
  const meant = [...body.matchAll(/^ *(\S+) +--> +([^\s:]+) *(?::(.*))?$/gm)].map(([, from, to, label = ""]) => [
    `${from}>${to}`,
    meantText(label),
  ]);
  assert.deepEqual(drawn.sort(), meant.sort());
  const states = drawnText(svg.slice(svg.indexOf('<g class="nodes"')));
  for (const [, own = ""] of body.matchAll(/^ *\S+ +:(.*)$/gm)) assert.ok(states.includes(meantText(own)), own);
}

for (const file of MACHINES) {
  test(`Mermaid draws ${file}`, async () => {
    await assertDrawn(fa2hdl(["convert", file, "--format", "mermaid"]));
    if (file.endsWith(".mmd")) await assertDrawn(readFileSync(file, "utf8"));
  });
}

test("Mermaid draws every diagram in the manual", async () => {
  const pages = ["../README.md", ...readdirSync("../docs").map((name) => `../docs/${name}`)];
  const texts = pages.filter((page) => page.endsWith(".md")).map((page) => readFileSync(page, "utf8"));
  const blocks = texts.flatMap((text) => [...text.matchAll(/^```mermaid\n(.*?)^```/gms)]);
  assert.ok(blocks.length >= 2);
  for (const [, block = ""] of blocks) await assertDrawn(block);
});

test("a label that Mermaid cuts short or takes for markup is noticed", async () => {
  for (const label of ["c == ';'", "a<b && c>d", "after 2*BIT*3"]) {
    await assert.rejects(assertDrawn(`stateDiagram-v2\n  A --> B : ${label}\n`), assert.AssertionError, label);
  }
});
