// What can be done to a drawing. Each function changes the machine that it is given.

import { inline, itemsOf, membersOf, plain, type Json } from "./json";
import { captionLines, readArrow, readCaption, ruleText } from "./grammar";
import { BY_STATE, PROPERTY_KINDS, STATE_LISTS, isRemark, linkKey, names, oneOrList, realStates } from "./machine";
import type { Machine, Point, Rule } from "./machine";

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

const asPattern = (name: string): string => name.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");

/** Renames a state wherever an expression tests it, as in `state == Idle`. */
function renameInExpressions(machine: Machine, state: string, name: string): void {
  const declared = ["inputs", "outputs", "registers", "wires", "parameters"];
  if (declared.some((key) => membersOf(machine.keys.get(key)).has("state"))) return;
  const old = asPattern(state);
  const [before, after, compared] = ["(?<![\\p{L}\\p{N}_])", "(?![\\p{L}\\p{N}_])", "\\s*[=!]=\\s*"];
  const test = new RegExp(
    `(?<=${before}state${compared})${old}${after}|${before}${old}(?=${compared}state${after})`,
    "gu",
  );
  rewriteExpressions(machine, (text) => text.replace(test, () => name));
}

/** Passes each text that may hold an expression through `inText`. */
function rewriteExpressions(machine: Machine, inText: (text: string) => string): void {
  const renamed = (value: Json): Json => {
    if (value instanceof Map) return new Map([...value].map(([key, own]) => [inText(key), renamed(own)]));
    return typeof value === "string" ? inText(value) : value;
  };
  for (const [key, value] of machine.keys) {
    if (["registers", "wires", "state_outputs", "state_sets", ...PROPERTY_KINDS].includes(key))
      machine.keys.set(key, renamed(value));
  }
  for (const rule of machine.rules) rule.keys = membersOf(renamed(rule.keys));
  // An instance's other keys are about its own machine, which has states of its own.
  for (const instance of membersOf(machine.keys.get("instances")).values()) {
    for (const [key, value] of membersOf(instance)) {
      if (["connect", "enable", "reset"].includes(key)) membersOf(instance).set(key, renamed(value));
    }
  }
}

/** Renames an instance, also wherever one of its outputs is read. */
export function renameInstance(machine: Machine, instance: string, name: string): void {
  const entries = [...membersOf(machine.keys.get("instances"))];
  machine.keys.set("instances", new Map(entries.map(([own, entry]) => [own === instance ? name : own, entry])));
  const port = new RegExp(`(?<![\\p{L}\\p{N}_.])${asPattern(instance)}(?=\\.(?!hex$))`, "gu");
  rewriteExpressions(machine, (text) => text.replace(port, () => name));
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

/** `fresh` in the place of `old`, with its remarks. */
export function inPlaceOf(old: Rule, fresh: Rule): Rule {
  const remarks = [...old.keys].filter(([key]) => isRemark(key));
  return { ...fresh, keys: new Map([...fresh.keys, ...remarks]), item: old.item };
}

/** Gives the arrow between two states another label, or without one removes it. It keeps its place in the list. */
export function setArrow(machine: Machine, from: string, to: string, label: string | undefined): void {
  const fresh = (label === undefined ? [] : readArrow(machine, label)).map((keys) => ({ from, to, keys }));
  // Under `priority` the order counts, so each rule takes the place of an old one.
  const rules = machine.rules.flatMap((rule) =>
    rule.from === from && rule.to === to ? fresh.splice(0, 1).map((own) => inPlaceOf(rule, own)) : [rule],
  );
  const last = rules.findLastIndex((rule) => rule.from === from);
  rules.splice(last < 0 ? rules.length : last + 1, 0, ...fresh);
  machine.rules = rules;
}

/**
 * Reads the labels of a controller again after its signals have changed from those of `before`. `light=100` is a
 * hundred until `light` has three bits, and `n = 1` is an output until `n` is a register.
 */
export function rereadLabels(machine: Machine, before: Machine): void {
  // Digits that now fill their signal are shown as `'d100`, and never fit it. Any other value keeps its meaning.
  const asTyped = (label: string, old: string): string =>
    label.replace(/(?<!\w)'d(1[01]+)\b/g, (marked, digits: string) => (old.includes(marked) ? marked : digits));
  machine.rules = machine.rules.map((rule) => {
    const old = ruleText(before, rule);
    const read = readArrow(machine, asTyped(ruleText(machine, rule), old));
    const [keys, second] = read;
    const isSame = inline(read) === inline(readArrow(before, old));
    return !keys || second || isSame ? rule : inPlaceOf(rule, { ...rule, keys });
  });
  for (const state of machine.states) {
    const old = captionLines(before, state).join(", ");
    const caption = asTyped(captionLines(machine, state).join(", "), old);
    if (inline(readCaption(machine, caption)) !== inline(readCaption(before, old))) setCaption(machine, state, caption);
  }
}

/** The symbols that a label which is not in the alphabet may stand for. A word among letters is left to the library. */
function symbolsIn(label: string, alphabet: string[]): string[] {
  if (/^(|ε|λ|eps|epsilon|lambda)$/i.test(label)) return [];
  if (/^([a-z]-[a-z]|[A-Z]-[A-Z]|\d-\d)$/.test(label)) {
    const [first, last] = [label.charCodeAt(0), label.charCodeAt(2)];
    return Array.from({ length: last - first + 1 }, (_, index) => String.fromCharCode(first + index));
  }
  const isLetter = (symbol: string): boolean => Array.from(symbol).length === 1;
  const isWord = /^[\p{L}\p{N}_]+$/u.test(label);
  const isSpelledWithLetters = Array.from(label).every((letter) => alphabet.includes(letter));
  return isLetter(label) || (isWord && !(alphabet.every(isLetter) && isSpelledWithLetters)) ? [label] : [];
}

/** Adds to each listed alphabet the symbols that labels have got since `before`, and returns them. */
export function declareSymbols(machine: Machine, before: Machine): string[] {
  const used = ({ rules, keys }: Machine, key: string): string[] => {
    const inStates = key === "output" ? [...membersOf(keys.get("state_outputs")).values()] : [];
    return names([...rules.flatMap((rule) => itemsOf(rule.keys.get(key))), ...inStates]);
  };
  return Object.entries({ alphabet: "on", output_alphabet: "output" }).flatMap(([listKey, key]) => {
    const list = machine.keys.get(listKey);
    if (!Array.isArray(list)) return [];
    const alphabet = names(list);
    const known = new Set([...alphabet, ...used(before, key), ...names(machine.keys.get("epsilon"))]);
    const typed = used(machine, key).filter((label) => !known.has(label));
    const added = new Set(
      typed.flatMap((label) => symbolsIn(label, alphabet)).filter((own) => !alphabet.includes(own)),
    );
    list.push(...added);
    return [...added];
  });
}
