// An edit changes only its own part of a JSON text.

import assert from "node:assert/strict";
import { test } from "node:test";
import { removeState, renameState, setArrow } from "../src/model/edits";
import { inline, membersOf, number, parseObject, valueOf, type Json } from "../src/model/json";
import { readMachine, type Machine } from "../src/model/machine";
import { withMembers } from "../src/model/patch";
import { writeMachine } from "../src/model/write";
import { fa2hdl } from "./program";

function edited(text: string, action: (machine: Machine) => void): string {
  const before = readMachine(text);
  assert.ok(before);
  const after = structuredClone(before);
  action(after);
  return writeMachine(text, before, after);
}

const MAP = `{ "start": "p", "accept": ["r"],
  "transitions": {
    // Waiting.
    "p": { "a": "r",   "b": "p" }, // the start
    "q": { "a": ["p"], "b": "q" },
    "r": { "b": "q" } // the end
  } }`;

test("a map of transitions keeps its shape and its comments", () => {
  const changes: [(machine: Machine) => void, string | RegExp, string][] = [
    [(machine) => setArrow(machine, "p", "r", "c"), '"a": "r"', '"c": "r"'],
    [(machine) => setArrow(machine, "r", "r", "a"), '{ "b": "q" }', '{ "b": "q", "a": "r" }'],
    [(machine) => setArrow(machine, "q", "r", "a"), '["p"]', '["p", "r"]'],
    [(machine) => setArrow(machine, "r", "q", undefined), '{ "b": "q" }', "{}"],
    [(machine) => renameState(machine, "p", "idle"), /"p"/g, '"idle"'],
  ];
  for (const [action, old, fresh] of changes) assert.equal(edited(MAP, action), MAP.replace(old, fresh));
  assert.match(
    edited(MAP, (machine) => removeState(machine, "p")),
    /Waiting.\n {4}"q": \{ "b": "q" \},\n.*the end\n/,
  );
});

test("the states keep their codes when their arrows change", () => {
  const text = `{ "start": "a", "accept": ["c"], "transitions": [
    { "from": "a", "on": 0, "to": "c" }, { "from": ["b", "c"], "on": 1, "to": "d" }, { "from": "a", "on": 1, "to": "b" }] }`;
  const order = (json: string): unknown => (JSON.parse(fa2hdl(["convert", "-"], json)) as { states: unknown }).states;
  assert.deepEqual(readMachine(text)?.states, order(text));
  for (const { from, to } of readMachine(text)?.rules ?? []) {
    assert.deepEqual(order(edited(text, (machine) => setArrow(machine, from, to, undefined))), order(text));
  }
  assert.equal(
    edited(text, (machine) => renameState(machine, "b", "e")),
    text.replaceAll('"b"', '"e"'),
  );
});

test("a text that is patched has the new value, whatever its comments and commas", () => {
  let seed = 1;
  const below = (limit: number): number => (seed = (seed * 48271) % 2147483647) % limit;
  const several = <Item>(make: () => Item): Item[] => Array.from({ length: below(4) }, make);
  const value = (depth: number): Json => {
    const kind = below(depth > 2 ? 2 : 4);
    if (kind < 2) return kind ? number(below(3)) : "//,".slice(below(3));
    return kind === 2 ? several(() => value(depth + 1)) : new Map(several(() => [`k${below(4)}`, value(depth + 1)]));
  };
  const gap = (): string => ["", " ", "\n  ", " // a, b\n", "/* c,\n */", "\n// d\n "][below(6)] ?? "";
  const written = (own: Json): string => {
    if (!Array.isArray(own) && !(own instanceof Map)) return inline(own);
    const key = (name: unknown): string => (own instanceof Map ? `"${String(name)}"${gap()}:${gap()}` : "");
    const items = [...own.entries()].map(([name, item]) => gap() + key(name) + written(item) + gap());
    const inner = items.join(",") + (items.length && below(2) ? "," : "") + gap();
    return own instanceof Map ? `{${inner}}` : `[${inner}]`;
  };
  for (let round = 0; round < 3000; round++) {
    const members = new Map(several((): [string, Json] => [`k${below(3)}`, value(0)]));
    const [text, key, fresh] = [written(members), `k${below(3)}`, below(5) ? value(0) : undefined];
    const patched = withMembers(text, [[key, fresh]]);
    if (fresh === undefined) members.delete(key);
    else members.set(key, fresh);
    const root = parseObject(patched);
    assert.equal(root && inline(membersOf(valueOf(root, patched))), inline(members), `${text}\nbecame\n${patched}`);
  }
});
