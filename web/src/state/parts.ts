// The file that is being drawn and typed: the work's own, or that of a part of its system.
// The hardware is always that of the whole work.

import { batch, computed, effect, signal } from "@preact/signals";
import { menu } from "../engine/command";
import { membersOf, parseObject, parseValue, type Json } from "../model/json";
import { withMembers } from "../model/patch";
import { fileIn, freeName, withUse } from "../model/references";
import { replace } from "./machines";
import { tell } from "./notice";
import { change, fileName, openings, toWork, work, type Work } from "./work";

/** A part that is open. */
export interface OpenPart {
  /** It has none if it was opened by its file's name. */
  instance?: string;
  name: string;
  /** For a standard part, or one that is written in place: its text, and that of the file it was opened from. */
  borrowed?: { text: string; outerText: string; standardName?: string };
}

/** The parts that are open, each inside the one before it. */
export const trail = signal<OpenPart[]>([]);
/** The places of the open part's states, where its text cannot hold them. */
const partLayout = signal("");

/** Counts the times that another file came into sight. */
export const turnings = signal(0);

export function showTrail(parts: OpenPart[]): void {
  batch(() => {
    trail.value = parts;
    partLayout.value = "";
    turnings.value = turnings.peek() + 1;
  });
}
openings.subscribe(() => showTrail([]));

/** The text of the last of `parts`. */
function textOf(parts: OpenPart[]): string | undefined {
  const part = parts.at(-1);
  if (!part) return work.value.text;
  if (!part.borrowed) return fileIn(work.value.files, part.name);
  return textOf(parts.slice(0, -1)) === part.borrowed.outerText ? part.borrowed.text : undefined;
}

// Undo may take away what is open.
effect(() => {
  const parts = trail.value;
  if (textOf(parts) === undefined) showTrail(parts.slice(0, -1));
});

/** The file in sight, as a work of its own. */
export const edited = computed((): Work => {
  const part = trail.value.at(-1);
  if (!part) return work.value;
  const text = textOf(trail.value) ?? "";
  return toWork({ name: part.name, text, files: work.value.files, layout: partLayout.value });
});

/** The path of the instance in sight, as in `left.timer`. That of the work itself is empty. */
export const instancePath = computed(() =>
  trail.value.every(({ instance }) => instance !== undefined)
    ? trail.value.map(({ instance }) => instance).join(".")
    : undefined,
);

export const takenNames = computed(() => [work.value.name, ...Object.keys(work.value.files)]);

/** The name and the text of what an instance uses, unless its file is missing. */
export function sourceOf(instance: string, used: Json | undefined): { name: string; text: string } | undefined {
  if (used instanceof Map) {
    return { name: freeName(fileName(`${instance}.json`), takenNames.value), text: `${withMembers("{}", used)}\n` };
  }
  const name = typeof used === "string" ? used.replace(/^(\.\/)+/, "") : "";
  const standard = menu.parts.find((part) => `std:${part.name}` === name);
  if (standard) return { name: freeName(`${standard.name}.mmd`, takenNames.value), text: standard.text };
  const text = fileIn(work.value.files, name);
  return text === undefined ? undefined : { name, text };
}

export function openPart(instance: string, used: Json | undefined): void {
  const source = sourceOf(instance, used);
  if (!source) return tell("The file of this part is missing. Open it, or drop it on the page.");
  const standardName = typeof used === "string" && used.startsWith("std:") ? used : undefined;
  const borrowed = { text: source.text, outerText: edited.value.text, standardName };
  const isBorrowed = standardName !== undefined || used instanceof Map;
  showTrail([...trail.value, { instance, name: source.name, ...(isBorrowed && { borrowed }) }]);
}

/** Brings a file of the work into sight. */
export function showFile(name: string): void {
  if (name !== edited.value.name) showTrail(name === work.value.name ? [] : [{ name }]);
}

/** The text around a borrowed part, which now uses the file `name`. `undefined` if that cannot be written. */
function outerTextWith({ instance = "", borrowed }: OpenPart, name: string): string | undefined {
  if (!borrowed || trail.value.at(-2)?.borrowed) return undefined;
  const { outerText, standardName } = borrowed;
  if (standardName !== undefined) return withUse(outerText, standardName, name);
  if (!parseObject(outerText)) return undefined;
  const instances = membersOf(membersOf(parseValue(outerText)).get("instances"));
  membersOf(instances.get(instance)).set("use", name);
  return withMembers(outerText, [["instances", instances]]);
}

/** Changes the file in sight. A part that has no file gets one. Says whether it could. */
export function changeEdited(changes: Partial<Work>, burst = ""): boolean {
  const [part, now] = [trail.value.at(-1), edited.value];
  if (!part) {
    change(changes, burst);
    return true;
  }
  const { text = now.text, name: wanted = now.name, layout = now.layout } = changes;
  const isSameFile = wanted === part.name && !part.borrowed;
  const name = isSameFile ? wanted : freeName(wanted, takenNames.value);
  const texts = new Map(Object.entries({ ...work.value.files, ...changes.files, [work.value.name]: work.value.text }));
  if (text === now.text && wanted === now.name) {
    partLayout.value = layout;
    return true;
  } else if (part.borrowed) {
    const outerText = outerTextWith(part, name);
    if (outerText === undefined) {
      tell("This part is written inside another text, and can be changed only there.");
      return false;
    }
    texts.set(trail.value.at(-2)?.name ?? work.value.name, outerText);
    tell(`The system now uses your own copy of this part, \`${name}\`.`);
  } else if (!isSameFile) {
    texts.delete(part.name);
    for (const [file, own] of texts) texts.set(file, withUse(own, part.name, name));
  }
  const ownText = texts.set(name, text).get(work.value.name);
  texts.delete(work.value.name);
  batch(() => {
    trail.value = [...trail.value.slice(0, -1), { instance: part.instance, name }];
    partLayout.value = layout;
    change({ text: ownText, files: Object.fromEntries(texts) }, burst);
  });
  return true;
}

/** The same for a change that replaces the file. The list of machines keeps the work as it was. */
export function replaceEdited(changes: Partial<Work>, burst = ""): boolean {
  return batch(() => {
    const isChanged = changeEdited(changes, burst);
    if (isChanged) replace({});
    return isChanged;
  });
}
