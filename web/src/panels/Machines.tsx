// The list of the user's machines, and the warning when the browser cannot keep one.

import { signal, useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { membersOf } from "../model/json";
import { readMachine, realStates } from "../model/machine";
import { downloadMachine, saveFiles } from "../state/downloads";
import { machines, openId, put, remove, reopen, unsaved } from "../state/machines";
import { jsonText } from "../state/overrides";
import { machineTab } from "../state/panels";
import type { Entry } from "../state/storage";
import { work, type Work } from "../state/work";
import { Button } from "../ui/controls";

export const showsMachines = signal(false);

/** What tells two machines of one name apart. */
function summary(own: Work): string {
  const machine = readMachine(jsonText(own));
  const states = machine && realStates(machine);
  const instances = [...membersOf(machine?.keys.get("instances")).keys()];
  if (instances.length) return `a system of ${instances.join(", ")}`;
  if (!states) return own.text.slice(0, 200).trim() || "empty";
  return states.length ? `${states.length} state${states.length > 1 ? "s" : ""}: ${states.join(", ")}` : "no states";
}

/** With seconds, if another machine of that name was changed in the same minute. */
function dateText({ id, changed, work: { name } }: Entry, all: Entry[]): string {
  const minute = (time: number): number => Math.floor(time / 60_000);
  const hasTwin = all.some(
    (other) => other.id !== id && other.work.name === name && minute(other.changed) === minute(changed),
  );
  return new Date(changed).toLocaleString(undefined, { dateStyle: "medium", timeStyle: hasTwin ? "medium" : "short" });
}

function List(): JSX.Element {
  // A deleted machine keeps its row while the list is open, so a slip can be taken back.
  const deleted = useSignal<Entry[]>([]);
  const kept = machines();
  const gone = deleted.value.filter((entry) => kept.every(({ id }) => id !== entry.id));
  const all = [...kept, ...gone].sort((a, b) => b.changed - a.changed);
  const row = (entry: Entry): JSX.Element => {
    const [{ id, work: own }, isGone] = [entry, gone.includes(entry)];
    const choose = (): void => {
      reopen(entry);
      if (own.kind !== "file") machineTab.value = "Text";
      showsMachines.value = false;
    };
    const toggle = (): void => {
      deleted.value = isGone ? gone.filter((other) => other !== entry) : [...gone, entry];
      if (isGone) put(entry);
      else remove(id);
    };
    return (
      <li key={id} class={isGone ? "gone" : undefined} aria-current={id === openId.value}>
        <Button kind="quiet" label={`Open ${own.name}`} isOff={isGone} onClick={choose}>
          <b>{own.name}</b> <small>{summary(own)}</small>
        </Button>
        {unsaved.value.includes(entry) && <span class="verdict error">not saved</span>}
        {id === openId.value && <span class="verdict">open</span>}
        <time>{dateText(entry, all)}</time>
        <Button kind="quiet" label={`${isGone ? "Restore" : "Delete"} ${own.name}`} onClick={toggle}>
          {isGone ? "Restore" : "Delete"}
        </Button>
      </li>
    );
  };
  return <ul class="machines">{all.map(row)}</ul>;
}

export function Machines(): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(
    () => (showsMachines.value ? dialog.current?.showModal() : dialog.current?.close()),
    [showsMachines.value],
  );
  return (
    <dialog
      ref={dialog}
      aria-label="My machines"
      onClose={({ currentTarget }) => (showsMachines.value = currentTarget.open)}
    >
      <h2>My machines</h2>
      <p class="aside">
        They are kept in this browser, until its data is cleared. Download a machine to keep it for good.
      </p>
      {showsMachines.value && <List />}
      <form method="dialog">
        <button class="primary">Close</button>
      </form>
    </dialog>
  );
}

export function StorageWarning(): JSX.Element | null {
  if (unsaved.value.length === 0) return null;
  const names = unsaved.value.map((entry) => entry.work.name).join(", ");
  const download = (): void => {
    for (const { id, work: own } of unsaved.value) {
      if (id === openId.value && work.value.kind === "file") downloadMachine();
      else saveFiles(own);
    }
  };
  return (
    <div class="message error" role="alert">
      <b>not saved</b>
      <div>
        The browser's storage is full or turned off, so {names} will be lost when this page is closed. Download your
        work, or make room under “My machines”.
      </div>
      <Button kind="quiet" onClick={download}>
        Download now
      </Button>
    </div>
  );
}
