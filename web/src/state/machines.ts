// The list of the user's machines. The work in sight is one of them, and is saved at each change.
// A tab never loses its machine to another: if two have the same one open and one changes or deletes it, the other
// keeps its version.

import { batch, effect, signal } from "@preact/signals";
import { EXAMPLES } from "../examples";
import { commitDrafts } from "./drafts";
import * as storage from "./storage";
import type { Entry } from "./storage";
import { change, future, load, past, toWork, work, type History, type Work } from "./work";

/** The entry that is in sight. */
export const openId = signal("");
/** The entries that the browser has refused. They last as long as the page does. */
export const unsaved = signal<Entry[]>([]);
/** Counts the changes to the list, also by other tabs. */
const revision = signal(0);

/** The undo history of each machine that has been in sight. */
const histories = new Map<string, History>();
/** The open entry as this tab last saved it or tried to, and the last version that the storage is known to have. */
let last: Entry | undefined;
let stored: Work | undefined;

const newId = (): string => crypto.getRandomValues(new Uint32Array(2)).join("-");

/** The string that is stepped through is not worth a copy. */
function isSame(a: Work, b: Work): boolean {
  const rest = (own: Work): string =>
    JSON.stringify([own.kind, own.name, Object.entries(own.flags).sort(), own.strings, own.layout, own.files]);
  return a.text === b.text && rest(a) === rest(b);
}

/** The newest first. */
export function machines(): Entry[] {
  void revision.value;
  const all = new Map([...storage.readEntries(), ...unsaved.value].map((entry) => [entry.id, entry]));
  return [...all.values()].sort((a, b) => b.changed - a.changed);
}

/** Puts an entry into the list, and says whether the browser has kept it. */
export function put(entry: Entry): boolean {
  const isKept = storage.writeEntry(entry);
  const others = unsaved.peek().filter(({ id }) => id !== entry.id);
  if (!isKept || others.length < unsaved.peek().length) unsaved.value = isKept ? others : [...others, entry];
  if (isKept && entry.id === openId.peek()) stored = entry.work;
  revision.value = revision.peek() + 1;
  return isKept;
}

/** An entry for `own`. It is a new one, unless the list has just the same. */
function add(own: Work, changed = Date.now()): Entry {
  const same = machines().find((entry) => isSame(entry.work, own));
  const entry = { id: newId(), changed, ...same, work: own };
  put(entry);
  return entry;
}

function select(entry: Entry): void {
  last = entry;
  stored = storage.readEntry(entry.id)?.work;
  openId.value = entry.id;
}

function show(entry: Entry, history?: History): void {
  histories.set(openId.peek(), { past: past.peek(), future: future.peek() });
  batch(() => {
    select(entry);
    load(entry.work, history ?? histories.get(entry.id));
    last = { ...entry, work: work.peek() };
  });
}

/** Brings a machine of the list into sight. */
export function reopen(entry: Entry): void {
  commitDrafts();
  show(entry);
  storage.writeLatest(entry.id);
}

/** Brings a machine from elsewhere into sight. The one before stays in the list. */
export function open(own: Work): void {
  // The list must be up to date before it is searched for the same machine.
  commitDrafts();
  reopen(add(own));
}

/** A change that replaces the machine. The list keeps it as it was, and Undo works as for any change. */
export function replace(changes: Partial<Work>, burstName = ""): void {
  batch(() => {
    stored = undefined;
    openId.value = newId();
    change(changes, burstName);
  });
}

export function remove(id: string): void {
  storage.removeEntry(id);
  unsaved.value = unsaved.peek().filter((entry) => entry.id !== id);
  // There may be room now.
  for (const entry of unsaved.peek()) put(entry);
  revision.value++;
  if (id === openId.peek()) reopen(machines()[0] ?? add(toWork(EXAMPLES[0])));
}

/** Whether another tab has changed or deleted the open entry. */
function isTaken(): boolean {
  const now = storage.readEntry(openId.peek())?.work;
  return !!stored && !(now && isSame(now, stored));
}

function keepOwnVersion(): void {
  if (last && isTaken()) select(add(last.work, last.changed));
}

/** The page may never run again. One that was asleep has not heard what other tabs did. */
function beforeLeaving(): void {
  commitDrafts();
  keepOwnVersion();
}

function save(now: Work): void {
  if (now === last?.work && last.id === openId.peek()) return;
  if (isTaken()) openId.value = newId();
  last = { id: openId.peek(), changed: last && isSame(last.work, now) ? last.changed : Date.now(), work: now };
  put(last);
  storage.writeLatest(last.id);
}

/** Whether `next` looks like a later version of `own`: it has the same name, and most of its lines. */
function continues(own: Work, next: Work | undefined): boolean {
  const [lines, later] = [own.text.split("\n").filter((line) => /\w/.test(line)), new Set(next?.text.split("\n"))];
  return next?.name === own.name && 2 * lines.filter((line) => later.has(line)).length >= lines.length;
}

/** The first release had all machines in one history. The last version of each becomes an entry. */
function keepSingleStore(works: Work[]): boolean {
  const entries = works.filter((own, index) => !continues(own, works[index + 1])).map((own) => add(own));
  const present = entries.at(-1);
  if (present) histories.set(present.id, { past: works.slice(0, -1), future: [] });
  if (present) storage.writeLatest(present.id);
  return unsaved.peek().length === 0;
}

/** Shows what this tab had before a reload, or in a new tab the latest machine, and starts saving. */
export function resume(): void {
  storage.moveSingleStores(keepSingleStore);
  const session = storage.readSession();
  const entry = session && storage.readEntry(session.id);
  if (session?.work) {
    show(entry && isSame(entry.work, session.work) ? { ...entry, work: session.work } : add(session.work), session);
  } else {
    const [all, latest] = [machines(), storage.readLatest()];
    show(entry ?? all.find(({ id }) => id === latest) ?? all[0] ?? add(toWork(EXAMPLES[0])));
  }
  work.subscribe(save);
  effect(() => storage.writeSession({ id: openId.value, work: work.value, past: past.value, future: future.value }));
  addEventListener("storage", () => {
    keepOwnVersion();
    revision.value++;
  });
  document.addEventListener("visibilitychange", () => document.hidden && beforeLeaving());
  addEventListener("pagehide", beforeLeaving);
  addEventListener("beforeunload", (event) => {
    beforeLeaving();
    if (unsaved.peek().length > 0) event.preventDefault();
  });
}
