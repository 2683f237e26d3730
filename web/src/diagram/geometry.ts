// Points, and the curves of arrows between ellipses.

import type { Point } from "../model/machine";

export interface Ellipse {
  centre: Point;
  radii: Point;
}

export interface Route {
  path: string;
  /** The tip of the arrowhead, and a point that it comes from. */
  head: [Point, Point];
  /** The centre of the label. */
  label: Point;
  /** Points along the way, to find what it runs into. */
  samples: Point[];
}

export const add = (a: Point, b: Point, times = 1): Point => ({ x: a.x + b.x * times, y: a.y + b.y * times });
export const minus = (a: Point, b: Point): Point => add(a, b, -1);
export const scaled = ({ x, y }: Point, factor: number): Point => ({ x: x * factor, y: y * factor });
export const length = ({ x, y }: Point): number => Math.hypot(x, y);
export const between = (a: Point, b: Point, share = 0.5): Point => add(a, minus(b, a), share);
const unit = (way: Point): Point => (length(way) > 0 ? scaled(way, 1 / length(way)) : { x: 1, y: 0 });
const heading = (degrees: number): Point => ({
  x: Math.cos((degrees * Math.PI) / 180),
  y: Math.sin((degrees * Math.PI) / 180),
});
const written = ({ x, y }: Point): string => `${x.toFixed(1)},${y.toFixed(1)}`;

/** The left-hand side of the way from `from` to `to`. */
function leftOf(from: Point, to: Point): Point {
  const { x, y } = unit(minus(to, from));
  return { x: y, y: -x };
}

/** Below 1 for a point that is inside the ellipse, or within `margin` of it. */
export function reach({ centre, radii }: Ellipse, point: Point, margin = 0): number {
  return Math.hypot((point.x - centre.x) / (radii.x + margin), (point.y - centre.y) / (radii.y + margin));
}

export function rim(ellipse: Ellipse, way: Point): Point {
  return add(ellipse.centre, unit(way), 1 / reach(ellipse, add(ellipse.centre, unit(way))));
}

/** The centre of a label of `size` that just clears `point` on its `side`. */
function beside(point: Point, side: Point, size: Point): Point {
  return add(point, side, (Math.abs(side.x) * size.x + Math.abs(side.y) * size.y) / 2 + 4);
}

/** A quadratic curve whose middle is `bend` to the left of the straight line. `stop` is where along it the label is. */
export function arc(from: Ellipse, to: Ellipse, bend: number, label: Point, stop = 0.5): Route {
  const left = leftOf(from.centre, to.centre);
  const middle = add(between(from.centre, to.centre), left, bend);
  const aim = add(middle, left, bend);
  const [start, end] = [rim(from, minus(aim, from.centre)), rim(to, minus(aim, to.centre))];
  const control = bend === 0 ? between(start, end) : minus(scaled(middle, 2), between(start, end));
  const at = (t: number): Point => between(between(start, control, t), between(control, end, t), t);
  // The label of a straight arrow stands above it.
  const isLeft = bend === 0 ? left.y < 0.01 : bend > 0;
  const count = Math.min(40, Math.ceil(length(minus(end, start)) / 16) + 1);
  return {
    path: `M${written(start)} Q${written(control)} ${written(end)}`,
    head: [end, at(0.9)],
    label: beside(at(stop), scaled(left, isLeft ? 1 : -1), label),
    samples: Array.from({ length: count }, (_, index) => at((index + 0.5) / count)),
  };
}

const LOOP_HEIGHT = 32;

export function loop(state: Ellipse, degrees: number, label: Point): Route {
  const way = heading(degrees);
  const [foot, across] = [rim(state, way), { x: -way.y, y: way.x }];
  const [start, end] = [-1, 1].map((side) => rim(state, minus(add(foot, across, side * 11), state.centre))) as [
    Point,
    Point,
  ];
  const handle = (side: number): Point => add(add(foot, way, LOOP_HEIGHT * 1.36), across, side * 32);
  const top = add(foot, way, LOOP_HEIGHT);
  return {
    path: `M${written(start)} C${written(handle(-1))} ${written(handle(1))} ${written(end)}`,
    head: [end, add(end, add(way, across, 0.3))],
    label: beside(top, way, label),
    samples: [top, between(start, handle(-1), 0.45), between(end, handle(1), 0.45)],
  };
}

/** The bend that takes an arrow, or a loop, through `point`. */
export function bendThrough(from: Point, to: Point | undefined, point: Point): number {
  const way = minus(point, from);
  if (!to) return (Math.atan2(way.y, way.x) * 180) / Math.PI;
  const left = leftOf(from, to);
  return way.x * left.x + way.y * left.y;
}

export function arrowhead([tip, tail]: [Point, Point]): string {
  const [base, left] = [add(tip, unit(minus(tail, tip)), 10), leftOf(tail, tip)];
  return [tip, add(base, left, 3.6), add(base, left, -3.6)].map(written).join(" ");
}
