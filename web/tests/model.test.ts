import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { ask } from "../src/engine/library";
import { addState, renameState, setArrow, setCaption } from "../src/model/edits";
import { arrowLines, captionLines, readArrow, ruleText } from "../src/model/grammar";
import { inline } from "../src/model/json";
import { hasCaptions, PROPERTY_KINDS, readMachine } from "../src/model/machine";
import { withMembers } from "../src/model/patch";
import { VALUES, WIDTHS } from "../src/model/spellings";
import { writeMachine } from "../src/model/write";
import { CONTROLLERS, fa2hdl, MACHINES } from "./program";

/** The text after every label has been typed again, and every state renamed. */
function retyped(text: string): string | undefined {
  const before = readMachine(text);
  if (!before) return undefined;
  const after = structuredClone(before);
  for (const { from, to } of before.rules) {
    const rules = before.rules.filter((rule) => rule.from === from && rule.to === to);
    setArrow(after, from, to, arrowLines(before, rules).join("; "));
  }
  for (const state of before.states) {
    if (hasCaptions(before)) setCaption(after, state, captionLines(before, state).join(", "));
    if (state !== "*") renameState(after, state, `${state}, "new"`);
    after.places.set(`${state}, "new"`, { x: 1, y: 2 });
  }
  return writeMachine(text, before, after);
}

for (const file of MACHINES) {
  test(`retyping all of ${file} keeps its meaning`, () => {
    const converted = fa2hdl(["convert", file]);
    // A text on standard input cannot use other files. The converted one has their machines in place.
    const own = readFileSync(file, "utf8");
    const usesFiles = /"use": "(?!std:)/.test(own);
    for (const text of [retyped(converted), retyped(usesFiles ? converted : own) ?? converted]) {
      assert.ok(text);
      // `equiv` cannot tell that `state == A` and `state == B` are one test, so the old names come back.
      fa2hdl(["equiv", file, "-"], text.replaceAll(', \\"new\\"', ""));
      // A property cannot name a state that has a comma in its name.
      fa2hdl(
        ["convert", "-"],
        withMembers(
          text,
          PROPERTY_KINDS.map((kind) => [kind, undefined]),
        ),
      );
    }
  });
}

test("symbols with commas, quotes and slashes stay whole", () => {
  const symbols = [",", "a b", '"', "/", ";", "(", ")", "{", "\\", "\n"];
  const transitions = symbols.map((on) => ({ from: "p", on, to: "p", output: on }));
  const text = JSON.stringify({ version: 1, alphabet: symbols, start: "p", transitions });
  const rules = (json = "") => readMachine(json)?.rules.map(({ keys }) => keys);
  assert.deepEqual(rules(retyped(text)), rules(text));
});

test("every key that the library knows is kept through an edit", () => {
  const shaping = ["states", "start", "transitions", "layout", "inputs", "outputs"];
  const keys = ask("jsonKeys").machine.filter((key) => !shaping.includes(key));
  assert.ok(["options", "clock", "alphabet", "input_bits"].every((key) => keys.includes(key)));
  for (const key of keys) {
    const text = `{ "${key}": [], "start": "p", "transitions": [] }`;
    const before = readMachine(text);
    assert.ok(before, key);
    const edited = writeMachine(text, before, { ...before, states: ["p", "q"] });
    assert.deepEqual(JSON.parse(edited), { [key]: [], start: "p", states: ["p", "q"], transitions: [] });
  }
});

test("other people's shapes are left to the library", () => {
  for (const rest of [
    '"delta": {}',
    '"transitions": [], "epsilon_transitions": { "p": "q" }',
    '"transitions": [{ "from": "p", "on": "a", "to": "q", "move": "left" }]',
    '"transitions": [["p", "a", "q"]]',
    '"transitions": { "p": { "a": "p,q" } }',
    '"states": ["p"], "alphabet": ["a"], "transitions": { "a": { "p": "p" } }',
    '"type": "mealy", "transitions": { "p": { "a": ["p", "x"] } }',
  ]) {
    assert.equal(readMachine(`{ "start": "p", "accept": [], ${rest} }`), undefined, rest);
  }
});

