// The places that a JFLAP file gives its states. The library reads all the rest.

import type { Layout, Point } from "./machine";

/** JFLAP's circles are smaller than ours. */
const SCALE = 1.3;

function pointIn(element: Element | null | undefined): Point | undefined {
  const [x = NaN, y = NaN] = ["x", "y"].map((axis) => parseFloat(element?.querySelector(axis)?.textContent ?? ""));
  return Math.abs(x) < 1e5 && Math.abs(y) < 1e5 ? { x: x * SCALE, y: y * SCALE } : undefined;
}

/** `states` are the names that the library has given, which begin with the file's own states in their order. */
export function jflapLayout(text: string, states: string[]): Layout | undefined {
  if (!/^\s*</.test(text) || !text.includes("<structure")) return undefined;
  const file = new DOMParser().parseFromString(text.trimStart(), "text/xml");
  const all = (selector: string): Element[] => [...file.querySelectorAll(selector)];
  const textOf = (element: Element, tag: string): string | undefined => element.querySelector(tag)?.textContent?.trim();
  // JFLAP 8 keeps the points apart from the states.
  const apart = new Map(all("state_point").map((entry) => [textOf(entry, "state"), entry]));
  const points = apart.size
    ? all("[type=state_set] > state").map((state) => pointIn(apart.get(textOf(state, "id"))))
    : all("state[id], block[id]").map(pointIn);
  const places = new Map<string, Point>();
  for (const [index, state] of states.entries()) {
    const point = points[index];
    if (point) places.set(state, point);
  }
  // A program that knows no layout writes one point for all.
  const distinct = new Set([...places.values()].map(({ x, y }) => `${x} ${y}`));
  return places.size === states.length && distinct.size === places.size ? { places, bends: new Map() } : undefined;
}
