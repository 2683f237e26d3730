// The picture of the board: a row for each kind of part, with the name of the port over the parts that it is on.

import type { JSX } from "preact";
import type { BoardPart, Panel } from "../engine/protocol";
import { contacts, isOn, sight, touch } from "./player";
import { choiceAt, wire, wiredPort } from "./wiring";

/** Segments a to g, as lines. */
const SEGMENTS = ["M7,3h12", "M22,6v11", "M22,23v11", "M7,37h12", "M4,23v11", "M4,6v11", "M7,20h12"];

function Digit({ shape }: { shape: number }): JSX.Element {
  return (
    <svg viewBox="0 0 26 40" aria-hidden="true">
      {SEGMENTS.map((path, index) => (
        <path key={path} d={path} class={(shape >> index) & 1 ? "lit" : undefined} />
      ))}
    </svg>
  );
}

/** The shapes of 0 to F, by which a screen reader is told what a digit shows. */
const HEX_SHAPES = [63, 6, 91, 79, 102, 109, 125, 7, 127, 111, 119, 124, 57, 94, 121, 113];

const indexOf = ({ name }: BoardPart): string | undefined => /\[(\d+)\]$/.exec(name)?.[1];
const vectorOf = ({ name }: BoardPart): string => name.replace(/\[\d+\]$/, "");

function Part({ part, caption }: { part: BoardPart; caption: string }): JSX.Element {
  const { name, kind, port, bit, isDriven } = part;
  const label = port === null ? name : `${name}: ${port}${bit === null ? "" : `[${bit}]`}`;
  const isLamp = kind === "led" || (kind === "header" && isDriven);
  const brightness = isLamp ? (sight.value.brightness[name] ?? 0) : 0;
  const shape = kind === "digit" ? (sight.value.digits[Number(indexOf(part))] ?? 0) : 0;
  const isClosed = contacts.value.has(name);
  const common = { class: `part ${isLamp ? "led" : kind}${isClosed ? " closed" : ""}`, title: label };
  // The eye takes an LED that is on for a quarter of the time to be half as bright.
  const face = (
    <>
      <i style={`--glow: ${Math.sqrt(brightness).toFixed(2)}`}>{kind === "digit" && <Digit shape={shape} />}</i>
      <small>{caption}</small>
    </>
  );
  if (wiredPort.value) {
    const choice = choiceAt(name);
    return (
      <button type="button" {...common} aria-label={name} disabled={!choice} onClick={() => wire(choice)}>
        {face}
      </button>
    );
  }
  if (isLamp || kind === "digit") {
    const digit = shape === 0 ? "dark" : HEX_SHAPES.indexOf(shape).toString(16).toUpperCase();
    const shown = kind === "digit" ? digit : brightness > 0 ? "on" : "off";
    return (
      <span {...common} role="img" aria-label={`${label}, ${shown}`}>
        {face}
      </span>
    );
  }
  const actions = kind === "button" ? pushButton(name) : { onClick: () => touch(name, !isClosed) };
  return (
    <button type="button" {...common} aria-label={label} aria-pressed={isClosed} {...actions}>
      {face}
    </button>
  );
}

/** A button is down while the pointer or a key holds it. With Shift it stays down, so that two can be pressed. */
function pushButton(name: string): Partial<JSX.IntrinsicElements["button"]> {
  const isKey = ({ key }: KeyboardEvent): boolean => key === " " || key === "Enter";
  return {
    onPointerDown(event) {
      event.currentTarget.setPointerCapture(event.pointerId);
      touch(name, true);
    },
    onPointerUp: (event) => touch(name, event.shiftKey),
    onPointerCancel: () => touch(name, false),
    onContextMenu: (event) => event.preventDefault(),
    onKeyDown(event) {
      if (!isKey(event)) return;
      event.preventDefault();
      touch(name, true);
    },
    onKeyUp(event) {
      if (!isKey(event)) return;
      event.preventDefault();
      touch(name, event.shiftKey);
    },
    // A screen reader clicks with neither a pointer nor a key.
    onClick(event) {
      if (event.detail > 0) return;
      touch(name, true);
      touch(name, false);
    },
  };
}

/** A row can break only between runs of parts with one port, and so many fit any screen. */
const LONGEST_RUN = 8;

/** The parts of one kind. As in a number, the highest index is on the left. */
function Row({ parts }: { parts: BoardPart[] }): JSX.Element | null {
  const [first] = parts;
  if (!first) return null;
  const keepsOrder = (first.kind === "button" || first.kind === "serial") && indexOf(first) === undefined;
  const isOneVector = parts.every((part) => indexOf(part) !== undefined && vectorOf(part) === vectorOf(first));
  const sorted = isOneVector ? parts.toSorted((a, b) => Number(indexOf(a)) - Number(indexOf(b))) : parts;
  const runs: BoardPart[][] = [];
  for (const part of keepsOrder ? sorted : sorted.toReversed()) {
    const run = runs.at(-1);
    if (part.port !== null && run?.[0]?.port === part.port && run.length < LONGEST_RUN) run.push(part);
    else runs.push([part]);
  }
  return (
    <div class="row">
      {isOneVector && <small>{vectorOf(first)}</small>}
      {runs.map((run) => (
        <div
          key={run[0]?.name}
          class={run[0]?.port === null ? "group" : "group wired"}
          style={`--parts: ${run.length}`}
        >
          <b>{run[0]?.port}</b>
          {run.map((part) => (
            <Part key={part.name} part={part} caption={isOneVector ? (indexOf(part) ?? "") : part.name} />
          ))}
        </div>
      ))}
    </div>
  );
}

export function Picture({ panel }: { panel: Panel }): JSX.Element {
  const ofKind = (kind: BoardPart["kind"]): BoardPart[] => panel.parts.filter((part) => part.kind === kind);
  // The pins are many, and of no interest until something is on them.
  const headers = ofKind("header").filter(({ port }) => wiredPort.value ?? port !== null);
  const mode = wiredPort.value ? "choosing" : isOn.value ? "" : "off";
  return (
    <div class={`board ${mode}`} role="group" aria-label={panel.title}>
      <div class="rows">
        <Row parts={ofKind("digit")} />
        <Row parts={ofKind("button")} />
      </div>
      <Row parts={ofKind("led")} />
      <Row parts={ofKind("switch")} />
      <div class="rows pins">
        {[...new Set(headers.map(vectorOf))].map((header) => (
          <Row key={header} parts={headers.filter((part) => vectorOf(part) === header)} />
        ))}
        {wiredPort.value && <Row parts={ofKind("serial")} />}
      </div>
    </div>
  );
}
