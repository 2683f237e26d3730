// The drawing of the work. Our own JSON is drawn as it stands, faults and all. Anything else is drawn from
// the JSON that the library makes of it, and becomes that JSON once the drawing is changed.

import { batch, computed, effect, signal } from "@preact/signals";
import { automaticPlaces } from "../diagram/layout";
import { sparePlace } from "../diagram/scene";
import { onSource, readingFlags } from "../engine/command";
import { Engine } from "../engine/engine";
import { errorOf, hasRemedy } from "../engine/protocol";
import { entersAny, linkKey, readMachine, writeMachine, type Layout, type Machine } from "../model/machine";
import { Live } from "./live";
import { tell } from "./notice";
import { change, openings, stem, work, type Work } from "./work";

/** More than this cannot be read, and is slow to lay out. */
const MAX_STATES = 100;
const MAX_ARROWS = 400;
/** The limit on the DFA that is built to draw a regex. */
const MAX_DFA_STATES = "5000";

export interface Drawing {
  machine: Machine;
  /** The JSON that `machine` was read from. */
  json: string;
  /** Whether that is the work's own text. */
  isOwn: boolean;
}

const ownText = computed(() => {
  const { kind, name, text } = work.value;
  return kind === "file" && /\.(json|txt)$/i.test(name) ? text : "";
});

const own = computed((): Drawing | undefined => {
  const machine = readMachine(ownText.value);
  return machine && { machine, json: ownText.value, isOwn: true };
});

/** Whether there is nothing yet to make hardware of. */
export const isBlank = computed(() => {
  const machine = own.value?.machine;
  // One state is a controller already, but a machine over symbols has none before its first arrow.
  const parts = machine?.kind === "controller" || machine?.keys.has("alphabet") ? machine.states : machine?.rules;
  return work.value.text.trim() === "" || (parts?.length === 0 && !machine?.isStateless);
});

export const isRegex = computed(() => work.value.kind !== "file" || work.value.name.endsWith(".regex"));

/** The flags with which `convert` gives the machine that is drawn. */
export const drawnForm = computed(() => (isRegex.value ? ["--to", work.value.kind === "pattern" ? "dfa" : "min"] : []));

const converted = new Live(() => {
  if (own.value || isBlank.value) return undefined;
  const flags = { ...work.value.flags, ...(isRegex.value && { "max-states": MAX_DFA_STATES }) };
  return onSource({ ...work.value, flags }, "convert", ...drawnForm.value);
});

function isTooLarge({ states, rules }: Machine): boolean {
  return states.length > MAX_STATES || new Set(rules.map(({ from, to }) => linkKey(from, to))).size > MAX_ARROWS;
}

/** The drawing of the text as it is now, or why there is none. */
export const current = computed((): Drawing | "blank" | "waiting" | "unread" | "large" => {
  const reply = converted.fresh.value;
  if (own.value) return isTooLarge(own.value.machine) ? "large" : own.value;
  if (isBlank.value) return "blank";
  if (!reply) return "waiting";
  if (!reply.isYes) return hasRemedy(errorOf(reply), "raise-state-limit") ? "large" : "unread";
  const machine = readMachine(reply.stdout);
  return machine && !isTooLarge(machine) ? { machine, json: reply.stdout, isOwn: false } : "large";
});

/** The last drawing that there was. It stays in sight while the text has a fault. */
const last = signal<Drawing | undefined>(undefined);
/** The places that the text does not hold. */
const loose = signal<Layout>({ places: new Map(), bends: new Map() });
/** Counts the times that the whole drawing should be brought into view. */
export const fittings = signal(0);
/** The room that the drawing has, in pixels. */
export const room = signal({ x: 800, y: 400 });

let opened = openings.peek();
effect(() => {
  const drawing = current.value;
  if (opened !== openings.value) {
    opened = openings.value;
    last.value = undefined;
    loose.value = { places: new Map(), bends: new Map() };
    fittings.value = fittings.peek() + 1;
  }
  if (drawing !== "waiting" && drawing !== "unread") last.value = typeof drawing === "string" ? undefined : drawing;
});

/** The machine in sight, with a place for every state. */
export const shown = computed((): Machine | undefined => {
  const machine = last.value?.machine;
  if (!machine) return undefined;
  const isLoose = machine.places.size === 0;
  const { places: known, bends } = isLoose ? loose.value : machine;
  const places = new Map([...known].filter(([state]) => machine.states.includes(state)));
  for (const state of machine.states) if (!places.has(state)) places.set(state, sparePlace([...places.values()]));
  return { ...machine, places, bends };
});

/** Whether the first layout is still to come. */
export const isUnplaced = computed(
  () => !!last.value?.machine.states.length && last.value.machine.places.size + loose.value.places.size === 0,
);

export const layouts = new Engine();

/** Lays the drawing out afresh. */
export async function layOut(): Promise<void> {
  const drawing = last.peek();
  const places = drawing && (await automaticPlaces(drawing.machine, room.peek(), layouts));
  if (!places || outline.peek() !== outlineOf(drawing.machine)) return;
  const layout: Layout = { places, bends: new Map() };
  batch(() => {
    if (last.peek()?.machine.places.size) arrange(layout);
    else loose.value = layout;
    fittings.value++;
  });
}

function outlineOf({ states, rules }: Machine): string {
  return JSON.stringify([states, [...new Set(rules.map(({ from, to }) => linkKey(from, to)))]]);
}

const outline = computed(() => last.value && outlineOf(last.value.machine));

// A text without places is laid out whenever its states or arrows change.
const unplaced = computed(() => {
  const machine = last.value?.machine;
  return machine?.states.length && !machine.places.size ? `${openings.value} ${outline.value}` : "";
});
unplaced.subscribe((key) => key && void layOut());

/** The work with `json` for its text. The flags that said how to read the old text have done their job. */
export function asJson(json: string): Partial<Work> {
  const flags = Object.entries(work.value.flags).filter(([name]) => !readingFlags.some((flag) => flag.name === name));
  return { kind: "file", name: `${stem(work.value)}.json`, text: json, flags: Object.fromEntries(flags) };
}

/** Changes the drawing, and so the text. Says whether it could. */
export function edit(action: (machine: Machine) => void, burst = ""): boolean {
  const [drawing, machine] = [current.value, structuredClone(shown.value)];
  if (typeof drawing === "string" || !machine) {
    tell(
      drawing === "large"
        ? "A machine this large is changed in its text."
        : "The drawing can be changed once the text can be read.",
    );
    return false;
  }
  action(machine);
  if (machine.kind === "controller" && machine.hasWildcard && entersAny(machine)) {
    tell("* stands for every state, so it cannot be the start, and no arrow can lead to it.");
    return false;
  }
  const text = writeMachine(drawing.json, drawing.machine, machine);
  if (!drawing.isOwn) tell("The text is now JSON, so that it can follow the drawing. Undo brings the old text back.");
  change(drawing.isOwn ? { text } : asJson(text), burst);
  return true;
}

/** Moves things. A text that cannot hold places is left as it is. */
export function arrange(layout: Layout, burst = ""): void {
  if (last.value?.isOwn) edit((machine) => Object.assign(machine, layout), burst);
  else loose.value = layout;
}
