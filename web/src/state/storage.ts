// What the browser keeps. Each machine has a key of its own in `localStorage`, which all tabs share. A tab's
// undo history is in `sessionStorage`, so it never takes a machine's room. Any access may be refused.

import { toWork, type History, type Work } from "./work";

/** A machine in the user's list. */
export interface Entry {
  id: string;
  /** In milliseconds since 1970. */
  changed: number;
  work: Work;
}

/** What a tab comes back to after a reload. */
export interface Session extends History {
  id: string;
  work?: Work;
}

const ENTRY = "fa2hdl-machine-";
const LATEST = "fa2hdl-latest";
const SESSION = "fa2hdl-tab";
/** The first release kept one history here, with the present work at its end. */
const SINGLE_STORE = "fa2hdl-workbench";

/** The history is written at each keystroke, so it is kept short. */
const MAX_STORED_STEPS = 30;
const MAX_STORED_HISTORY_LENGTH = 200_000;

function attempt<Result>(access: () => Result): Result | undefined {
  try {
    return access();
  } catch {
    return undefined;
  }
}

function write(storage: () => Storage, key: string, value: unknown): boolean {
  const set = (): boolean => {
    storage().setItem(key, JSON.stringify(value));
    return true;
  };
  return attempt(set) ?? false;
}

const shared = (): Storage => localStorage;
const own = (): Storage => sessionStorage;
const read = (storage: () => Storage, key: string): unknown => JSON.parse(storage().getItem(key) ?? "");

export function readEntry(id: string): Entry | undefined {
  return attempt(() => {
    const { changed, work } = read(shared, ENTRY + id) as Record<string, unknown>;
    return { id, changed: Number(changed) || 0, work: toWork(work) };
  });
}

export function readEntries(): Entry[] {
  const keys = attempt(() => Object.keys(localStorage)) ?? [];
  return keys.filter((key) => key.startsWith(ENTRY)).flatMap((key) => readEntry(key.slice(ENTRY.length)) ?? []);
}

/** Says whether the browser took it. */
export function writeEntry({ id, changed, work }: Entry): boolean {
  return write(shared, ENTRY + id, { changed, work });
}

export function removeEntry(id: string): void {
  attempt(() => localStorage.removeItem(ENTRY + id));
}

/** The machine that was last opened or changed, in any tab. */
export function readLatest(): string | undefined {
  return attempt(() => String(read(shared, LATEST)));
}

export function writeLatest(id: string): void {
  write(shared, LATEST, id);
}

export function readSession(): Session | undefined {
  return attempt(() => {
    const { id, work, past, future } = read(own, SESSION) as Session;
    return { id, work: work && toWork(work), past: past.map(toWork), future: future.map(toWork) };
  });
}

function lastSteps(steps: Work[]): Work[] {
  let length = 0;
  const fits = ({ text, files }: Work): boolean => {
    for (const own of [text, ...Object.values(files)]) length += own.length;
    return length <= MAX_STORED_HISTORY_LENGTH;
  };
  return steps.slice(-MAX_STORED_STEPS).reverse().filter(fits).reverse();
}

export function writeSession({ id, work, past, future }: Session): void {
  const isWritten = write(own, SESSION, { id, work, past: lastSteps(past), future: lastSteps(future) });
  // An older session would bring back older work.
  if (!isWritten && !write(own, SESSION, { id, past: [], future: [] })) attempt(() => own().removeItem(SESSION));
}

/**
 * Gives each history of the first release to `keep`, which says whether it is safe now. It is taken out
 * meanwhile, since it may fill the storage.
 */
export function moveSingleStores(keep: (works: Work[]) => boolean): void {
  for (const storage of [shared, own]) {
    const works = attempt(() => (read(storage, SINGLE_STORE) as unknown[]).map(toWork));
    if (!works) continue;
    attempt(() => storage().removeItem(SINGLE_STORE));
    if (!keep(works)) write(storage, SINGLE_STORE, works);
  }
}
