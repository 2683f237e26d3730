// What is in sight of the diagram, what is selected, and what is being typed or dragged.

import { computed, effect, signal } from "@preact/signals";
import type { Layout, Point } from "../model/machine";
import { fittings, room, shown } from "../state/drawing";
import { turnings } from "../state/parts";
import { add, between, minus, scaled } from "./geometry";
import { bounds, sceneOf, type Scene } from "./scene";

const [MIN_ZOOM, MAX_FITTED_ZOOM, MAX_ZOOM] = [0.1, 1.15, 4];
const MARGIN = 56;

/** The layout during a drag, before it goes into the text. */
export const dragged = signal<Layout | undefined>(undefined);

export const scene = computed((): Scene =>
  shown.value ? sceneOf({ ...shown.value, ...dragged.value }) : { states: [], arrows: [], clashes: 0 },
);

/** The key of a state or an arrow. */
export const selection = signal<string | undefined>(undefined);
export const selectedState = computed(() => scene.value.states.find(({ key }) => key === selection.value));
export const selectedArrow = computed(() => scene.value.arrows.find(({ key }) => key === selection.value));

/** The state or arrow whose label is being typed. The arrow may be a new one. */
export const typing = signal<{ key: string; text: string; isNew: boolean } | undefined>(undefined);

/** An arrow that is being drawn: by a drag, or with `isChoosing` by picking its target. */
export const pending = signal<{ from: string; to: string | Point; isChoosing?: boolean } | undefined>(undefined);

/** The point of the drawing that is in the middle of the window, and the pixels to one unit. */
export const view = signal({ centre: { x: 0, y: 0 }, zoom: 1 });

/** Whether the view follows the window's size. It stops once the user moves something. */
let isFitted = true;

export function holdView(): void {
  isFitted = false;
}

export function toDrawing(pixel: Point): Point {
  const { centre, zoom } = view.value;
  return add(centre, add(pixel, room.value, -0.5), 1 / zoom);
}

export function toPixel(point: Point): Point {
  const { centre, zoom } = view.value;
  return add(scaled(room.value, 0.5), minus(point, centre), zoom);
}

export function fit(): void {
  const [[low, high], { x, y }] = [bounds(scene.peek()), room.peek()];
  const size = minus(high, low);
  const zoom = size.x === 0 ? 1 : Math.min(MAX_FITTED_ZOOM, (x - MARGIN / 2) / size.x, (y - MARGIN) / size.y);
  view.value = { centre: between(low, high), zoom: Math.max(MIN_ZOOM, zoom) };
  isFitted = true;
}

export function pan(pixels: Point): void {
  const { centre, zoom } = view.value;
  view.value = { centre: add(centre, pixels, -1 / zoom), zoom };
  holdView();
}

/** What is at `pixel` stays there. */
export function zoomBy(factor: number, pixel = scaled(room.value, 0.5)): void {
  const fixed = toDrawing(pixel);
  view.value = { ...view.value, zoom: Math.min(MAX_ZOOM, Math.max(MIN_ZOOM, view.value.zoom * factor)) };
  pan(minus(pixel, toPixel(fixed)));
}

/** Pans no more than is needed to show `point`. */
export function reveal(point: Point): void {
  const [pixel, { x, y }] = [toPixel(point), room.value];
  const shift = (at: number, size: number): number => (at < 0 ? MARGIN - at : at > size ? size - MARGIN - at : 0);
  if (shift(pixel.x, x) || shift(pixel.y, y)) pan({ x: shift(pixel.x, x), y: shift(pixel.y, y) });
}

turnings.subscribe(() => (selection.value = typing.value = pending.value = undefined));
// The drawing may change in the same batch.
fittings.subscribe(() => queueMicrotask(fit));
effect(() => {
  if (room.value.x > 0 && isFitted) fit();
});
