// What the pointer, the keys and the toolbar do to the diagram.

import { batch } from "@preact/signals";
import { addState, freshName, removeState, renameState, setArrow, setCaption, toggleAccepting } from "../model/edits";
import { arrowLines, captionLines, quote, split, unquote } from "../model/grammar";
import { blank, endsOf, hasCaptions, linkKey, stateKey, type Layout, type Machine, type Point } from "../model/machine";
import { arrange, asJson, current, edit, shown } from "../state/drawing";
import { tell } from "../state/notice";
import { changeEdited } from "../state/parts";
import { add } from "./geometry";
import { sparePlace } from "./scene";
import { holdView, pending, reveal, selectedArrow, selectedState, selection, typing, view } from "./view";

/** Adds a state and selects it. Returns its name. */
export function newState(place?: Point): string | undefined {
  if (current.value === "blank") changeEdited(asJson(blank("automaton")));
  let name: string | undefined;
  const taken = [...(shown.value?.places.values() ?? [])];
  const spot = place ?? (taken.length ? sparePlace(taken) : add(view.value.centre, { x: -240, y: 0 }));
  holdView();
  edit((machine) => addState(machine, (name = freshName(machine)), spot));
  if (name !== undefined) selection.value = stateKey(name);
  reveal(spot);
  return name;
}

export function stateText(machine: Machine, state: string): string {
  if (!hasCaptions(machine)) return state;
  const caption = captionLines(machine, state).join(", ");
  return caption ? `${quote(state)} / ${caption}` : quote(state);
}

function arrowText(machine: Machine, from: string, to: string): string {
  return arrowLines(
    machine,
    machine.rules.filter((rule) => rule.from === from && rule.to === to),
  ).join("; ");
}

export function beginTyping(key = selection.value): void {
  if (key === undefined || !shown.value) return;
  const [from, to] = endsOf(key);
  typing.value = {
    key,
    isNew: false,
    text: to === undefined ? stateText(shown.value, from) : arrowText(shown.value, from, to),
  };
}

/** Asks for the label of an arrow. If it is there already, for one more. */
export function beginArrow(from: string, to: string): void {
  const machine = shown.value;
  if (!machine) return;
  const text = arrowText(machine, from, to);
  const mark = machine.kind === "automaton" || machine.kind === "moore" ? ", " : "; ";
  pending.value = text ? undefined : { from, to };
  typing.value = { key: linkKey(from, to), isNew: true, text: text && text + mark };
}

/** Renames a state, unless that would merge it with another. Says whether it did. */
export function rename(state: string, name: string, caption?: string): boolean {
  if (name === "" || (name !== state && shown.value?.states.includes(name))) {
    tell(name === "" ? "A state needs a name." : `There is a state called ${name} already.`);
    return false;
  }
  return edit((machine) => {
    renameState(machine, state, name);
    if (caption !== undefined) setCaption(machine, name, caption);
  });
}

/** Ends the typing of a label. Without `text` nothing changes. */
export function endTyping(text: string | undefined): void {
  const [typed, machine] = [typing.value, shown.value];
  if (!typed || !machine) return;
  const [from, to] = endsOf(typed.key);
  batch(() => {
    typing.value = pending.value = undefined;
    if (text === undefined) return;
    // A new arrow beside an old one begins with the old label. If nothing is added, the new one reads ε.
    const isEmpty = typed.isNew && text.trim() === typed.text.trim();
    if (isEmpty && machine.kind === "automaton") text = `${typed.text}ε`;
    else if (isEmpty && typed.text) return tell("No arrow was added, since it has no label.");
    else if (text === typed.text && text !== "") return;
    const label = text;
    if (to === undefined) {
      const [name = "", ...caption] = hasCaptions(machine) ? split(text, "/") : [text.trim()];
      const now = hasCaptions(machine) ? unquote(name) : name;
      // A new name alone keeps the outputs. Deleting a controller's outputs from the text takes them away.
      const hasCaption = caption.length > 0 || (machine.kind === "controller" && now === from);
      if (rename(from, now, hasCaption ? caption.join("/") : undefined)) selection.value = stateKey(now);
    } else if (text.trim() === "" && machine.kind !== "automaton" && machine.kind !== "controller") {
      tell("An arrow of this machine needs a label.");
    } else if (edit((drawn) => setArrow(drawn, from, to, label))) {
      selection.value = typed.isNew ? stateKey(to) : typed.key;
    }
  });
}

export function chooseTarget(): void {
  const from = selectedState.value?.name;
  if (from !== undefined) pending.value = pending.value?.isChoosing ? undefined : { from, to: from, isChoosing: true };
}

export function makeStart(): void {
  const state = selectedState.value;
  if (state) edit((machine) => machine.keys.set("start", state.name));
}

export function toggleSelected(): void {
  const state = selectedState.value;
  if (state && shown.value?.kind === "automaton") edit((machine) => toggleAccepting(machine, state.name));
}

export function removeSelected(): void {
  const [state, arrow] = [selectedState.value, selectedArrow.value];
  if (state) edit((machine) => removeState(machine, state.name));
  if (arrow) edit((machine) => setArrow(machine, arrow.from, arrow.to, undefined));
  selection.value = arrow && stateKey(arrow.from);
}

export function withPlace(state: string, place: Point): Layout {
  return { places: new Map(shown.value?.places).set(state, place), bends: new Map(shown.value?.bends) };
}

export function withBend(key: string, bend: number): Layout {
  return { places: new Map(shown.value?.places), bends: new Map(shown.value?.bends).set(key, bend) };
}

/** Moves the selected state, or bends the selected arrow. */
export function nudge(way: Point): void {
  const [state, arrow] = [selectedState.value, selectedArrow.value];
  holdView();
  if (state) arrange(withPlace(state.name, add(state.centre, way, 10)), state.key);
  if (arrow) arrange(withBend(arrow.key, arrow.bend + (way.x - way.y) * (arrow.from === arrow.to ? 15 : 8)), arrow.key);
}
