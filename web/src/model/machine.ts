// A drawing of a JSON file: its states, arrows and labels as they are written. It need not be a valid
// machine, and what it means is left to the library.

import type { Node } from "jsonc-parser";
import { ask } from "../engine/library";
import { entries, inline, itemsOf, membersOf, parseObject, plain, valueOf } from "./json";
import type { Json, Members } from "./json";

export type Kind = "automaton" | "moore" | "mealy" | "controller" | "bits";

export interface Point {
  x: number;
  y: number;
}

export interface Span {
  from: number;
  to: number;
}

export interface Rule {
  from: string;
  to: string;
  /** Its other keys, such as `on`, `when` and `output`. */
  keys: Members;
  span?: Span;
  /** The index of its item, if the text has a list of transitions. */
  item?: number;
}

export interface Layout {
  places: Map<string, Point>;
  /** By `linkKey`: how far an arrow's middle is off the straight line, or the direction of a loop in degrees. */
  bends: Map<string, number>;
}

export interface Machine extends Layout {
  kind: Kind;
  states: string[];
  rules: Rule[];
  /** Whether `*` is no state, and stands for all of them. It is drawn as one all the same. */
  hasWildcard: boolean;
  /** Whether the text is a module of registers and wires alone. */
  isStateless: boolean;
  /** The other top-level keys. */
  keys: Members;
  /** The places in the text that are about one state. */
  spans: [string, Span][];
}

export const BY_STATE = ["state_outputs", "state_sets", "state_codes"];
export const PROPERTY_KINDS = ["assert", "assume", "cover"];
export const STATE_LISTS = ["start", "accept", "accept_bits"];

const knownKeys = ask("jsonKeys");

/** Whether a key only remarks, so that the library ignores it. An edit keeps it. */
export function isRemark(key: string): boolean {
  return /^(\/\/|(comments?|notes?|author|date|license|metadata|tests)$)/.test(key);
}

/** A longer text is left to the worker. */
const MAX_TEXT_LENGTH = 300_000;

/** In a table over bits this stands for any state, and in a controller for every state. */
export const ANY = "*";

/** A part of a drawing is known by a key: the JSON of a state's name, or of an arrow's two ends. */
export function stateKey(state: string): string {
  return JSON.stringify([state]);
}

export function endsOf(key: string): [string, string?] {
  return JSON.parse(key) as [string, string?];
}

export function linkKey(from: string, to: string): string {
  return JSON.stringify([from, to]);
}

/** Equal for rules that say the same. */
export function ruleKey({ from, to, keys }: Rule): string {
  return inline([from, to, keys]);
}

export function names(value: Json | undefined): string[] {
  return itemsOf(value).flatMap((item) => (Array.isArray(item) ? names(item) : [plain(item)]));
}

export function oneOrList(items: string[]): Json {
  return items.length === 1 && items[0] !== undefined ? items[0] : items;
}

const spanOf = (node: Node): Span => ({ from: node.offset, to: node.offset + node.length });
const nodesOf = (node: Node | undefined): Node[] =>
  node?.type === "array" ? (node.children ?? []) : node ? [node] : [];
const isName = (node: Node): boolean => node.type === "string" || node.type === "number";

/** `undefined` unless the text has the keys and shapes of docs/json.md, without its synonyms. */
export function readMachine(text: string): Machine | undefined {
  const root = text.length <= MAX_TEXT_LENGTH ? parseObject(text) : undefined;
  const nodes = new Map(entries(root));
  const isKnown = (key: string): boolean => knownKeys.machine.includes(key) || isRemark(key);
  if (!root || nodes.size !== entries(root).length || ![...nodes.keys()].every(isKnown)) return;
  const nameNodes = ["states", "start", "accept"].flatMap((key) => nodesOf(nodes.get(key)));
  const rules = readRules(nodes.get("transitions"), text);
  if (!rules || !nameNodes.every(isName)) return;
  if (["inputs", "outputs"].some((key) => nodes.has(key) && nodes.get(key)?.type !== "object")) return;

  const keys = membersOf(valueOf(root, text));
  const kind = kindOf(keys, rules);
  if (!rules.every((rule) => rule.keys.has("on") === (kind !== "controller"))) return;
  const listed = new Set(names(keys.get("states")));
  if (hasShorthand(keys, kind, rules, listed)) return;

  const spans = nameNodes.map((node): [string, Span] => [plain(valueOf(node, text)), spanOf(node)]);
  for (const key of BY_STATE) {
    for (const [state, node] of entries(nodes.get(key))) spans.push([state, spanOf(node.parent ?? node)]);
  }
  const rows = entries(nodes.get("transitions")).map(([state]) => state);
  // In the library's order, which gives the states their codes.
  const used = [...rows, ...names(keys.get("start")), ...rules.map(({ from }) => from), ...rules.map(({ to }) => to)];
  const withOutputs = ["state_outputs", "state_sets"].flatMap((key) => [...membersOf(keys.get(key)).keys()]);
  const states = [...new Set([...listed, ...used, ...names(keys.get("accept")), ...withOutputs])];
  const layout = readLayout(membersOf(keys.get("layout")));
  const hasWildcard = kind === "bits" || (kind === "controller" && !listed.has(ANY) && !entersAny({ keys, rules }));
  const isStateless = kind === "controller" && !keys.has("start") && !keys.has("transitions");
  for (const key of ["states", "transitions", "layout"]) keys.delete(key);
  return { kind, states, rules, hasWildcard, isStateless, keys, spans, ...layout };
}

