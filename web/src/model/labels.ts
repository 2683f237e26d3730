// The labels of a drawing, and the JSON keys that they spell.

import { membersOf, number, plain, type Json, type Members } from "./json";
import { names, oneOrList, type Kind, type Machine, type Rule } from "./machine";

export const ARROW_HINTS: Record<Kind, string> = {
  automaton: "Symbols, as in `0, 1`. Leave it empty for ε.",
  moore: "Symbols, as in `0, 1`",
  mealy: "Input and output, as in `0/1; 1/0`",
  bits: "Input and output bits, as in `1-/01`",
  controller: "A guard and actions, as in `go && !stop / ack=1` or `after 3 s / n <= n + 1`. Put `;` between several.",
};

export function stateHint(kind: Kind): string {
  if (kind === "controller") return "Name and outputs, as in `Run / busy=1`";
  return kind === "moore" ? "Name and output, as in `odd / 1`" : "The state's name";
}

/** Cuts at each of `marks` that is outside quotes and closed brackets. */
export function split(text: string, marks: string): string[] {
  const pieces = [""];
  for (const [token] of text.matchAll(/"(?:[^"\\]|\\.)*"|\{(?:[^{}]|\{[^{}]*\})*\}|\([^()]*\)|./gsu)) {
    if (token.length === 1 && marks.includes(token)) pieces.push("");
    else pieces.push(`${pieces.pop()}${token}`);
  }
  return pieces.map((piece) => piece.trim());
}

