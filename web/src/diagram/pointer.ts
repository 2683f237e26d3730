// Mouse, pen and touch on the diagram.

import { batch } from "@preact/signals";
import { endsOf, type Point } from "../model/machine";
import { arrange } from "../state/drawing";
import { beginArrow, beginTyping, newState, withBend, withPlace } from "./actions";
import { add, bendThrough, between, length, minus, reach } from "./geometry";
import type { ArrowShape, StateShape } from "./scene";
import { dragged, holdView, pan, pending, scene, selection, toDrawing, zoomBy } from "./view";

/** A press that moves less is a click. */
const SLACK = 5;
/** Browsers send no `dblclick` for touch, so two clicks are timed here. */
export const DOUBLE_CLICK = { ms: 450, pixels: 20 };
/** Within this, a state lines up with another, and an arrow becomes straight. */
const SNAP = 7;

interface Gesture {
  move(point: Point, pixels: Point): void;
  end?(point: Point): void;
}

const pointers = new Map<number, Point>();
let press: { pixel: Point; key: string | undefined; gesture: Gesture; hasMoved: boolean } | undefined;
let lastClick = { pixel: { x: 0, y: 0 }, time: -Infinity };

function pixelOf(event: MouseEvent): Point {
  const { left, top } = (event.currentTarget as Element).getBoundingClientRect();
  return { x: event.clientX - left, y: event.clientY - top };
}

const stateNamed = (name: string): StateShape | undefined => scene.value.states.find((state) => state.name === name);
const stateAt = (point: Point): StateShape | undefined =>
  scene.value.states.findLast((state) => reach(state, point, 14) < 1);

function keepLayout(): void {
  const layout = dragged.value;
  batch(() => {
    dragged.value = undefined;
    if (layout) arrange(layout);
  });
}

function moving({ name, centre }: StateShape, grip: Point): Gesture {
  const others = scene.value.states.filter((state) => state.name !== name).map((state) => state.centre);
  const move = (point: Point): void => {
    const place = add(centre, minus(point, grip));
    const snapped = (axis: "x" | "y"): number =>
      others.find((other) => Math.abs(other[axis] - place[axis]) < SNAP)?.[axis] ?? place[axis];
    dragged.value = withPlace(name, { x: snapped("x"), y: snapped("y") });
  };
  return { move, end: keepLayout };
}

function bending(arrow: ArrowShape, grip: Point): Gesture {
  const from = stateNamed(arrow.from)?.centre ?? grip;
  const to = arrow.from === arrow.to ? undefined : stateNamed(arrow.to)?.centre;
  const move = (point: Point): void => {
    const bend = arrow.bend + bendThrough(from, to, point) - bendThrough(from, to, grip);
    const even = to ? 0 : Math.round(bend / 90) * 90;
    dragged.value = withBend(arrow.key, Math.abs(bend - even) < SNAP ? even : bend);
  };
  return { move, end: keepLayout };
}

/** An arrow that ends in the open gets a new state. */
function linking(from: string): Gesture {
  return {
    move: (point) => (pending.value = { from, to: stateAt(point)?.name ?? point }),
    end(point) {
      pending.value = undefined;
      const to = stateAt(point)?.name ?? newState(point);
      if (to !== undefined) beginArrow(from, to);
    },
  };
}

export function onPointerDown(event: PointerEvent): void {
  if (event.button !== 0) return;
  const [svg, target, pixel] = [event.currentTarget as SVGElement, event.target as Element, pixelOf(event)];
  const part = target.closest<SVGElement>("[data-key]");
  const key = part?.dataset.key;
  // The focus is set here, so that the browser does not take it from the label that this click may open.
  event.preventDefault();
  (part ?? svg).focus({ preventScroll: true });
  svg.setPointerCapture(event.pointerId);
  pointers.set(event.pointerId, pixel);
  if (pointers.size > 1) return abandon();
  holdView();
  selection.value = key;
  const [state, arrow] = [
    scene.value.states.find((own) => own.key === key),
    scene.value.arrows.find((own) => own.key === key),
  ];
  let gesture: Gesture = { move: (_, pixels) => pan(pixels) };
  if (arrow) gesture = bending(arrow, toDrawing(pixel));
  if (state) gesture = event.shiftKey || target.matches(".rim") ? linking(state.name) : moving(state, toDrawing(pixel));
  press = { pixel, key, gesture, hasMoved: false };
}

export function onPointerMove(event: PointerEvent): void {
  const [pixel, before] = [pixelOf(event), pointers.get(event.pointerId)];
  if (!before) return;
  const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
  pointers.set(event.pointerId, pixel);
  if (other) {
    zoomBy(length(minus(pixel, other)) / (length(minus(before, other)) || 1), between(pixel, other));
    pan(minus(between(pixel, other), between(before, other)));
  } else if (press && (press.hasMoved ||= length(minus(pixel, press.pixel)) > SLACK)) {
    press.gesture.move(toDrawing(pixel), minus(pixel, before));
  }
}

export function onPointerUp(event: PointerEvent): void {
  const [pixel, ended] = [pixelOf(event), press];
  pointers.delete(event.pointerId);
  press = undefined;
  if (ended?.hasMoved) ended.gesture.end?.(toDrawing(pixel));
  else if (ended) click(ended.key, pixel, event.timeStamp);
}

function click(key: string | undefined, pixel: Point, time: number): void {
  const isDouble =
    time - lastClick.time < DOUBLE_CLICK.ms && length(minus(pixel, lastClick.pixel)) < DOUBLE_CLICK.pixels;
  const from = pending.value?.isChoosing ? pending.value.from : undefined;
  lastClick = { pixel, time: isDouble || from !== undefined ? -Infinity : time };
  if (from !== undefined) {
    pending.value = undefined;
    if (key !== undefined && endsOf(key).length === 1) beginArrow(from, endsOf(key)[0]);
  } else if (isDouble) {
    if (key === undefined) newState(toDrawing(pixel));
    else beginTyping(key);
  }
}

function abandon(): void {
  press = dragged.value = pending.value = undefined;
}

export function onPointerCancel(event: PointerEvent): void {
  pointers.delete(event.pointerId);
  abandon();
}

/** A touchpad's pinch comes as a wheel with Ctrl. Where the page scrolls, the plain wheel is left to it. */
export function onWheel(event: WheelEvent): void {
  const isZoom = event.ctrlKey || event.metaKey;
  if (!isZoom && document.documentElement.scrollHeight > innerHeight) return;
  event.preventDefault();
  if (isZoom) zoomBy(Math.exp(-Math.max(-25, Math.min(25, event.deltaY)) / 100), pixelOf(event));
  else pan({ x: -event.deltaX, y: -event.deltaY });
}
