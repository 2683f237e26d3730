// Keeps the board in step with the wall clock. The board itself runs in a worker, as the project's own `top`.

import { batch, computed, effect, signal } from "@preact/signals";
import { withoutLayouts } from "../engine/command";
import { Engine } from "../engine/engine";
import { errorOf, type Frame, type Panel, type PlayJob, type PowerUpJob, type Problem } from "../engine/protocol";
import { isBlank } from "../state/drawing";
import { hardwareTab } from "../state/panels";
import { openings, work } from "../state/work";
import { Pace } from "./pace";
import { chosenBoard, projectRequest } from "./project";

const FRAME_MS = 30;
/** The first frame gets the board through its reset, in which it would miss a key of the terminal. */
const START_S = 0.001;
/** A step gives up after so much of the board's time without a change. */
const LONGEST_STEP_S = 60;
const MAX_SCREEN_BYTES = 4000;

export const boardEngine = new Engine();

/** The parts of the board and their wiring. It stays in sight while the next one is made. */
export const panel = signal<Panel | undefined>(undefined);
/** Whether the board runs the work as it is now. */
export const isOn = signal(false);
/** Whether `panel` is that of the work as it is now. */
export const isPanelFresh = signal(false);
/** Why the board is off. */
export const fault = signal<Problem | undefined>(undefined);

/** What there is to see. */
export type Sight = Pick<Frame, "brightness" | "digits" | "states">;
const DARK: Sight = { brightness: {}, digits: [], states: {} };
export const sight = signal(DARK);
/** The clock cycles since power-up. */
export const elapsed = signal(0);
/** What the terminal has got. */
export const screen = signal<number[]>([]);
/** The terminal's rate, once the user has chosen one. */
export const baud = signal<number | undefined>(undefined);

export const isPaused = signal(false);
/** The seconds on the board in one real second: as the user wants, and as it is while the computer falls short. */
export const speed = signal(1);
export const trueSpeed = signal<number | undefined>(undefined);
/** The cycles that a step may still take. */
export const stepCycles = signal(0);
export const wasStepIdle = signal(false);

/** The switches, buttons and header pins that are on. */
export const contacts = signal<ReadonlySet<string>>(new Set());

/** What the user has done since the last frame. */
let pending: Pick<PlayJob, "touches" | "typed" | "baud"> = { touches: [], typed: [] };

export function touch(part: string, isClosed: boolean): void {
  if (contacts.value.has(part) === isClosed) return;
  contacts.value = new Set([...contacts.value, part].filter((own) => own !== part || isClosed));
  pending.touches.push([part, isClosed]);
}

export function type(text: string): void {
  pending.typed = [...pending.typed, ...new TextEncoder().encode(text)];
}

export function setBaud(rate: number): void {
  baud.value = pending.baud = rate;
}

/** Pauses, and runs until something changes or for so many cycles. */
export function step(cycles = LONGEST_STEP_S * (panel.value?.hertz ?? 0)): void {
  batch(() => {
    isPaused.value = true;
    stepCycles.value = cycles;
  });
}

export const isInSight = computed(() => hardwareTab.value === "Board" && !isBlank.value);

const wantedJob = computed(() => {
  if (!isInSight.value) return undefined;
  const { args, files } = withoutLayouts(projectRequest(work.value));
  return JSON.stringify({ kind: "powerUp", args: args.slice(1), files });
});

/** The job that switched the present board on. Another one takes its place to end it. */
let session: { job: string } | undefined;

export function restart(): void {
  const job = wantedJob.peek();
  if (job !== undefined) void powerUp((session = { job }));
}

async function powerUp(own: { job: string }): Promise<void> {
  batch(() => {
    isOn.value = isPanelFresh.value = wasStepIdle.value = false;
    trueSpeed.value = undefined;
    stepCycles.value = elapsed.value = 0;
    sight.value = DARK;
    screen.value = [];
  });
  const reply = await boardEngine.run(JSON.parse(own.job) as PowerUpJob);
  if (session !== own || !reply) return;
  batch(() => {
    panel.value = reply.panel ?? undefined;
    isPanelFresh.value = true;
    fault.value = errorOf(reply);
    isOn.value = reply.isYes;
  });
  const touches = [...contacts.peek()].map((part): [string, boolean] => [part, true]);
  pending = { touches, typed: [], baud: baud.peek() };
  if (reply.isYes && reply.panel) await play(own, reply.panel.hertz);
}

async function play(own: { job: string }, hertz: number): Promise<void> {
  const pace = new Pace(hertz);
  let isFirst = true;
  while (session === own) {
    const isWatched = isInSight.peek() && !document.hidden;
    const isRunning = isWatched && !isPaused.peek();
    const isStepping = isWatched && !isRunning && stepCycles.peek() > 0;
    const due = pace.due(performance.now(), isRunning ? speed.peek() : 0);
    const start = isFirst && isRunning ? Math.ceil(START_S * hertz) : 0;
    const cycles = isStepping ? stepCycles.peek() : due + start;
    trueSpeed.value = pace.shortfall;
    let isBehind = false;
    if (cycles > 0 || isFirst) {
      const job: PlayJob = { kind: "play", ...pending, cycles, stopsAtChange: isStepping };
      pending = { touches: [], typed: [] };
      const reply = await boardEngine.run(job);
      if (session !== own) return;
      if (!reply?.frame) return switchOff(errorOf(reply));
      if (isRunning && !isFirst) pace.ran(reply.frame.cycles);
      show(reply.frame, isStepping);
      isBehind = reply.frame.cycles < cycles;
      isFirst = false;
    }
    if (!isBehind) await new Promise((resume) => setTimeout(resume, FRAME_MS));
  }
}

function switchOff(cause: Problem | undefined): void {
  batch(() => {
    isOn.value = false;
    fault.value = cause;
    sight.value = DARK;
  });
}

function show(frame: Frame, isStep: boolean): void {
  const { cycles, digits, states, received, hasChanged } = frame;
  // The eye sees the average of a running LED. One that has stopped is on or off.
  const hasStopped = isPaused.peek() || cycles === 0;
  const brightness = hasStopped ? Object.fromEntries(frame.lit.map((part) => [part, 1])) : frame.brightness;
  batch(() => {
    const seen = { brightness, digits, states };
    if (JSON.stringify(seen) !== JSON.stringify(sight.peek())) sight.value = seen;
    if (received.length) screen.value = [...screen.peek(), ...received].slice(-MAX_SCREEN_BYTES);
    elapsed.value += cycles;
    const left = stepCycles.peek();
    wasStepIdle.value = isStep && !hasChanged && left > 1 && cycles === left;
    if (isStep || !isPaused.peek()) stepCycles.value = isStep && !hasChanged ? Math.max(0, left - cycles) : 0;
  });
}

// Another machine or another board starts with everything off.
effect(() => {
  void [openings.value, chosenBoard.value];
  contacts.value = new Set();
  panel.value = baud.value = fault.value = session = undefined;
  isPaused.value = false;
  restart();
});

// While its tab is out of sight, the board only waits.
wantedJob.subscribe((job) => job !== undefined && job !== session?.job && restart());
