// The keys of the diagram. Tab goes through its states and arrows, and what has the focus is selected.

import type { Point } from "../model/machine";
import { layOut } from "../state/drawing";
import {
  beginArrow,
  beginTyping,
  chooseTarget,
  makeStart,
  newState,
  nudge,
  removeSelected,
  toggleSelected,
} from "./actions";
import { scaled } from "./geometry";
import { fit, pan, pending, scene, selectedState, selection, zoomBy } from "./view";

export const ZOOM_STEP = 1.25;

const WAYS: Record<string, Point> = {
  arrowleft: { x: -1, y: 0 },
  arrowright: { x: 1, y: 0 },
  arrowup: { x: 0, y: -1 },
  arrowdown: { x: 0, y: 1 },
};

const COMMANDS: Record<string, () => unknown> = {
  n: () => newState(),
  t: chooseTarget,
  s: makeStart,
  a: toggleSelected,
  l: layOut,
  enter: confirm,
  f2: confirm,
  delete: removeSelected,
  backspace: removeSelected,
  escape: () => (pending.value ? (pending.value = undefined) : (selection.value = undefined)),
  "+": () => zoomBy(ZOOM_STEP),
  "=": () => zoomBy(ZOOM_STEP),
  "-": () => zoomBy(1 / ZOOM_STEP),
  0: fit,
};

function confirm(): void {
  const [arrow, target] = [pending.value, selectedState.value];
  if (arrow?.isChoosing && target) beginArrow(arrow.from, target.name);
  else beginTyping();
}

function go(way: Point): void {
  const { states } = scene.value;
  const at = states.findIndex(({ key }) => key === selection.value);
  if (pending.value?.isChoosing) selection.value = states.at((at + way.x + way.y) % states.length)?.key;
  else if (selection.value === undefined) pan(scaled(way, -40));
  else nudge(way);
}

export function onKeyDown(event: KeyboardEvent): void {
  const key = event.key.toLowerCase();
  const way = WAYS[key];
  const command = way ? () => go(way) : COMMANDS[key];
  if (!command || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  command();
}
