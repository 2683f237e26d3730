// The user's work, its history, and where it is kept. The text is the one truth: all else follows from it.

import { batch, effect, signal } from "@preact/signals";
import { deflateSync, Inflate, strFromU8, strToU8 } from "fflate";
import { EXAMPLES } from "../examples";
import { notice } from "./notice";

export interface Work {
  /** Whether the text is a file, or has a regex or a pattern on each line. */
  kind: "file" | "regex" | "pattern";
  name: string;
  text: string;
  /** The command line's flags, by their long names. A switch has an empty value. */
  flags: Record<string, string>;
  /** The list of test strings, and the one that is stepped through. */
  strings: string[];
  word: string;
}

const STORE = "fa2hdl-workbench";
const MAX_HISTORY = 200;
const MAX_STORED_HISTORY = 10;
/** Keystrokes that are closer than this are undone together. */
const BURST_MS = 1000;
/** A short link can unpack to gigabytes. */
const MAX_LINK_BYTES = 1 << 24;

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
  const { kind, name, text, flags, strings, word } = Object(value) as Record<string, unknown>;
  if (typeof text !== "string") throw new Error("it holds no machine");
  const isText = (item: unknown): item is string => typeof item === "string";
  const pairs = Object.entries(Object(flags) as Record<string, unknown>);
  return {
    kind: kind === "regex" || kind === "pattern" ? kind : "file",
    name: fileName(isText(name) ? name : "fsm.json"),
    text: text.replace(/\r\n?/g, "\n").toWellFormed(),
    flags: Object.fromEntries(pairs.filter((pair): pair is [string, string] => isText(pair[1]))),
    strings: Array.isArray(strings) ? strings.filter(isText) : [],
    word: isText(word) ? word : "",
  };
}

function stored(): Work[] {
  try {
    return (JSON.parse(sessionStorage.getItem(STORE) ?? localStorage.getItem(STORE) ?? "[]") as unknown[]).map(toWork);
  } catch {
    return [];
  }
}

const earlier = stored();
export const work = signal(earlier.pop() ?? toWork(EXAMPLES[0]));
export const past = signal(earlier);
export const future = signal<Work[]>([]);
/** Counts the times that the whole machine was replaced. */
export const openings = signal(0);
export const isSaved = signal(true);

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
    work.value = { ...now, ...changes };
  });
}

export function open(changes: Partial<Work>): void {
  batch(() => {
    openings.value++;
    notice.value = "";
    change(changes);
  });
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
    if (next.name !== work.value.name) openings.value++;
    [from.value, to.value, work.value] = [from.value.slice(0, -1), [...to.value, work.value], next];
  });
}

export const undo = (): void => travel(past, future);
export const redo = (): void => travel(future, past);

function store(works: Work[]): boolean {
  try {
    const text = JSON.stringify(works);
    // Each tab reloads its own work, and a new one starts on the latest.
    for (const storage of [sessionStorage, localStorage]) storage.setItem(STORE, text);
    return true;
  } catch {
    return false;
  }
}

effect(() => {
  isSaved.value = store([...past.value.slice(-MAX_STORED_HISTORY), work.value]) || store([work.value]);
});

export function toFragment(shared: Work): string {
  const packed = strFromU8(deflateSync(strToU8(JSON.stringify(shared))), true);
  return `#1.${btoa(packed).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

export function fromFragment(fragment: string): Work {
  const packed = strToU8(atob(fragment.slice("#1.".length).replaceAll("-", "+").replaceAll("_", "/")), true);
  const decoder = new TextDecoder();
  let text = "";
  const inflate = new Inflate((bytes) => {
    text += decoder.decode(bytes, { stream: true });
    if (text.length > MAX_LINK_BYTES) throw new Error("it is too large");
  });
  const piece = 1024;
  for (let at = 0; at < packed.length; at += piece)
    inflate.push(packed.subarray(at, at + piece), at + piece >= packed.length);
  return toWork(JSON.parse(text));
}
