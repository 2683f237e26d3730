// The drawing of the work. Our own JSON is drawn as it stands, faults and all. Anything else is drawn from
// the JSON that the library makes of it, and becomes that JSON once the drawing is changed.

import { batch, computed, effect, signal } from "@preact/signals";
import { automaticPlaces } from "../diagram/layout";
import { sparePlace } from "../diagram/scene";
import { onSource, readingFlags } from "../engine/command";
import { Engine } from "../engine/engine";
import { errorOf, hasRemedy, type Request } from "../engine/protocol";
import { declareSymbols } from "../model/edits";
import { jflapLayout } from "../model/jflap";
import { inline, membersOf, parseValue, type Members } from "../model/json";
import { entersAny, linkKey, readLayout, readMachine, type Layout, type Machine } from "../model/machine";
import { withMembers } from "../model/patch";
import { layoutOf, writeMachine } from "../model/write";
import { Live } from "./live";
import { tell } from "./notice";
import { jsonText } from "./overrides";
import { changeEdited, edited, replaceEdited, trail, turnings } from "./parts";
import { stem, type Work } from "./work";

/** More than this cannot be read, and is slow to lay out. */
const MAX_STATES = 100;
const MAX_ARROWS = 400;
/** The limit on the DFA that is built to draw a regex. */
const MAX_DFA_STATES = "5000";
/** A part has the clock of its system. Any rate will do to draw it, and to find its ports. */
export const STAND_IN_CLOCK = "100 MHz";

export interface Drawing {
  machine: Machine;
  /** The JSON that `machine` was read from. */
  json: string;
  /** Whether that is the work's own text. */
  isOwn: boolean;
  /** The places that a text in another format gives. */
  layoutInFile?: Layout;
}

const ownText = computed(() => jsonText(edited.value));

const own = computed((): Drawing | undefined => {
  const machine = readMachine(ownText.value);
  return machine && { machine, json: ownText.value, isOwn: true };
});

/** Whether the file in sight has nothing in it yet. */
const isEmpty = computed(() => {
  const machine = own.value?.machine;
  // One state is a controller already, but a machine over symbols has none before its first arrow.
  const parts = machine?.kind === "controller" || machine?.keys.has("alphabet") ? machine.states : machine?.rules;
  return edited.value.text.trim() === "" || (parts?.length === 0 && !machine?.isStateless);
});

/** Whether there is nothing yet to make hardware of. */
export const isBlank = computed(() => trail.value.length === 0 && isEmpty.value);

export const isRegex = computed(() => edited.value.kind !== "file" || edited.value.name.endsWith(".regex"));

/** The flags with which `convert` gives the machine that is drawn. */
export const drawnForm = computed(() =>
  isRegex.value ? ["--to", edited.value.kind === "pattern" ? "dfa" : "min"] : [],
);

function conversion(more: Record<string, string> = {}): Request {
  const flags = { ...edited.value.flags, ...(isRegex.value && { "max-states": MAX_DFA_STATES }), ...more };
  return onSource({ ...edited.value, flags }, "convert", ...drawnForm.value);
}

const converted = new Live(() => (own.value || isEmpty.value ? undefined : conversion()));

/** A text without a start state, or a part without a clock, is read with this flag so that it can be drawn. */
const standIn = computed((): [flag: string, value: string] | undefined => {
  const error = errorOf(converted.fresh.value);
  if (trail.value.length > 0 && hasRemedy(error, "set-clock")) return ["clock", STAND_IN_CLOCK];
  const start = hasRemedy(error, "choose-start") ? error?.states[0] : undefined;
  return start === undefined ? undefined : ["start", start];
});

const convertedWithStandIn = new Live(() => standIn.value && conversion(Object.fromEntries([standIn.value])));

const text = computed(() => edited.value.text);

function isTooLarge({ states, rules }: Machine): boolean {
  return states.length > MAX_STATES || new Set(rules.map(({ from, to }) => linkKey(from, to))).size > MAX_ARROWS;
}

/** The drawing of the text as it is now, or why there is none. */
export const current = computed((): Drawing | "blank" | "waiting" | "unread" | "large" => {
  const lacking = standIn.value?.[0];
  const reply = (lacking ? convertedWithStandIn : converted).fresh.value;
  if (own.value) return isTooLarge(own.value.machine) ? "large" : own.value;
  if (isEmpty.value) return "blank";
  if (!reply) return "waiting";
  if (!reply.isYes) return hasRemedy(errorOf(reply), "raise-state-limit") ? "large" : "unread";
  const json = lacking ? withMembers(reply.stdout, [[lacking, undefined]]) : reply.stdout;
  const machine = readMachine(json);
  if (!machine || isTooLarge(machine)) return "large";
  return { machine, json, isOwn: false, layoutInFile: jflapLayout(text.value, machine.states) };
});

/** The last drawing that there was. It stays in sight while the text has a fault. */
const last = signal<Drawing | undefined>(undefined);
/** The places that were found automatically. */
const loose = signal<Layout>({ places: new Map(), bends: new Map() });
/** Counts the times that the whole drawing should be brought into view. */
export const fittings = signal(0);
/** The room that the drawing has, in pixels. */
export const room = signal({ x: 800, y: 400 });