export function quote(name: string): string {
  return /^\s|[\s,;/"(){}\p{C}]|^$|^ε$/u.test(name) ? JSON.stringify(name) : name;
}

export function unquote(text: string): string {
  try {
    return text.startsWith('"') ? String(JSON.parse(text)) : text;
  } catch {
    return text;
  }
}

const symbolText = (name: string): string => (name === "" ? "ε" : quote(name));
const symbolOf = (text: string): string => (text === "ε" ? "" : unquote(text));

/** The declared width of a signal, or 0. */
export function widthOf(machine: Machine, signal: string): number {
  const declared = ["inputs", "outputs", "registers"]
    .map((key) => membersOf(machine.keys.get(key)).get(signal))
    .find(Boolean);
  return Number(plain((declared instanceof Map ? declared.get("width") : declared) ?? "0"));
}

/** In JSON `"10"` is two and `10` is ten. In a label, digits are bits if they fill the signal or begin with 0. */
function valueText(value: Json, width: number): string {
  return typeof value === "string" && /^1[01]+$/.test(value) && value.length !== width
    ? value.padStart(Math.max(width, value.length + 1), "0")
    : plain(value);
}

function valueOf(text: string, width: number): Json {
  const isBits = /^[01]{2,}$/.test(text) && (text.length === width || text.startsWith("0"));
  return /^(0|[1-9]\d*)$/.test(text) && !isBits ? number(text) : text;
}

function actionTexts(machine: Machine, outputs: Json | undefined, sets: Json | undefined): string[] {
  const texts = (values: Json | undefined, sign: string): string[] =>
    [...membersOf(values)].map(([name, value]) => `${name}${sign}${valueText(value, widthOf(machine, name))}`);
  return [...texts(outputs, "="), ...texts(sets, " ← ")];
}

/** `busy=1, count <= count + 1`. An output on its own is 1. */
function readActions(machine: Machine, actions: string[]): { outputs: Members; sets: Members } {
  const [outputs, sets] = [new Map<string, Json>(), new Map<string, Json>()];
  for (const action of actions.filter(Boolean)) {
    const [, name = action, sign = "=", value = "1"] = /^(.*?)\s*(<=|<-|←|=)\s*(.*)$/su.exec(action) ?? [];
    const isSet = sign !== "=" || membersOf(machine.keys.get("registers")).has(name);
    (isSet ? sets : outputs).set(name, valueOf(value, widthOf(machine, name)));
  }
  return { outputs, sets };
}

export function ruleText(machine: Machine, { keys }: Pick<Rule, "keys">): string {
  const [when, after, output] = ["when", "after", "output"].map((key) => keys.get(key));
  if (machine.kind !== "controller") {
    const symbols = names(keys.get("on")).map(symbolText).join(", ");
    return output === undefined ? symbols : `${symbols} / ${symbolText(plain(output))}`;
  }
  const guard = when === undefined ? "true" : plain(when);
  const trigger = after === undefined ? guard : `after ${plain(after)}${when === undefined ? "" : `, if ${guard}`}`;
  const actions = [...actionTexts(machine, output, keys.get("set")), ...(keys.get("restart") ? ["restart"] : [])];
  return actions.length ? `${trigger} / ${actions.join(", ")}` : trigger;
}

/** The label of one arrow, a line for each output or guard. */
export function arrowLines(machine: Machine, rules: Rule[]): string[] {
  if (machine.kind === "controller" || machine.kind === "bits") return rules.map((rule) => ruleText(machine, rule));
  const byOutput = new Map<string | undefined, Members>();
  for (const { keys } of rules) {
    const output = keys.has("output") ? plain(keys.get("output") ?? "") : undefined;
    byOutput.set(
      output,
      new Map(keys).set("on", [...names(byOutput.get(output)?.get("on")), ...names(keys.get("on"))]),
    );
  }
  return [...byOutput.values()].map((keys) => ruleText(machine, { keys }));
}

/** With more symbols than this, a label is summed up. */
const MAX_LISTED_SYMBOLS = 8;

/** A long list of symbols as people read it best: `a-z, _`, or `not a, b`. */
export function summary(machine: Machine, line: string): string {
  const symbols = machine.kind === "automaton" ? split(line, ",") : [];
  if (symbols.length <= MAX_LISTED_SYMBOLS) return line;
  const [alphabet, own] = [names(machine.keys.get("alphabet")).map(symbolText), new Set(symbols)];
  const others = alphabet.filter((symbol) => !own.has(symbol));
  if (others.length >= symbols.length || others.length + own.size !== alphabet.length) return ranges(symbols);
  return others.length ? `not ${ranges(others)}` : "any symbol";
}

function ranges(symbols: string[]): string {
  const runs: string[][] = [];
  for (const symbol of symbols) {
    const [run, before] = [runs.at(-1), String.fromCharCode(symbol.charCodeAt(0) - 1)];
    if (run?.at(-1) === before && /^[a-z\d]{2}$/i.test(before + symbol)) run.push(symbol);
    else runs.push([symbol]);
  }
  return runs.map((run) => (run.length > 3 ? `${run[0]}-${run.at(-1)}` : run.join(", "))).join(", ");
}

/** The keys of each rule in a label. */
export function readArrow(machine: Machine, label: string): Members[] {
  const parts = split(label, ";").filter(Boolean);
  const read = machine.kind === "controller" ? readGuarded : readSymbols;
  return (parts.length ? parts : [""]).flatMap((part) => read(machine, part));
}

/** `0, 1`, `0, 1 / x` or `0/x, 1/y`. */
function readSymbols({ kind }: Machine, text: string): Members[] {
  const rules: Members[] = [];
  let symbols = new Set<string>();
  const close = (output: string | undefined): void => {
    for (const on of kind === "bits" ? symbols : [oneOrList([...symbols])]) {
      rules.push(new Map([["on", on], ...(output === undefined ? [] : [["output", symbolOf(output)] as const])]));
    }
    symbols = new Set();
  };
  const pieces = split(text, ",").filter(Boolean);
  for (const piece of pieces.length ? pieces : [""]) {
    const [symbol = "", ...output] = kind === "mealy" || kind === "bits" ? split(piece, "/") : [piece];
    symbols.add(symbolOf(symbol));
    if (output.length) close(output.join("/"));
  }
  if (symbols.size) close(undefined);
  return rules;
}

function readGuarded(machine: Machine, text: string): Members[] {
  const [trigger = "", ...rest] = split(text, "/");
  const [, after, when = ""] = /^after\s+(.+?)(?:\s*(?:,|&&|\bif\b)\s*(?:if\b)?\s*(.*))?$/su.exec(trigger) ?? [
    "",
    undefined,
    trigger,
  ];
  const actions = split(rest.join("/"), ",");
  const { outputs, sets } = readActions(
    machine,
    actions.filter((action) => action !== "restart"),
  );
  const keys: Members = new Map();
  if (when !== "" && when !== "true") keys.set("when", when);
  if (after !== undefined) keys.set("after", /^[1-9]\d*$/.test(after) ? number(after) : after);
  if (outputs.size) keys.set("output", outputs);
  if (sets.size) keys.set("set", sets);
  if (actions.includes("restart")) keys.set("restart", true);
  return [keys];
}

export function hasCaptions({ kind }: Machine): boolean {
  return kind === "moore" || kind === "controller";
}

/** What stands under a state's name. */
export function captionLines(machine: Machine, state: string): string[] {
  const [outputs, sets] = ["state_outputs", "state_sets"].map((key) => membersOf(machine.keys.get(key)).get(state));
  if (machine.kind === "controller") return actionTexts(machine, outputs, sets);
  return outputs === undefined ? [] : [symbolText(plain(outputs))];
}

/** The state's entries under `state_outputs` and `state_sets`. */
export function readCaption(machine: Machine, text: string): [Json | undefined, Json | undefined] {
  if (machine.kind !== "controller") return [text === "" ? undefined : symbolOf(text), undefined];
  const { outputs, sets } = readActions(machine, split(text, ","));
  return [outputs.size ? outputs : undefined, sets.size ? sets : undefined];
}
