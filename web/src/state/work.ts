// The user's work, and its history. The text is the one truth: all else follows from it.

import { batch, signal } from "@preact/signals";
import { notice } from "./notice";
import { withoutOverrides } from "./overrides";

export interface Work {
  /** Whether the text is a file, or has a regex or a pattern on each line. */
  kind: "file" | "regex" | "pattern";
  name: string;
  text: string;
  /** The other files of a system, and the contents of arrays, by their names. */
  files: Record<string, string>;
  /** The command line's flags, by their long names. A switch has an empty value. */
  flags: Record<string, string>;
  /** The list of test strings, and the one that is stepped through. */
  strings: string[];
  word: string;
  /** The JSON of the drawing's layout, where the text does not hold one. It may be empty. */
  layout: string;
}

const MAX_HISTORY = 200;
/** Keystrokes that are closer than this are undone together. */
const BURST_MS = 1000;

export function stem({ name }: Pick<Work, "name">): string {
  return name.replace(/\.[^.]*$/, "") || "fsm";
}

/** A name that is a file's on a command line, and is neither a folder's, a flag nor a command. */
export function fileName(name: string): string {
  const safe =
    name
      .replace(/[/\\\p{C}]/gu, "_")
      .replace(/^[-.\s]+/, "")
      .slice(-100)
      .trim() || "fsm";
  return safe.includes(".") ? safe : `${safe}.txt`;
}

/** The work that `value` holds, which may come from anywhere. */
export function toWork(value: unknown): Work {
  const { kind, name, text, files, flags, strings, word, layout } = Object(value) as Record<string, unknown>;
  if (typeof text !== "string") throw new Error("it holds no machine");
  const isText = (item: unknown): item is string => typeof item === "string";
  const texts = (members: unknown): [string, string][] =>
    Object.entries(Object(members) as Record<string, unknown>).filter((pair): pair is [string, string] =>
      isText(pair[1]),
    );
  const tidy = (own: string): string => own.replace(/\r\n?/g, "\n").toWellFormed();
  return {
    kind: kind === "regex" || kind === "pattern" ? kind : "file",
    name: fileName(isText(name) ? name : "fsm.json"),
    text: tidy(text),
    files: Object.fromEntries(texts(files).map(([file, own]) => [fileName(file), tidy(own)])),
    flags: Object.fromEntries(texts(flags)),
    strings: Array.isArray(strings) ? strings.filter(isText) : [],
    word: isText(word) ? word : "",
    layout: isText(layout) ? layout : "",
  };
}

export interface History {
  past: Work[];
  future: Work[];
}

/** It is blank until `resume` in machines.ts has found the user's work. */
export const work = signal(toWork({ text: "" }));
export const past = signal<Work[]>([]);
export const future = signal<Work[]>([]);
/** Counts the times that the whole machine was replaced. */
export const openings = signal(0);

let burst = { name: "", until: 0 };

/** Changes the work. Quick changes of one `burstName` make one step of the history. */
export function change(changes: Partial<Work>, burstName = ""): void {
  const now = work.peek();
  if (Object.entries(changes).every(([key, value]) => now[key as keyof Work] === value)) return;
  batch(() => {
    const isSameBurst = burstName !== "" && burst.name === burstName && Date.now() < burst.until;
    if (!isSameBurst) past.value = [...past.value.slice(-MAX_HISTORY), now];
    burst = { name: burstName, until: Date.now() + BURST_MS };
    future.value = [];
    work.value = withoutOverrides({ ...now, ...changes }, changes.text === undefined);
  });
}

/** Puts another machine in sight, with its own history. */
export function load(next: Work, history: History = { past: [], future: [] }): void {
  batch(() => {
    openings.value++;
    notice.value = burst.name = "";
    [past.value, future.value] = [history.past, history.future];
    work.value = withoutOverrides(next, true);
  });
}

/** Trying a string changes no machine, so it is no step of the history. */
export function setWord(word: string): void {
  work.value = { ...work.value, word };
}

/** Sets flags, or takes away those that are `undefined`. */
export function setFlags(changes: Record<string, string | undefined>): void {
  const flags = Object.entries({ ...work.value.flags, ...changes });
  change({ flags: Object.fromEntries(flags.filter((flag): flag is [string, string] => flag[1] !== undefined)) });
}

function travel(from: typeof past, to: typeof past): void {
  const next = from.value.at(-1);
  if (!next) return;
  batch(() => {
    burst.name = "";
    const isOther = next.name !== work.value.name;
    if (isOther) openings.value++;
    [from.value, to.value] = [from.value.slice(0, -1), [...to.value, work.value]];
    work.value = withoutOverrides(isOther ? next : { ...next, word: work.value.word }, true);
  });
}

export const undo = (): void => travel(past, future);
export const redo = (): void => travel(future, past);
