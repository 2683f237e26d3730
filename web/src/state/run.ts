// Strings run through the machine, and the step of one that is in sight.

import { computed, signal } from "@preact/signals";
import { onDesign, optionOf } from "../engine/command";
import type { Request, Trace, TraceJob } from "../engine/protocol";
import { ANY, linkKey, names, stateKey, type Rule } from "../model/machine";
import { current, isBlank, isRegex, shown } from "./drawing";
import { Live } from "./live";
import { work } from "./work";

/** A longer waveform makes the page slow. */
export const MAX_STEPS = 256;

function traceJob({ args, files }: Pick<Request, "args" | "files">, words: string[]): TraceJob {
  return { kind: "trace", args, files, words, entries: MAX_STEPS + 1 };
}

export const runs = new Live(() => {
  const { word, strings } = work.value;
  return isBlank.value ? undefined : traceJob(onDesign(work.value, ""), [word, ...strings]);
});

/** The string that is stepped through, and then those of the list. */
export const traces = computed(() => runs.reply.value?.traces ?? []);

// A regex runs as its NFA, and `--moore` may split states. The drawn machine then gives the states to show.
const drawnRun = new Live(() => {
  const [drawing, { flags, word }] = [current.value, work.value];
  if (typeof drawing === "string") return undefined;
  const isRestyled = drawing.machine.kind !== "automaton" && ("moore" in flags || "mealy" in flags);
  if (!isRegex.value && !isRestyled) return undefined;
  const args = ["drawn.json", ...(flags.undefined ? [`--undefined=${flags.undefined}`] : [])];
  return traceJob({ args, files: { "drawn.json": drawing.json } }, [word]);
});

export const trace = computed((): Trace | undefined => {
  const [[own], [drawn]] = [traces.value, drawnRun.reply.value?.traces ?? []];
  if (!own || "problem" in own) return undefined;
  return drawn && !("problem" in drawn) && drawn.length === own.length ? { ...own, states: drawn.states } : own;
});

/** Whether an acceptor's answer comes in the cycle of its input. */
export const acceptsAtOnce = computed(
  () => !("moore" in work.value.flags) && optionOf(work.value, "mealy") !== undefined,
);

/** `undefined` until the user steps, so that nothing on the drawing is lit. */
export const wantedStep = signal<number | undefined>(undefined);
export const lastStep = computed(() => Math.min(trace.value?.length ?? 0, MAX_STEPS));
export const step = computed(() =>
  trace.value && wantedStep.value !== undefined ? Math.min(wantedStep.value, lastStep.value) : undefined,
);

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

/** The states that the run is in, and the arrows that its next input takes. */
export const lit = computed((): Set<string> => {
  const [run, at, machine] = [trace.value, step.value, shown.value];
  if (!run || at === undefined || !machine) return new Set();
  const [now, next] = [membersIn(run.states[at], machine.states), membersIn(run.states[at + 1], machine.states)];
  const input = run.steps[at]?.[0] ?? "";
  const leaving = (sources: string[]): Rule[] =>
    machine.rules.filter(({ from, to }) => sources.includes(from) && next.includes(to));
  // Where a state stays, no rule need have been taken.
  const isByWildcard = machine.hasWildcard && now[0] !== next[0] && leaving(now).length === 0;
  const between = leaving(isByWildcard ? [ANY] : now);
  const taken = between.filter(({ keys }) => now.length + next.length === 2 || names(keys.get("on")).includes(input));
  return new Set([...now.map(stateKey), ...taken.map(({ from, to }) => linkKey(from, to))]);
});
