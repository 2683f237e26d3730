// The machine's properties, and what `fa2hdl prove` says of them.

import { batch, computed, signal } from "@preact/signals";
import { onDesign, optionOf, withoutLayouts } from "../engine/command";
import type { Problem, Request } from "../engine/protocol";
import { entries, membersOf, parseObject, plain } from "../model/json";
import { PROPERTY_KINDS } from "../model/machine";
import { isBlank, shown } from "./drawing";
import { Live } from "./live";
import { tell } from "./notice";
import { machineTab } from "./panels";
import { trail } from "./parts";
import { spanOf } from "./results";
import { LAST_INPUT, wantedStep } from "./run";
import { openings, setWord, work } from "./work";

/** Most proofs take a moment. One that takes longer gets more time only if the user asks. */
const USUAL_SECONDS = 20;
export const PATIENT_SECONDS = 120;

export interface Property {
  kind: string;
  name: string;
  text: string;
}

/** An item of `properties` in the output of `prove --json`. */
export interface Outcome {
  kind: string;
  name: string;
  /** Its text, on one line. */
  property: string;
  verdict: "proved" | "refuted" | "reached" | "unreachable" | "not-proved";
  counterexample: { word: string; is_word_enough: boolean } | null;
  error: string | null;
}

export const properties = computed(() =>
  PROPERTY_KINDS.flatMap((kind) =>
    [...membersOf(shown.value?.keys.get(kind))].map(([name, text]): Property => ({ kind, name, text: plain(text) })),
  ),
);

export const hasGoals = computed(() => properties.value.some(({ kind }) => kind !== "assume"));

export const isPatient = signal(false);
openings.subscribe(() => (isPatient.value = false));

export const proofRequest = (...more: string[]): Request => onDesign(work.value, "prove", ...more);

export const proof = new Live(() => {
  const isWanted = machineTab.value === "Properties" && trail.value.length === 0 && hasGoals.value && !isBlank.value;
  const seconds = isPatient.value ? PATIENT_SECONDS : USUAL_SECONDS;
  return isWanted ? withoutLayouts(proofRequest("--json", "--timeout", String(seconds))) : undefined;
});

/** Only those of the machine as it is now. */
export const outcomes = computed((): Outcome[] => {
  const json = proof.fresh.value?.stdout;
  return json ? (JSON.parse(json) as { properties: Outcome[] }).properties : [];
});

/** The property that is written at `offset` in the machine's `text`, if one is. */
function propertyAt(text: string, offset: number): Property | undefined {
  const root = parseObject(text);
  return properties.value.find(({ kind, name, text: expression }) => {
    if (root) {
      const node = new Map(entries(new Map(entries(root)).get(kind))).get(name);
      return !!node && node.offset <= offset && offset < node.offset + node.length;
    }
    // The page cannot parse Mermaid's YAML, so it looks for the expression with its name before it.
    const start = text.lastIndexOf(expression, offset);
    const key = /([^\s"'{,]+)["']?\s*:\s*["']?$/.exec(text.slice(Math.max(0, start - name.length - 80), start))?.[1];
    return start >= 0 && offset <= start + expression.length && key === name;
  });
}

/** The errors, warnings and notes of the proof, each with the property that it is about, if any. */
export const remarks = computed((): { problem: Problem; property?: Property }[] => {
  const job = proof.job.value;
  const text = job?.kind === "command" ? job.files[work.value.name] : undefined;
  if (typeof text !== "string") return [];
  return (proof.fresh.value?.problems ?? []).map((problem) => {
    const span = spanOf(problem, { ...work.value, text });
    return { problem, property: span && propertyAt(text, span.from) };
  });
});

/** Opens the run that breaks an assertion or reaches a cover, at its last cycle. */
export function showRun({ name, kind, counterexample }: Outcome): void {
  if (!counterexample) return;
  setWord(counterexample.word);
  batch(() => {
    wantedStep.value = LAST_INPUT;
    machineTab.value = "Run";
  });
  const meaning = counterexample.is_word_enough
    ? `\`${name}\` ${kind === "cover" ? "matches" : "fails"} in the last cycle of this string.`
    : "This string is only what follows the last reset of the run. The `prove` command shows all of it.";
  const isRegistered = optionOf(work.value, "registered") !== undefined;
  tell(
    isRegistered
      ? `${meaning} The proof is with “Registered”, but Run shows the outputs without their flip-flops.`
      : meaning,
  );
}
