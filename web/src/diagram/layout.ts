// Automatic layout. The library offers several placements, such as rows, a grid and a ring, as it does for its
// own pictures. The one that is clearest with this page's curves, and on this screen, is kept.

import type { Engine } from "../engine/engine";
import type { LayoutJob } from "../engine/protocol";
import type { Machine, Point } from "../model/machine";
import { minus } from "./geometry";
import { bounds, labelledArrows, sceneOf, sparePlace, stateShapes, type StateShape } from "./scene";

type Places = Map<string, Point>;

/** With more arrows the curves are not fitted, so the library's first choice is taken. */
const MAX_COMPARED_ARROWS = 80;
/** Having to shrink the drawing to half is as bad as this many clashes for each arrow. */
const COST_OF_SHRINKING = 5;
/** By how much another placement must be clearer than the library's first choice, which reads best. */
const COST_OF_OTHER_CHOICE = 0.6;
/** The factors that are tried on the distances between states, and the room that must stay between any two. */
const SQUEEZES = [1, 0.8, 0.65].flatMap((x) => [0.9, 0.75].map((y) => ({ x, y })));
const MIN_GAP = 30;

/** The states in rows, in their order, for when the library gives no placement. */
function inRows(machine: Machine): Places {
  const places: Places = new Map();
  for (const state of machine.states) places.set(state, sparePlace([...places.values()]));
  return places;
}

/** `undefined` if a newer layout has been asked for. */
export async function automaticPlaces(machine: Machine, room: Point, engine: Engine): Promise<Places | undefined> {
  const [states, arrows] = [stateShapes(machine), labelledArrows(machine)];
  const index = (state: string): number => machine.states.indexOf(state);
  const job: LayoutJob = {
    kind: "layout",
    states: states.map(({ radii }) => [2 * radii.x, 2 * radii.y]),
    starts: states.filter(({ isStart }) => isStart).map(({ name }) => index(name)),
    arrows: arrows
      .filter(({ from, to }) => index(from) >= 0 && index(to) >= 0)
      .map(({ from, to, size }) => [index(from), index(to), size.x, size.y]),
    room: [room.x, room.y],
  };
  const reply = await engine.run(job);
  if (!reply) return undefined;
  const candidates = reply.placements.map(
    (centres): Places => new Map(centres.map(([x, y], state) => [machine.states[state] ?? "", { x, y }])),
  );
  if (!candidates.length) return inRows(machine);
  if (arrows.length > MAX_COMPARED_ARROWS) return candidates[0];
  const best = cheapest(
    candidates.map((places, rank) => rated(machine, places, room, rank > 0 ? COST_OF_OTHER_CHOICE : 0)),
  );
  if (!best || (best.size.x <= room.x && best.size.y <= room.y)) return best?.places;
  // A drawing that must shrink to fit gets larger text if its states move closer together.
  const reshaped = SQUEEZES.map((by) => {
    const places = [...best.places].map(([state, { x, y }]) => [state, { x: x * by.x, y: y * by.y }] as const);
    return rated(machine, new Map(places), room, best.penalty);
  });
  return cheapest([best, ...reshaped.filter(({ hasOverlap }) => !hasOverlap)])?.places;
}

interface Rated {
  places: Places;
  size: Point;
  /** Whether two states are too close for an arrow between them. */
  hasOverlap: boolean;
  /** The part of `cost` that is for not being the library's first choice. */
  penalty: number;
  cost: number;
}

function rated(machine: Machine, places: Places, room: Point, penalty: number): Rated {
  const { states, arrows, clashes } = sceneOf({ ...machine, places, bends: new Map() });
  const [low, high] = bounds({ states, arrows, clashes });
  const size = minus(high, low);
  const shrinking = Math.log2(Math.max(1, size.x / room.x, size.y / room.y));
  const areClose = (a: StateShape, b: StateShape): boolean =>
    (["x", "y"] as const).every(
      (axis) => Math.abs(a.centre[axis] - b.centre[axis]) < a.radii[axis] + b.radii[axis] + MIN_GAP,
    );
  const hasOverlap = states.some((state, index) => states.slice(index + 1).some((other) => areClose(state, other)));
  return {
    places,
    size,
    hasOverlap,
    penalty,
    cost: clashes / Math.max(1, arrows.length) + COST_OF_SHRINKING * shrinking + penalty,
  };
}

function cheapest(choices: Rated[]): Rated | undefined {
  return choices.toSorted((a, b) => a.cost - b.cost)[0];
}
