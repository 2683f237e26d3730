// The shapes of a machine's diagram. An arrow that the user has not bent takes, greedily, the gentlest
// curve that keeps clear of the states and of the arrows and labels before it.

import { isAccepting, isStart } from "../model/edits";
import { arrowLines, captionLines } from "../model/grammar";
import { ANY, linkKey, stateKey, type Machine, type Point, type Rule } from "../model/machine";
import { add, arc, length, loop, minus, reach, rim, scaled, type Ellipse, type Route } from "./geometry";
import { summary } from "./summary";

export const FONT = "15px Helvetica, Arial, sans-serif";
export const LINE_HEIGHT = 18;
export const START_LENGTH = 34;
const MIN_RADIUS = 26;
/** All states are circles of one size while that size is within this. */
const MAX_RADIUS = 44;
const MAX_LINE_LENGTH = 44;
const MAX_LINES = 8;
/** With more arrows, trying several curves for each would make dragging jerky. */
const MAX_FITTED_ARROWS = 80;
/** Curves that are nearer than this look like one. */
const CLOSE = 9;
/** The room that an arrow should leave around a state that it passes. */
const STATE_MARGIN = 12;
/** Where along its arrow a label may stand, from the best. */
const LABEL_STOPS = [0.5, 0.32, 0.68];

export interface StateShape extends Ellipse {
  key: string;
  name: string;
  lines: string[];
  isStart: boolean;
  isAccepting: boolean;
}

export interface ArrowShape extends Route {
  key: string;
  from: string;
  to: string;
  lines: string[];
  size: Point;
  bend: number;
  /** The corners of the box around its curve and its label. */
  box: [Point, Point];
}

export interface Scene {
  states: StateShape[];
  arrows: ArrowShape[];
  /** How badly the arrows that were fitted get in the way. */
  clashes: number;
}

const ruler = document.createElement("canvas").getContext("2d");
if (ruler) ruler.font = FONT;

function sizeOf(lines: string[]): Point {
  return { x: Math.max(0, ...lines.map((line) => ruler?.measureText(line).width ?? 0)), y: lines.length * LINE_HEIGHT };
}

function shortened(lines: string[]): string[] {
  const kept = lines.length > MAX_LINES ? [...lines.slice(0, MAX_LINES - 1), "…"] : lines;
  return kept.map((line) =>
    line.length > MAX_LINE_LENGTH ? `${line.slice(0, MAX_LINE_LENGTH - 1).toWellFormed()}…` : line,
  );
}

export function stateShapes(machine: Machine): StateShape[] {
  const states = machine.states.map((name): StateShape => {
    const lines = shortened([name, ...captionLines(machine, name)]);
    const size = sizeOf(lines);
    const radii =
      lines.length > 1 ? { x: size.x * 0.62 + 12, y: size.y * 0.62 + 10 } : { x: size.x / 2 + 11, y: MIN_RADIUS };
    return {
      key: stateKey(name),
      name,
      lines,
      centre: machine.places.get(name) ?? { x: 0, y: 0 },
      radii: { x: Math.max(radii.x, radii.y), y: radii.y },
      isStart: isStart(machine, name),
      isAccepting: isAccepting(machine, name),
    };
  });
  const radius = Math.max(MIN_RADIUS, ...states.map(({ radii }) => radii.x));
  return radius > MAX_RADIUS ? states : states.map((state) => ({ ...state, radii: { x: radius, y: radius } }));
}

export function labelledArrows(machine: Machine): Pick<ArrowShape, "key" | "from" | "to" | "lines" | "size">[] {
  const groups = new Map<string, [Rule, ...Rule[]]>();
  for (const rule of machine.rules) {
    const key = linkKey(rule.from, rule.to);
    if (!groups.get(key)?.push(rule)) groups.set(key, [rule]);
  }
  // A rule for every state is the rival of all others.
  const isOneList = machine.hasWildcard && machine.rules.some(({ from }) => from === ANY);
  const rank = (rule: Rule): string => {
    if (machine.keys.get("priority") !== true) return "";
    const rivals = machine.rules.filter(({ from }) => isOneList || from === rule.from);
    return rivals.length > 1 ? `${rivals.indexOf(rule) + 1}: ` : "";
  };
  return [...groups].map(([key, rules]) => {
    const ranks = rules.map(rank);
    const texts = arrowLines(machine, rules).map((line, index) => `${ranks[index] ?? ""}${summary(machine, line)}`);
    const lines = shortened(
      texts.flatMap((line) => (line.length > 24 ? line.replace(" / ", "\n/ ").split("\n") : line)),
    );
    return { key, from: rules[0].from, to: rules[0].to, lines, size: sizeOf(lines) };
  });
}

function covers({ label, size }: ArrowShape, point: Point, margin: Point): boolean {
  return Math.abs(point.x - label.x) < size.x / 2 + margin.x && Math.abs(point.y - label.y) < size.y / 2 + margin.y;
}

function boxAround(points: Point[]): [Point, Point] {
  const [low, high] = [
    { x: 0, y: 0, ...points[0] },
    { x: 0, y: 0, ...points[0] },
  ];
  for (const { x, y } of points) {
    [low.x, low.y] = [Math.min(low.x, x), Math.min(low.y, y)];
    [high.x, high.y] = [Math.max(high.x, x), Math.max(high.y, y)];
  }
  return [low, high];
}

/** Whether they are too far apart to clash. Most pairs are, and this is much quicker to tell. */
function areApart({ box: [low, high] }: ArrowShape, { box: [otherLow, otherHigh] }: ArrowShape): boolean {
  return Math.max(low.x - otherHigh.x, low.y - otherHigh.y, otherLow.x - high.x, otherLow.y - high.y) >= CLOSE;
}

