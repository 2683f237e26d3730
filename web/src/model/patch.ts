// Edits to a JSON text that touch only what differs, so that its comments and its spacing stay.

import type { Node } from "jsonc-parser";
import { block, inline, membersOf, parseObject, valueOf, type Json, type Members } from "./json";

/** `text`, which is an object, with top-level keys set or removed. New ones go before `transitions`. */
export function withMembers(text: string, changes: Iterable<[string, Json | undefined]>): string {
  const root = parseObject(text);
  if (!root) return text;
  const members = [...membersOf(valueOf(root, text))];
  for (const [key, value] of changes) {
    const indexOf = (wanted: string): number => members.findIndex(([name]) => name === wanted);
    const member: [string, Json][] = value === undefined ? [] : [[key, value]];
    const isLast = key === "layout" || indexOf("transitions") < 0;
    if (indexOf(key) >= 0) members.splice(indexOf(key), 1, ...member);
    else members.splice(isLast ? members.length : indexOf("transitions"), 0, ...member);
  }
  return text.slice(0, root.offset) + rewrite(text, root, new Map(members), 0) + text.slice(endOf(root));
}

const endOf = (node: Node): number => node.offset + node.length;

/** The text of `value`, made from that of `node`. The keys of the file are at depth 1. */
function rewrite(text: string, node: Node, value: Json, depth: number): string {
  const [source, old] = [text.slice(node.offset, endOf(node)), valueOf(node, text)];
  if (inline(old) === inline(value)) return source;
  const isSameType = Array.isArray(value) ? node.type === "array" : value instanceof Map && node.type === "object";
  // What was written here is written again, so that a line that has grown long is broken.
  if (!isSameType || (depth === 1 && source === block(old))) return fresh(value, depth);
  if (node.children?.length) return rewriteItems(text, node, value as Json[] | Members, depth);
  const [comments, written] = [source.slice(1, -1).trimEnd(), fresh(value, depth)];
  return comments ? `${written.charAt(0)}${comments}\n${written.slice(1).replace(/^\n/, "")}` : written;
}

function fresh(value: Json, depth: number): string {
  if (depth > 0) return depth === 1 ? block(value) : inline(value);
  return `{\n${[...membersOf(value)].map(([key, own]) => `  ${JSON.stringify(key)}: ${block(own)}`).join(",\n")}\n}`;
}

/**
 * For each new item, the index of the old one whose place it takes. That is an equal one or, with `mayDiffer`,
 * the one that follows the last match if it would go otherwise.
 */
export function align(old: string[], now: string[], mayDiffer = true): (number | undefined)[] {
  const free = new Map<string, number[]>();
  for (const [index, item] of old.entries()) if (!free.get(item)?.push(index)) free.set(item, [index]);
  const matches = now.map((item) => free.get(item)?.shift());
  const unmatched = new Set(mayDiffer ? [...free.values()].flat() : []);
  let next = 0;
  return matches.map((match) => {
    const index = match ?? (unmatched.delete(next) ? next : undefined);
    if (index !== undefined) next = index + 1;
    return index;
  });
}

/** What stands between two items, without the comma: the rest of the first one's line, and all after that. */
function splitGap(gap: string): { trail: string; lead: string; hasComma: boolean } {
  const all: string[] = gap.match(/\/\/[^\n]*|\/\*[^]*?\*\/|[^]/g) ?? [];
  const pieces = all.filter((piece) => piece !== ",");
  const lineEnd = Math.max(0, pieces.indexOf("\n"));
  const [trail, lead] = [pieces.slice(0, lineEnd).join(""), pieces.slice(lineEnd).join("")];
  return { trail, lead, hasComma: pieces.length < all.length };
}

/** Keeps `after` out of a comment that ends `before`. */
function joined(before: string, after: string): string {
  return before + (before.includes("//") && !after.startsWith("\n") ? "\n" : "") + after;
}

function rewriteItems(text: string, node: Node, value: Json[] | Members, depth: number): string {
  const children = node.children ?? [];
  const items = [...value.entries()].map(([key, own]) => ({
    key: value instanceof Map ? String(key) : undefined,
    own,
  }));
  const places = align(
    children.map((child) => (value instanceof Map ? String(child.children?.[0]?.value) : inline(valueOf(child, text)))),
    items.map(({ key, own }) => key ?? inline(own)),
    depth > 0,
  );
  const bodies = items.map(({ key, own }, index) => {
    const child = children[places[index] ?? -1];
    if (key === undefined) return child ? rewrite(text, child, own, depth + 1) : inline(own);
    const [oldKey, oldValue] = child?.children ?? [];
    if (!oldKey || !oldValue) return `${JSON.stringify(key)}: ${fresh(own, depth + 1)}`;
    const keyText = oldKey.value === key ? text.slice(oldKey.offset, endOf(oldKey)) : JSON.stringify(key);
    return keyText + text.slice(endOf(oldKey), oldValue.offset) + rewrite(text, oldValue, own, depth + 1);
  });
  const starts = [node.offset + 1, ...children.map(endOf)];
  const gaps = starts.map((start, index) => text.slice(start, children[index]?.offset ?? endOf(node) - 1));
  const isInPlace = places.length === children.length && places.every((place, index) => place === index);
  const inner = isInPlace
    ? gaps.map((gap, index) => gap + (bodies[index] ?? "")).join("")
    : spaced(bodies, places, gaps);
  return text.charAt(node.offset) + (inner.trim() && inner) + text.charAt(endOf(node) - 1);
}

/**
 * The items with commas and spaces between them. A comment at the end of an item's line goes where the item
 * goes. One on a line of its own may be a heading, so it stays even if the item under it is removed.
 */
function spaced(bodies: string[], places: (number | undefined)[], gaps: string[]): string {
  const parts = gaps.map(splitGap);
  const leads = parts.map(({ lead }) => lead);
  const indentOf = (lead = ""): string => /\n?[ \t]*$/.exec(lead)?.[0] ?? "";
  const [first, separator] = [indentOf(leads[0]), indentOf(leads.at(-2)) || " "];
  const kept = new Set(places);
  for (let index = 0; index < leads.length - 1; index++) {
    if (!kept.has(index)) leads[index + 1] = joined(leads[index]?.trimEnd() ?? "", leads[index + 1] ?? "");
  }
  let [written, trail] = ["", parts[0]?.trail ?? ""];
  for (const [index, body] of bodies.entries()) {
    const place = places[index];
    const own = leads[place ?? -1] ?? "";
    const lead = own.trim() ? own : index === 0 ? first : place ? own : separator;
    const hasComma = index + 1 < bodies.length || parts.at(-1)?.hasComma;
    written += joined(trail, lead) + body + (hasComma ? "," : "");
    trail = place === undefined ? "" : (parts[place + 1]?.trail ?? "");
  }
  return written + joined(trail, leads.at(-1) ?? "");
}
