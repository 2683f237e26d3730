// States and arrows in SVG.

import type { JSX } from "preact";
import type { Point } from "../model/machine";
import { problems } from "../state/results";
import { lit } from "../state/run";
import { add, arc, arrowhead, loop, rim, type Route } from "./geometry";
import { LINE_HEIGHT, START_LENGTH, type ArrowShape, type StateShape } from "./scene";
import { pending, reveal, scene, selectedState, selection } from "./view";

/** What makes a state or an arrow a control: its marks, its name for a screen reader, and the focus. */
function Part(props: {
  id: string;
  kind: string;
  name: string;
  at: Point;
  children: preact.ComponentChildren;
}): JSX.Element {
  const own = problems.value.filter(({ parts, severity }) => parts.includes(props.id) && severity !== "info");
  const marks = [
    props.kind,
    selection.value === props.id && "selected",
    lit.value.has(props.id) && "now",
    own.at(-1)?.severity,
  ];
  const name = [props.name, ...own.map(({ message }) => message)].join("\n");
  const select = (event: FocusEvent): void => {
    selection.value = props.id;
    if ((event.target as Element).matches(":focus-visible")) reveal(props.at);
  };
  return (
    <g
      class={marks.filter(Boolean).join(" ")}
      data-key={props.id}
      tabindex={0}
      role="button"
      aria-label={name}
      onFocus={select}
    >
      {own.length > 0 && <title>{name}</title>}
      {props.children}
    </g>
  );
}

function Lines({ lines, at, gap = 0 }: { lines: string[]; at: Point; gap?: number }): JSX.Element {
  const top = at.y - ((lines.length - 1) * LINE_HEIGHT + gap) / 2 + 5;
  return (
    <>
      {lines.map((line, index) => (
        <text key={index} x={at.x} y={top + index * LINE_HEIGHT + (index > 0 ? gap : 0)}>
          {line}
        </text>
      ))}
    </>
  );
}

function Line({ path, head }: Pick<Route, "path" | "head">): JSX.Element {
  return (
    <>
      <path class="line" d={path} />
      <polygon points={arrowhead(head)} />
    </>
  );
}

export function State({ state }: { state: StateShape }): JSX.Element {
  const { centre, radii, lines } = state;
  const ring = (kind: string, more: number): JSX.Element => (
    <ellipse class={kind} cx={centre.x} cy={centre.y} rx={radii.x + more} ry={radii.y + more} />
  );
  const tip = rim(state, { x: -1, y: 0 });
  const tail = add(tip, { x: -START_LENGTH, y: 0 });
  const name = `${state.isStart ? "start " : ""}${state.isAccepting ? "accepting " : ""}state ${lines.join(", ")}`;
  const divider = centre.y - (lines.length * LINE_HEIGHT) / 2 + LINE_HEIGHT;
  return (
    <Part id={state.key} kind="state" name={name} at={centre}>
      {state.isStart && <Line path={`M${tail.x},${tail.y} H${tip.x}`} head={[tip, tail]} />}
      {ring("body", 0)}
      {state.isAccepting && ring("inner", -4)}
      {lines.length > 1 && <path class="divider" d={`M${centre.x - radii.x * 0.7},${divider} h${radii.x * 1.4}`} />}
      <Lines lines={lines} at={centre} gap={lines.length > 1 ? 4 : 0} />
      {ring("rim", 4)}
    </Part>
  );
}

export function Arrow({ arrow }: { arrow: ArrowShape }): JSX.Element {
  const { label, size, lines } = arrow;
  return (
    <Part id={arrow.key} kind="arrow" name={`arrow from ${arrow.from} to ${arrow.to}: ${lines.join("; ")}`} at={label}>
      <path class="grip" d={arrow.path} />
      <Line {...arrow} />
      <rect x={label.x - size.x / 2 - 5} y={label.y - size.y / 2} width={size.x + 10} height={size.y} rx={4} />
      <Lines lines={lines} at={label} />
    </Part>
  );
}

export function pendingRoute(): Route | undefined {
  const named = (name: unknown): StateShape | undefined => scene.value.states.find((state) => state.name === name);
  const { from: source, to: end, isChoosing } = pending.value ?? {};
  const [from, label] = [named(source), { x: 0, y: 0 }];
  const to =
    typeof end === "object" ? { centre: end, radii: { x: 1, y: 1 } } : isChoosing ? selectedState.value : named(end);
  return from && to && (from === to ? loop(from, -90, label) : arc(from, to, 0, label));
}

export function PendingArrow(): JSX.Element {
  const route = pendingRoute();
  return <g class="pending">{route && <Line {...route} />}</g>;
}
