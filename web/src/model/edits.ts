// What can be done to a drawing. Each function changes the machine that it is given.

import { itemsOf, membersOf, plain, type Json } from "./json";
import { readArrow, readCaption } from "./grammar";
import { BY_STATE, STATE_LISTS, linkKey, names, oneOrList, realStates, type Machine, type Point } from "./machine";

export function freshName({ states, kind }: Machine): string {
  const prefix = kind === "controller" ? "S" : "q";
  let index = 0;
  while (states.includes(`${prefix}${index}`)) index++;
  return `${prefix}${index}`;
}

export function isStart(machine: Machine, state: string): boolean {
  return names(machine.keys.get("start")).includes(state);
}

export function isAccepting({ keys }: Machine, state: string): boolean {
  return names(keys.get("accept") ?? keys.get("accept_bits")).includes(state);
}

export function addState(machine: Machine, state: string, place: Point): void {
  if (realStates(machine).length === 0) machine.keys.set("start", state);
  machine.states.push(state);
  machine.places.set(state, place);
  if (machine.kind === "moore") {
    setCaption(machine, state, names(machine.keys.get("output_alphabet"))[0] ?? "0");
  }
}

/** Renames a state wherever a top-level key names it, or without `name` takes it out. */
function replaceState(machine: Machine, state: string, name: string | undefined): void {
  const swap = (own: string): string[] => (own !== state ? [own] : name === undefined ? [] : [name]);
  const inList = (list: Json): Json[] =>
    itemsOf(list).flatMap((item): Json[] => (Array.isArray(item) ? [inList(item)] : swap(plain(item))));
  machine.states = machine.states.flatMap(swap);
  for (const [key, value] of machine.keys) {
    if (STATE_LISTS.includes(key))
      machine.keys.set(key, key === "start" ? oneOrList(names(inList(value))) : inList(value));
    if (BY_STATE.includes(key)) {
      machine.keys.set(
        key,
        new Map([...membersOf(value)].flatMap(([own, entry]) => swap(own).map((now) => [now, entry]))),
      );
    }
  }
  if (names(machine.keys.get("start")).length === 0) machine.keys.delete("start");
}

export function removeState(machine: Machine, state: string): void {
  replaceState(machine, state, undefined);
  machine.rules = machine.rules.filter(({ from, to }) => from !== state && to !== state);
}

/** Renames a state wherever an expression tests it, as in `state == Idle`. */
function renameInExpressions(machine: Machine, state: string, name: string): void {
  const declared = ["inputs", "outputs", "registers", "wires", "parameters"];
  if (declared.some((key) => membersOf(machine.keys.get(key)).has("state"))) return;
  const old = state.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
  const [before, after, compared] = ["(?<![\\p{L}\\p{N}_])", "(?![\\p{L}\\p{N}_])", "\\s*[=!]=\\s*"];
  const test = new RegExp(
    `(?<=${before}state${compared})${old}${after}|${before}${old}(?=${compared}state${after})`,
    "gu",
  );
  const inText = (text: string): string => text.replace(test, () => name);
  const renamed = (value: Json): Json => {
    if (value instanceof Map) return new Map([...value].map(([key, own]) => [inText(key), renamed(own)]));
    return typeof value === "string" ? inText(value) : value;
  };
  for (const [key, value] of machine.keys) {
    if (["registers", "wires", "state_outputs", "state_sets"].includes(key)) machine.keys.set(key, renamed(value));
  }
  for (const rule of machine.rules) rule.keys = membersOf(renamed(rule.keys));
}

export function renameState(machine: Machine, state: string, name: string): void {
  replaceState(machine, state, name);
  if (machine.kind === "controller") renameInExpressions(machine, state, name);
  const place = machine.places.get(state);
  if (place) machine.places.set(name, place);
  for (const rule of machine.rules) {
    const bend = machine.bends.get(linkKey(rule.from, rule.to));
    if (rule.from === state) rule.from = name;
    if (rule.to === state) rule.to = name;
    if (bend !== undefined) machine.bends.set(linkKey(rule.from, rule.to), bend);
  }
}

export function setCaption(machine: Machine, state: string, text: string): void {
  const entries = readCaption(machine, text);
  for (const key of ["state_outputs", "state_sets"]) {
    const value = entries.get(key);
    const byState = membersOf(machine.keys.get(key));
    if (value === undefined) byState.delete(state);
    else machine.keys.set(key, byState.set(state, value));
  }
}

export function toggleAccepting(machine: Machine, state: string): void {
  const was = isAccepting(machine, state);
  const toggled = (list: Json | undefined, bit = 0): Json =>
    was ? names(list).filter((own) => own !== state) : [...names(list), ...(bit === 0 ? [state] : [])];
  const bits = machine.keys.get("accept_bits");
  if (bits) machine.keys.set("accept_bits", itemsOf(bits).map(toggled));
  else machine.keys.set("accept", toggled(machine.keys.get("accept")));
}

/** Gives the arrow between two states another label, or without one removes it. It keeps its place in the list. */
export function setArrow(machine: Machine, from: string, to: string, label: string | undefined): void {
  const fresh = (label === undefined ? [] : readArrow(machine, label)).map((keys) => ({ from, to, keys }));
  // Under `priority` the order counts, so each rule takes the place of an old one.
  const rules = machine.rules.flatMap((rule) => (rule.from === from && rule.to === to ? fresh.splice(0, 1) : [rule]));
  const last = rules.findLastIndex((rule) => rule.from === from);
  rules.splice(last < 0 ? rules.length : last + 1, 0, ...fresh);
  machine.rules = rules;
}
