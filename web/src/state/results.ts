// The design of the work, and its problems at their places.

import { computed, effect, signal } from "@preact/signals";
import { designRequest, expressions } from "../engine/command";
import { hasRemedy, type Problem } from "../engine/protocol";
import { linkKey, stateKey, type Span } from "../model/machine";
import { fileIn } from "../model/references";
import { current, isBlank } from "./drawing";
import { Live } from "./live";
import { edited } from "./parts";
import { openings, work, type Work } from "./work";

export const design = new Live(() => (isBlank.value ? undefined : designRequest(work.value)));

/** The last HDL that there was. It stays in sight while there is an error. */
export const hdl = signal("");
openings.subscribe(() => (hdl.value = ""));
effect(() => {
  const [text] = Object.values(design.fresh.value?.files ?? {});
  if (text !== hdl.value && (text !== undefined || isBlank.value)) hdl.value = text ?? "";
});

export interface Placed extends Problem {
  /** Its place, in the work's own file or in another of its files. */
  file: string;
  span?: Span;
  /** The states or arrows that it is about, by `stateKey` and `linkKey`. */
  parts: string[];
}

export function spanOf({ place }: Problem, now: Work): Span | undefined {
  // Among several regexes, the library does not say which one it means.
  if (!place || (now.kind === "file" ? place.file !== now.name : expressions(now).length !== 1)) return undefined;
  const lines = now.text.split("\n");
  const index = now.kind === "file" ? place.line - 1 : lines.findIndex(Boolean);
  const start = lines.slice(0, index).reduce((sum, line) => sum + line.length + 1, 0);
  const characters = Array.from(lines[index] ?? "");
  const offset = (count: number): number =>
    Math.min(now.text.length, start + characters.slice(0, count).join("").length);
  return { from: offset(place.column - 1), to: offset(place.column - 1 + place.length) };
}

export const problems = computed((): Placed[] => {
  const drawing = current.value;
  return (design.reply.value?.problems ?? []).map((problem) => {
    const named = problem.place?.file ?? "";
    const text = named === work.value.name ? undefined : fileIn(work.value.files, named);
    const owner = text === undefined ? work.value : { ...work.value, name: named, text };
    const [file, span] = [owner.name, spanOf(problem, owner)];
    // Any state could be the start, and none is at fault.
    const isUnmarked = hasRemedy(problem, "choose-start") || file !== edited.value.name;
    if (typeof drawing === "string" || isUnmarked) return { ...problem, file, span, parts: [] };
    const { machine, isOwn } = drawing;
    const holds = (outer?: Span): boolean =>
      isOwn && !!span && !!outer && outer.from <= span.from && span.from < outer.to;
    const links = machine.rules.filter((rule) => holds(rule.span)).map(({ from, to }) => linkKey(from, to));
    const states = machine.states.filter(
      (state) => problem.states.includes(state) || machine.spans.some(([own, at]) => own === state && holds(at)),
    );
    const declared = isOwn ? machine.spans.find(([state]) => state === states[0])?.[1] : undefined;
    return { ...problem, file, span: span ?? declared, parts: links.length ? links : states.map(stateKey) };
  });
});
