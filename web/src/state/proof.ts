// The machine's properties, and what `fa2hdl prove` says of them.

import { batch, computed, signal } from "@preact/signals";
import { onDesign, withoutLayouts } from "../engine/command";
import { errorOf, type Request } from "../engine/protocol";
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

/** The property in which the proof has found an error, if it has found one there. */
export const faulty = computed((): Pick<Property, "kind" | "name"> | undefined => {
  const [error, job] = [errorOf(proof.fresh.value), proof.job.value];
  const text = job?.kind === "command" ? job.files[work.value.name] : undefined;
  const span = error && typeof text === "string" && spanOf(error, { ...work.value, text });
  if (!span) return undefined;
  for (const [kind, members] of entries(parseObject(text))) {
    const found = entries(members).find(([, { offset, length }]) => offset <= span.from && span.from < offset + length);
    if (found) return { kind, name: found[0] };
  }
  return undefined;
});

/** Opens the run that breaks an assertion or reaches a cover, at its last cycle. */
export function showRun({ name, kind, counterexample }: Outcome): void {
  if (!counterexample) return;
  setWord(counterexample.word);
  batch(() => {
    wantedStep.value = LAST_INPUT;
    machineTab.value = "Run";
  });
  tell(
    counterexample.is_word_enough
      ? `\`${name}\` ${kind === "cover" ? "matches" : "fails"} in the last cycle of this string.`
      : "This string is only what follows the last reset of the run. The `prove` command shows all of it.",
  );
}