/** Whether `*` is the start or a target, which in a controller's file makes it a plain name. */
export function entersAny({ keys, rules }: Pick<Machine, "keys" | "rules">): boolean {
  return names(keys.get("start")).includes(ANY) || rules.some(({ to }) => to === ANY);
}

/** The states without the wildcard. */
export function realStates({ states, hasWildcard }: Machine): string[] {
  return states.filter((state) => !hasWildcard || state !== ANY);
}

/** Whether the file may use one of the shapes that look like ours and mean something else. */
function hasShorthand(keys: Members, kind: Kind, rules: Rule[], listed: Set<string>): boolean {
  const [alphabet, isMap] = [keys.get("alphabet") ?? [], keys.get("transitions") instanceof Map];
  const symbols = new Set(names(alphabet));
  const isOdd = ({ from, to, keys }: Rule): boolean =>
    // Several states, none, a state and an output, or a name that is read without its spaces.
    (!listed.has(to) && /^-?$|[,/]|^\s|\s$/.test(to)) ||
    // A map by symbol, or `["q", "output"]`.
    (isMap && listed.size > 0 && !listed.has(from) && symbols.has(from)) ||
    (isMap && kind === "mealy" && !keys.has("output"));
  return !Array.isArray(alphabet) || rules.some(isOdd);
}

function kindOf(keys: Members, rules: Rule[]): Kind {
  if (["inputs", "outputs", "registers", "wires", "instances"].some((key) => keys.has(key))) return "controller";
  if (keys.has("output_bits")) return "bits";
  if (keys.has("state_outputs")) return "moore";
  const hasOutputs = keys.has("output_alphabet") || rules.some((rule) => rule.keys.has("output"));
  return hasOutputs || keys.get("type") === "mealy" ? "mealy" : "automaton";
}

function readRules(transitions: Node | undefined, text: string): Rule[] | undefined {
  const items = transitions?.type === "array" ? nodesOf(transitions) : [];
  const written = items.map((node): [Node, Members] => [node, membersOf(valueOf(node, text))]);
  for (const [from, row] of entries(transitions)) {
    if (row.type !== "object") return;
    for (const [on, targets] of entries(row)) {
      for (const target of nodesOf(targets)) {
        const value = valueOf(target, text);
        const rest: Members = value instanceof Map ? value : new Map([["to", value]]);
        const node = target === targets ? (target.parent ?? target) : target;
        written.push([node, new Map([["from", from], ["on", on], ...rest])]);
      }
    }
  }
  const rules: Rule[] = [];
  const isPlain = (item: Json): boolean => item !== null && !(item instanceof Map) && !Array.isArray(item);
  const isKnown = (key: string): boolean => knownKeys.transition.includes(key) || isRemark(key);
  for (const [index, [node, keys]] of written.entries()) {
    const [sources, targets] = [itemsOf(keys.get("from")), itemsOf(keys.get("to"))];
    if (!keys.has("from") || !keys.has("to") || ![...keys.keys()].every(isKnown)) return;
    if (![...sources, ...targets, ...itemsOf(keys.get("on"))].every(isPlain)) return;
    keys.delete("from");
    keys.delete("to");
    if (rules.length + sources.length * targets.length > MAX_TEXT_LENGTH) return;
    const item = index < items.length ? index : undefined;
    for (const from of names(sources)) {
      for (const to of names(targets)) rules.push({ from, to, keys: new Map(keys), span: spanOf(node), item });
    }
  }
  return rules;
}

export function readLayout(layout: Members): Layout {
  const read = (value: Json | undefined): number => {
    const found = Number(plain(value ?? ""));
    return Math.abs(found) < 1e6 ? found : 0;
  };
  const places = [...membersOf(layout.get("states"))].map(([state, place]): [string, Point] => {
    const [x, y] = itemsOf(place);
    return [state, { x: read(x), y: read(y) }];
  });
  const bends = itemsOf(layout.get("bends")).map((item): [string, number] => {
    const [from = "", to = "", bend] = itemsOf(item);
    return [linkKey(plain(from), plain(to)), read(bend)];
  });
  return { places: new Map(places), bends: new Map(bends) };
}

export function blank(kind: Kind): string {
  const own: Record<Kind, string> = {
    automaton: `"accept": []`,
    moore: `"state_outputs": {}`,
    mealy: `"type": "mealy"`,
    controller: `"inputs": { "go": 1 },\n  "outputs": { "busy": 1 }`,
    bits: `"input_bits": 1,\n  "output_bits": 1`,
  };
  return `{\n  ${own[kind]},\n  "states": [],\n  "transitions": []\n}\n`;
}

export const BLANK_SYSTEM = `{
  "clock": "100 MHz",
  "inputs": { "go": 1 },
  "outputs": { "led": 1 },
  "instances": {},
  "wires": { "led": "go" }
}
`;

export function hasCaptions({ kind }: Machine): boolean {
  return kind === "moore" || kind === "controller";
}

/** The declared width of a signal: 0 if it has none, and not a number if a parameter gives it. */
export function widthOf(machine: Machine, signal: string): number {
  const declared = ["inputs", "outputs", "registers"]
    .map((key) => membersOf(machine.keys.get(key)).get(signal))
    .find(Boolean);
  return Number(plain((declared instanceof Map ? declared.get("width") : declared) ?? "0"));
}