const CONTROLLER = readMachine(`{ "inputs": { "key": 4, "x": 4, "go": 1 }, "outputs": { "light": 3, "tx": 1 },
  "registers": { "n": 8 }, "start": "A", "transitions": [] }`);

function keysOf(label: string): unknown {
  assert.ok(CONTROLLER);
  return JSON.parse(inline(readArrow(CONTROLLER, label)));
}

test("a controller's label gives the keys that it spells", () => {
  assert.deepEqual(keysOf("after BIT, if n < 7 / tx = 1, n <= n + 1, restart; else"), [
    { when: "n < 7", after: "BIT", output: { tx: 1 }, set: { n: "n + 1" }, restart: true },
    { when: "else" },
  ]);
  assert.deepEqual(keysOf("/ n <= {{4{x[3]}}, x}"), [{ set: { n: "{{4{x[3]}}, x}" } }]);
  assert.deepEqual(keysOf("after 10 && go / tx"), [{ when: "go", after: 10, output: { tx: 1 } }]);
  assert.deepEqual(keysOf(""), [{}]);
});

test("digits are bits in a guard as they are in an output", () => {
  assert.deepEqual(keysOf("key == 0010 || key == 1100 || key == 10 / light=100, n <= 100"), [
    { when: "key == 4'b0010 || key == 4'b1100 || key == 10", output: { light: "100" }, set: { n: 100 } },
  ]);
  assert.ok(CONTROLLER);
  // In JSON these digits are ten, and they stay ten when the label is typed again.
  const label = ruleText(CONTROLLER, { keys: new Map([["when", "key == 0010"]]) });
  assert.deepEqual(keysOf(label), [{ when: "key == 'd10" }]);
});

test("a timer before an OR is refused, and not spread over it", () => {
  assert.ok(CONTROLLER);
  const machine = structuredClone(CONTROLLER);
  setArrow(machine, "A", "A", "after 10 && go || key[0]");
  const text = writeMachine('{ "inputs": { "go": 1, "key": 4 }, "start": "A" }', CONTROLLER, machine);
  assert.throws(() => fa2hdl(["info", "-"], text), /joins a duration with a guard/);
});

test("a line of declarations keeps the keys that it does not show", () => {
  const text = readFileSync(`${CONTROLLERS}/every_key.json`, "utf8");
  const before = readMachine(text);
  assert.ok(before);
  const after = structuredClone(before);
  for (const key of ["inputs", "outputs", "registers", "parameters"]) {
    const [spelling, old] = [key === "parameters" ? VALUES : WIDTHS, before.keys.get(key)];
    after.keys.set(key, spelling.read(spelling.write(old), old) ?? null);
  }
  assert.deepEqual(JSON.parse(writeMachine(text, before, after)), JSON.parse(text));
  const old = readMachine('{ "registers": { "n": { "width": 2, "next": 1 } } }')?.keys.get("registers");
  assert.equal(inline(WIDTHS.read("count: 3, more", old) ?? null), '{ "count": { "width": 3, "next": 1 }, "more": 1 }');
});

test("a module without states gets its start and its transitions with its first state", () => {
  const text = readFileSync(`${CONTROLLERS}/no_states.json`, "utf8");
  const before = readMachine(text);
  assert.ok(before?.isStateless);
  const after = structuredClone(before);
  after.places.set("*", { x: 1, y: 2 });
  fa2hdl(["equiv", `${CONTROLLERS}/no_states.json`, "-"], writeMachine(text, before, after));
  addState(after, "Only", { x: 0, y: 0 });
  assert.match(fa2hdl(["convert", "-"], writeMachine(text, before, after)), /"states": \["Only"\]/);
});