function isNear({ box: [low, high] }: ArrowShape, { centre: { x, y }, radii }: StateShape): boolean {
  return (
    Math.max(low.x - x, x - high.x) < radii.x + STATE_MARGIN && Math.max(low.y - y, y - high.y) < radii.y + STATE_MARGIN
  );
}

/** How badly `arrow` gets in the way of the rest. */
function clashes(arrow: ArrowShape, { states, arrows }: Scene): number {
  const near = { x: 4, y: 4 };
  let sum = 0;
  for (const state of states) {
    const isEnd = state.name === arrow.from || state.name === arrow.to;
    if (!isEnd && isNear(arrow, state) && arrow.samples.some((point) => reach(state, point, STATE_MARGIN) < 1))
      sum += 20;
    if (covers(arrow, state.centre, scaled(state.radii, 0.9))) sum += 10;
    if (!state.isStart) continue;
    const tail = add(rim(state, { x: -1, y: 0 }), { x: -START_LENGTH / 2, y: 0 });
    if (arrow.samples.some((point) => length(minus(point, tail)) < 20)) sum += 6;
  }
  for (const other of arrows) {
    if (areApart(arrow, other)) continue;
    if (covers(arrow, other.label, add(near, other.size, 0.5))) sum += 40;
    if (other.samples.some((point) => covers(arrow, point, near))) sum += 4;
    if (arrow.samples.some((point) => covers(other, point, near))) sum += 4;
    const isClose = (a: Point): boolean =>
      other.samples.some((b) => Math.abs(a.x - b.x) < CLOSE && Math.abs(a.y - b.y) < CLOSE);
    if (arrows.length < MAX_FITTED_ARROWS / 3) sum += Math.min(6, 1.5 * arrow.samples.filter(isClose).length);
  }
  return sum;
}

/** Most edits of the text change nothing in the drawing. */
let last: { key: string; scene: Scene } | undefined;

export function sceneOf(machine: Machine): Scene {
  const [states, arrows] = [stateShapes(machine), labelledArrows(machine)];
  const key = JSON.stringify([states, arrows, [...machine.bends]]);
  if (last?.key !== key) last = { key, scene: routed(states, arrows, machine.bends) };
  return last.scene;
}

function routed(states: StateShape[], arrows: ReturnType<typeof labelledArrows>, bent: Machine["bends"]): Scene {
  const scene: Scene = { states, arrows: [], clashes: 0 };
  const byName = new Map(scene.states.map((state) => [state.name, state]));
  const labelled = arrows.flatMap((arrow) => {
    const [from, to] = [byName.get(arrow.from), byName.get(arrow.to)];
    return from && to ? [{ arrow, from, to, span: length(minus(from.centre, to.centre)) }] : [];
  });
  const order = new Map(labelled.map(({ arrow }, index) => [arrow.key, index]));
  const urgency = ({ arrow, span }: (typeof labelled)[number]): number => (bent.has(arrow.key) ? -1 : span || 1e9);
  for (const { arrow, from, to, span } of labelled.sort((a, b) => urgency(a) - urgency(b))) {
    const shape = (bend: number, stop?: number): ArrowShape => {
      const route = from === to ? loop(from, bend, arrow.size) : arc(from, to, bend, arrow.size, stop);
      const corners = [add(route.label, arrow.size, 0.5), add(route.label, arrow.size, -0.5)];
      return { ...arrow, bend, ...route, box: boxAround([...corners, ...route.samples]) };
    };
    const gentle = 10 + span / 16;
    const curves = order.has(linkKey(arrow.to, arrow.from)) ? [1, 2, 3, 4, -2, -3] : [0, 1, -1, 2, -2, 3, -3, 4, -4];
    const bends = from === to ? [-90, 90, 0, -45, -135, 45, 135, 180] : curves.map((times) => times * gentle);
    const chosen = bent.get(arrow.key);
    const choices =
      chosen !== undefined ? [chosen] : bends.slice(0, labelled.length > MAX_FITTED_ARROWS ? 1 : undefined);
    let [best, lowest] = [shape(choices[0] ?? 0), Infinity];
    for (const [index, bend] of choices.entries()) {
      if (choices.length === 1 || lowest <= index / 2) break;
      for (const stop of from === to ? [0.5] : LABEL_STOPS) {
        const ownCost = index / 2 + 5 * Math.abs(stop - 0.5);
        if (lowest <= ownCost) break;
        const candidate = shape(bend, stop);
        const cost = clashes(candidate, scene) + ownCost;
        if (cost < lowest) [best, lowest] = [candidate, cost];
      }
    }
    scene.arrows.push(best);
    if (lowest < Infinity) scene.clashes += lowest;
  }
  scene.arrows.sort((a, b) => (order.get(a.key) ?? 0) - (order.get(b.key) ?? 0));
  return scene;
}

/** The corners of the box around everything. */
export function bounds({ states, arrows }: Scene): [Point, Point] {
  const corners = [
    ...states.flatMap(({ centre, radii, isStart }) => [
      add(centre, radii),
      minus(centre, add(radii, { x: isStart ? START_LENGTH : 0, y: 0 })),
    ]),
    ...arrows.flatMap(({ box }) => box),
  ];
  return boxAround(corners);
}

/** The first free spot of a grid that begins at the top left of `taken`. */
export function sparePlace(taken: Point[]): Point {
  const [step, columns] = [150, 5];
  const origin = taken.reduce((a, b) => ({ x: Math.min(a.x, b.x), y: Math.min(a.y, b.y) }), taken[0] ?? { x: 0, y: 0 });
  for (let index = 0; ; index++) {
    const spot = add(origin, { x: index % columns, y: Math.floor(index / columns) }, step);
    if (taken.every((place) => length(minus(place, spot)) > 0.8 * step)) return spot;
  }
}
