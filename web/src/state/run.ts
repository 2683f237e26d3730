// Strings run through the machine, and the step of one that is in sight.

import { computed, effect, signal } from "@preact/signals";
import { contacts, isInSight, sight } from "../board/player";
import { onDesign, optionOf } from "../engine/command";
import type { Reply, Request, Trace, TraceJob } from "../engine/protocol";
import { plain } from "../model/json";
import { ANY, linkKey, names, stateKey, type Machine, type Rule } from "../model/machine";
import { current, isBlank, isRegex, shown } from "./drawing";
import { Live } from "./live";
import { instancePath, trail } from "./parts";
import { work, type Work } from "./work";

/** A longer waveform makes the page slow. */
export const MAX_STEPS = 256;

export function traceJob({ args, files }: Pick<Request, "args" | "files">, words: string[]): TraceJob {
  return { kind: "trace", args, files, words, entries: MAX_STEPS + 1 };
}

export const runs = new Live(() => {
  const { word, strings } = work.value;
  return isBlank.value ? undefined : traceJob(onDesign(work.value, ""), [word, ...strings]);
});

/** The string that is stepped through, and then those of the list. */
export const traces = computed(() => runs.reply.value?.traces ?? []);

/** The words of `job` that cannot be read. */
export function unreadable({ words }: TraceJob, { traces }: Reply): string[] {
  return words.filter((_, index) => "problem" in (traces[index] ?? {}));
}

/** The work with only those test strings that can be read, as far as is known. */
export const tested = computed((): Work => {
  const [job, reply] = [runs.job.value, runs.reply.value];
  const bad = job?.kind === "trace" && reply ? unreadable(job, reply) : [];
  return { ...work.value, strings: work.value.strings.filter((word) => !bad.includes(word)) };
});

// A regex runs as its NFA, and `--moore` may split states. The drawn machine then gives the states to show.
const drawnRun = new Live(() => {
  const [drawing, { flags, word }] = [current.value, work.value];
  if (typeof drawing === "string" || trail.value.length > 0) return undefined;
  const isRestyled = drawing.machine.kind !== "automaton" && ("moore" in flags || "mealy" in flags);
  if (!isRegex.value && !isRestyled) return undefined;
  const args = ["drawn.json", ...(flags.undefined ? [`--undefined=${flags.undefined}`] : [])];
  return traceJob({ args, files: { "drawn.json": drawing.json } }, [word]);
});

export const trace = computed((): Trace | undefined => {
  const [[own], [drawn]] = [traces.value, drawnRun.reply.value?.traces ?? []];
  if (!own || "problem" in own) return undefined;
  if (!drawn || "problem" in drawn || drawn.length !== own.length) return own;
  return { ...own, states: drawn.states, guards: drawn.guards };
});

/** Whether an acceptor's answer comes in the cycle of its input. */
export const acceptsAtOnce = computed(
  () => !("moore" in work.value.flags) && optionOf(work.value, "mealy") !== undefined,
);

/** `undefined` until the user steps, so that nothing on the drawing is lit. */
export const wantedStep = signal<number | undefined>(undefined);
/** The wanted step that stands for the last input of a string whose length is not known yet. */
export const LAST_INPUT = -1;
export const lastStep = computed(() => Math.min(trace.value?.length ?? 0, MAX_STEPS));
export const step = computed(() => {
  if (!trace.value || wantedStep.value === undefined) return undefined;
  const wanted = wantedStep.value === LAST_INPUT ? Math.max(0, trace.value.length - 1) : wantedStep.value;
  return Math.min(wanted, lastStep.value);
});

const word = computed(() => work.value.word);
word.subscribe(() => (wantedStep.value = undefined));

/** The states that a trace means by `text`: one, or an NFA's set such as `{a,b}`, in the order of `states`. */
function membersIn(text: string | undefined, states: string[]): string[] {
  if (text === undefined || states.includes(text)) return text === undefined ? [] : [text];
  let rest = `${text.slice(1, -1)},`;
  const members: string[] = [];
  while (text.startsWith("{") && rest) {
    const state = states.filter((own) => rest.startsWith(`${own},`)).sort((a, b) => b.length - a.length)[0];
    if (state === undefined) break;
    members.push(state);
    rest = rest.slice(state.length + 1);
  }
  return members;
}

/** Whether a rule's `on` has this input. In a table over bits, `-` is any bit. */
function reads({ kind }: Machine, { keys }: Rule, input: string): boolean {
  const fits = (cube: string): boolean => Array.from(cube).every((bit, at) => bit === "-" || bit === input[at]);
  return names(keys.get("on")).some((on) => on === input || (kind === "bits" && fits(on)));
}

/** Those of a controller's `rules` that have the guard which held. With none, that is an `else` or no rule at all. */
function withGuard(rules: Rule[], guard: string | null): Rule[] {
  const when = ({ keys }: Rule): string => plain(keys.get("when") ?? "").trim();
  const isFree = (rule: Rule): boolean => /^(|else|true|1|1'b1)$/i.test(when(rule)) && !rule.keys.has("after");
  if (guard === null) return rules.filter(isFree);
  const same = rules.filter((rule) => !isFree(rule) && when(rule) === guard);
  // Guards that mean the same have one text in the library.
  return same.length ? same : rules.filter((rule) => !isFree(rule));
}

// The diagram follows the board or the run, whichever the user has turned to last.
effect(() => {
  void contacts.value;
  if (isInSight.value) wantedStep.value = undefined;
});

/** The state that the machine in sight has on the board. */
const playedState = computed(() => {
  // The states of a regex are only numbered, and these flags number them in another way than the drawing does.
  if (isRegex.value && ["mealy", "minimize", "no-minimize", "optimize"].some((flag) => flag in work.value.flags))
    return;
  const path = instancePath.value;
  const state = isInSight.value && path !== undefined ? sight.value.states[path] : undefined;
  return typeof state === "string" ? state : undefined;
});

/** The states that the board or the run is in, and the arrows that the run's next input takes. */
export const lit = computed((): Set<string> => {
  if (playedState.value !== undefined && step.value === undefined)
    return new Set(membersIn(playedState.value, shown.value?.states ?? []).map(stateKey));
  const [run, at, machine] = [trace.value, step.value, shown.value];
  if (!run || at === undefined || !machine || trail.value.length > 0) return new Set();
  const [now, next] = [membersIn(run.states[at], machine.states), membersIn(run.states[at + 1], machine.states)];
  const leaves = ({ from }: Rule): boolean => now.includes(from) || (machine.hasWildcard && from === ANY);
  const between = machine.rules.filter((rule) => leaves(rule) && next.includes(rule.to));
  let taken =
    machine.kind === "controller"
      ? withGuard(between, run.guards[at] ?? null).slice(0, 1)
      : between.filter((rule) => reads(machine, rule, run.steps[at]?.[0] ?? ""));
  // A label may be a range or a list, which only the library reads. A missing transition would have led to the trap.
  const isTrapped = (optionOf(work.value, "undefined") ?? "trap") === "trap";
  const isOverSymbols = machine.kind !== "controller" && machine.kind !== "bits";
  if (taken.length === 0 && isOverSymbols && now.length + next.length === 2) {
    taken = between.filter(({ keys }) => isTrapped || names(keys.get("on")).some((on) => /.[-,|]./.test(on)));
  }
  return new Set([...now.map(stateKey), ...taken.map(({ from, to }) => linkKey(from, to))]);
});
