// JSON values that keep the order of any keys and the digits of any number.

import { parseTree, type Node, type ParseError } from "jsonc-parser";

export type Json = string | boolean | null | { digits: string } | Json[] | Members;
export type Members = Map<string, Json>;

/** The tree of a text that is one object and has no fault. */
export function parseObject(text: string): Node | undefined {
  const errors: ParseError[] = [];
  try {
    const root = parseTree(text, errors, { allowTrailingComma: true });
    return errors.length === 0 && root?.type === "object" ? root : undefined;
  } catch {
    // Nested too deeply. The library says so.
    return undefined;
  }
}

export function entries(node: Node | undefined): [string, Node][] {
  const properties = node?.type === "object" ? (node.children ?? []) : [];
  return properties.flatMap(({ children: [key, value] = [] }) => (key && value ? [[String(key.value), value]] : []));
}

export function valueOf(node: Node, text: string): Json {
  if (node.type === "object") return new Map(entries(node).map(([key, value]) => [key, valueOf(value, text)]));
  if (node.type === "array") return (node.children ?? []).map((item) => valueOf(item, text));
  if (node.type === "number") return { digits: text.slice(node.offset, node.offset + node.length) };
  return node.value as string | boolean | null;
}

/** The value of a text that is known to be JSON. */
export function parseValue(text: string): Json | undefined {
  const root = parseTree(text);
  return root && valueOf(root, text);
}

export function number(value: number | string): Json {
  return { digits: String(value) };
}

export function membersOf(value: Json | undefined): Members {
  return value instanceof Map ? value : new Map<string, Json>();
}

export function itemsOf(value: Json | undefined): Json[] {
  return value === undefined ? [] : Array.isArray(value) ? value : [value];
}

/** A string itself, and anything else as JSON. */
export function plain(value: Json): string {
  return typeof value === "string" ? value : inline(value);
}

export function inline(value: Json): string {
  if (Array.isArray(value)) return `[${value.map(inline).join(", ")}]`;
  if (value instanceof Map) return value.size ? `{ ${[...value].map(member).join(", ")} }` : "{}";
  return typeof value === "object" && value ? value.digits : JSON.stringify(value);
}

function member([key, value]: [string, Json]): string {
  return `${JSON.stringify(key)}: ${inline(value)}`;
}

const LINE_WIDTH = 72;

/** The value of a top-level key. Objects in it get a line each. */
export function block(value: Json): string {
  const rows = (open: string, lines: string[], close: string): string =>
    `${open}\n    ${lines.join(",\n    ")}\n  ${close}`;
  if (Array.isArray(value) && value.some((item) => item instanceof Map)) return rows("[", value.map(inline), "]");
  if (value instanceof Map && inline(value).length > LINE_WIDTH) return rows("{", [...value].map(member), "}");
  return inline(value);
}
