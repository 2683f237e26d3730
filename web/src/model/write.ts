// Writes a changed drawing back into its JSON text, in the shapes that the text has.

import { inline, itemsOf, membersOf, number, parseValue, type Json, type Members } from "./json";
import { linkKey, names, oneOrList, readMachine, realStates, ruleKey, type Machine, type Rule } from "./machine";
import { withMembers } from "./patch";

/** The value of the key `layout`, unless no state has a place. */
export function layoutOf(machine: Machine): Members | undefined {
  const whole = (value: number): Json => number(Math.round(value));
  const places = machine.states.flatMap((state): [string, Json][] => {
    const place = machine.places.get(state);
    return place ? [[state, [whole(place.x), whole(place.y)]]] : [];
  });
  const links = new Map(machine.rules.map(({ from, to }) => [linkKey(from, to), [from, to]]));
  const bends = [...links].flatMap(([key, ends]) => {
    const bend = machine.bends.get(key);
    return bend === undefined ? [] : [[...ends, whole(bend)]];
  });
  const layout: Members = new Map([["states", new Map(places)]]);
  if (bends.length) layout.set("bends", bends);
  return places.length ? layout : undefined;
}

/** `now` with its keys in the order of `old`. A new key stays behind the one before it. */
function inOrderOf<Value>(old: Members, now: Map<string, Value>): Map<string, Value> {
  const ranks = new Map([...old.keys()].map((key, index) => [key, index]));
  let rank = -1;
  const ranked = [...now].map((entry) => ({ entry, rank: (rank = ranks.get(entry[0]) ?? rank) }));
  return new Map(ranked.sort((a, b) => a.rank - b.rank).map(({ entry }) => entry));
}

/** Names as `old` spells them, if it has these: `1` is the same name as `"1"`. */
function spelledAs(old: Json | undefined, states: string[]): Json {
  return old !== undefined && inline(names(old)) === inline(states) ? old : oneOrList(states);
}

/** An item of the list for rules that differ only in their ends. Several make one only if it means no more. */
function listItems(rules: [Rule, ...Rule[]], old: Members): Members[] {
  const [sources, targets] = [new Set(rules.map(({ from }) => from)), new Set(rules.map(({ to }) => to))];
  const pairs = [...sources].flatMap((from) => [...targets].map((to) => linkKey(from, to)));
  if (inline(pairs) !== inline(rules.map(({ from, to }) => linkKey(from, to)))) {
    return rules.flatMap((rule) => listItems([rule], old));
  }
  const [{ keys }] = rules;
  const item = new Map<string, Json>([
    ["from", spelledAs(old.get("from"), [...sources])],
    ...[...keys].filter(([key]) => ["on", "when", "after"].includes(key)),
    ["to", spelledAs(old.get("to"), [...targets])],
    ...keys,
  ]);
  return [inOrderOf(old, item)];
}

function asList(rules: Rule[], old: Json[]): Json {
  const runs: [Rule, ...Rule[]][] = [];
  for (const rule of rules) {
    const run = runs.at(-1);
    if (rule.item !== undefined && run?.[0].item === rule.item && inline(run[0].keys) === inline(rule.keys)) {
      run.push(rule);
    } else runs.push([rule]);
  }
  return runs.flatMap((run) => listItems(run, membersOf(old[run[0].item ?? -1])));
}

/** A map from states to maps from symbols to targets. */
function asMap({ rules, states }: Machine, old: Members): Json {
  const rows = new Map<string, Map<string, Json[]>>();
  for (const { from, to, keys } of rules) {
    const row = rows.get(from) ?? new Map<string, Json[]>();
    const others = [...keys].filter(([key]) => key !== "on");
    const target = others.length ? new Map([["to", to], ...others]) : to;
    for (const on of names(keys.get("on"))) row.set(on, [...(row.get(on) ?? []), target]);
    rows.set(from, row);
  }
  for (const state of old.keys()) if (states.includes(state) && !rows.has(state)) rows.set(state, new Map());
  const cell = (targets: Json[], before: Json | undefined): Json => {
    const spelled = targets.map((target, index) => {
      const own = itemsOf(before)[index];
      return target instanceof Map ? inOrderOf(membersOf(own), target) : spelledAs(own, names(target));
    });
    const [only, second] = spelled;
    return only === undefined || second !== undefined || Array.isArray(before) ? spelled : only;
  };
  const written = [...inOrderOf(old, rows)].map(([state, row]): [string, Json] => {
    const before = membersOf(old.get(state));
    for (const [on, targets] of before) if (!row.has(on) && itemsOf(targets).length === 0) row.set(on, []);
    return [state, new Map([...inOrderOf(before, row)].map(([on, targets]) => [on, cell(targets, before.get(on))]))];
  });
  return new Map(written);
}

/** `text`, which reads as `before`, with only that changed in which `after` differs. */
export function writeMachine(text: string, before: Machine, after: Machine): string {
  const keysOf = (machine: Machine) => new Map([...machine.keys, ["layout", layoutOf(machine)]]);
  const [old, now] = [keysOf(before), keysOf(after)];
  const differs = (key: string): boolean => inline(old.get(key) ?? null) !== inline(now.get(key) ?? null);
  const keys = [...new Set([...now.keys(), ...old.keys()])].filter(differs);
  const changes = new Map(keys.map((key) => [key, now.get(key)]));

  const written = membersOf(parseValue(text));
  const [transitions, states] = [written.get("transitions"), realStates(after)];
  const hasNewRules = inline(before.rules.map(ruleKey)) !== inline(after.rules.map(ruleKey));
  const hasNewStates = inline(realStates(before)) !== inline(states);
  if (hasNewRules || hasNewStates) {
    const shaped = transitions instanceof Map ? asMap(after, transitions) : asList(after.rules, itemsOf(transitions));
    changes.set("transitions", shaped);
  }
  if (hasNewStates && written.has("states")) changes.set("states", states);

  // Without a list of its own, a state vanishes with its last arrow, and its code follows the order of the arrows.
  // And a map cannot hold every transition.
  const fallbacks: [string, Json][] = [
    ["states", states],
    ["transitions", asList(after.rules, Array.isArray(transitions) ? transitions : [])],
  ];
  let edited = withMembers(text, changes);
  for (const [key, value] of fallbacks) {
    const reread = readMachine(edited);
    if (reread && inline(realStates(reread)) === inline(states)) break;
    edited = withMembers(text, changes.set(key, value));
  }
  return edited;
}