let opened = turnings.peek();
effect(() => {
  const drawing = current.value;
  if (opened !== turnings.value) {
    opened = turnings.value;
    last.value = undefined;
    loose.value = { places: new Map(), bends: new Map() };
    fittings.value = fittings.peek() + 1;
  }
  // A text in another format is drawn a moment after it is opened, and may bring its own places.
  if (typeof drawing !== "string" && !drawing.isOwn && !last.peek()) fittings.value = fittings.peek() + 1;
  if (drawing !== "waiting" && drawing !== "unread") last.value = typeof drawing === "string" ? undefined : drawing;
});

const savedLayout = computed(() => edited.value.layout);

/** The places that are the user's, or the file's. Without them, the drawing is laid out as it changes. */
const placed = computed((): Layout | undefined => {
  const drawing = last.value;
  const isMovedAside = !!trail.value.at(-1)?.borrowed && savedLayout.value !== "";
  if (!drawing || (drawing.machine.places.size && !isMovedAside)) return drawing?.machine;
  const saved = readLayout(membersOf(parseValue(savedLayout.value)));
  return drawing.machine.states.some((state) => saved.places.has(state)) ? saved : drawing.layoutInFile;
});

/** The machine in sight, with a place for every state. */
export const shown = computed((): Machine | undefined => {
  const machine = last.value?.machine;
  if (!machine) return undefined;
  const { places: known, bends } = placed.value ?? loose.value;
  const places = new Map([...known].filter(([state]) => machine.states.includes(state)));
  for (const state of machine.states) if (!places.has(state)) places.set(state, sparePlace([...places.values()]));
  return { ...machine, places, bends };
});

export const isDrawnSystem = computed(() => membersOf(shown.value?.keys.get("instances")).size > 0);

/** The value of the key `layout`, unless the drawing is laid out automatically. */
export function placedLayout(): Members | undefined {
  return placed.value && shown.value && layoutOf(shown.value);
}

/** Whether the first layout is still to come. */
export const isUnplaced = computed(
  () => !!last.value?.machine.states.length && !placed.value && loose.value.places.size === 0,
);

export const layouts = new Engine();

/** Lays the drawing out afresh. */
export async function layOut(): Promise<void> {
  const drawing = last.peek();
  const places = drawing && (await automaticPlaces(drawing.machine, room.peek(), layouts));
  if (!places || outline.peek() !== outlineOf(drawing.machine)) return;
  const layout: Layout = { places, bends: new Map() };
  batch(() => {
    if (placed.peek()) arrange(layout);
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
  return machine?.states.length && !placed.value ? `${turnings.value} ${outline.value}` : "";
});
unplaced.subscribe((key) => key && void layOut());

/** The work with `json` for its text. The flags that said how to read the old text have done their job. */
export function asJson(json: string, old = edited.value): Partial<Work> {
  const flags = Object.entries(old.flags).filter(([name]) => !readingFlags.some((flag) => flag.name === name));
  return { kind: "file", name: `${stem(old)}.json`, text: json, layout: "", flags: Object.fromEntries(flags) };
}

function layoutText(machine: Machine): string {
  const layout = layoutOf(machine);
  return layout ? inline(layout) : "";
}

/** Changes the drawing, and so the text, which may then need other `files`. Says whether it could. */
export function edit(action: (machine: Machine) => void, burst = "", files = edited.value.files): boolean {
  const [drawing, before] = [current.value, shown.value];
  if (typeof drawing === "string" || !before) {
    tell(
      drawing === "large"
        ? "A machine this large is changed in its text."
        : "The drawing can be changed once the text can be read.",
    );
    return false;
  }
  const machine = structuredClone(before);
  action(machine);
  if (machine.kind === "controller" && machine.hasWildcard && entersAny(machine)) {
    tell("* stands for every state, so it cannot be the start, and no arrow can lead to it.");
    return false;
  }
  const symbols = declareSymbols(machine, before).map((symbol) => `\`${symbol}\``);
  const news = symbols.length ? [`The alphabet on the Signals tab now has ${symbols.join(", ")} too.`] : [];
  const write = (after: Machine): string => writeMachine(drawing.json, drawing.machine, after);
  const points = ({ places, bends }: Machine): string =>
    JSON.stringify([...new Set([...places.values(), ...bends.values()].map((own) => JSON.stringify(own)))]);
  // A part that gets a file of its own has told the user so.
  const wasBorrowed = !!trail.value.at(-1)?.borrowed;
  let isChanged: boolean;
  if (!drawing.isOwn) {
    news.push("The text is now JSON, so that it can follow the drawing. Undo brings the old text back.");
    isChanged = replaceEdited({ ...asJson(write(machine)), files }, burst);
  } else if (drawing.machine.places.size || points(machine) !== points(before)) {
    isChanged = changeEdited({ text: write(machine), layout: "", files }, burst);
  } else {
    // Nothing has moved, so the text gets no `layout`. The drawing still must not jump.
    const layout = isUnplaced.value ? "" : layoutText(machine);
    isChanged = changeEdited({ text: write({ ...machine, places: new Map() }), layout, files }, burst);
  }
  if (isChanged && news.length && !wasBorrowed) tell(news.join(" "));
  return isChanged;
}

/** Moves things. A text that cannot hold places is left as it is. */
export function arrange(layout: Layout, burst = ""): void {
  if (last.value?.isOwn && !trail.value.at(-1)?.borrowed) edit((machine) => Object.assign(machine, layout), burst);
  else if (shown.value) changeEdited({ layout: layoutText({ ...shown.value, ...layout }) }, burst);
}
