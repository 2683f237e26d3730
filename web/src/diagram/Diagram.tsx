// The diagram, with its toolbar and the box in which a label is typed.

import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { ARROW_HINTS, stateHint } from "../model/hints";
import { endsOf } from "../model/machine";
import { useDraft } from "../state/drafts";
import { current, isRegex, isUnplaced, layOut, layouts, room, shown } from "../state/drawing";
import { edited, turnings } from "../state/parts";
import { showsBlocks } from "../state/system";
import { Busy, Button, Prose } from "../ui/controls";
import { beginTyping, chooseTarget, endTyping, makeStart, newState, removeSelected, toggleSelected } from "./actions";
import { Blocks, Trail } from "./Blocks";
import { onKeyDown, ZOOM_STEP } from "./keys";
import { onPointerCancel, onPointerDown, onPointerMove, onPointerUp, onWheel } from "./pointer";
import { FONT } from "./scene";
import { Arrow, PendingArrow, pendingRoute, State } from "./Shapes";
import { fit, pending, scene, selectedArrow, selectedState, selection, toPixel, typing, view, zoomBy } from "./view";

/** Gives the focus to what is selected. */
function focusDiagram(): void {
  const svg = document.querySelector<SVGElement>("#diagram");
  const parts = [...(svg?.querySelectorAll<SVGElement>("[data-key]") ?? [])];
  (parts.find(({ dataset }) => dataset.key === selection.peek()) ?? svg)?.focus({ preventScroll: true });
}

function Toolbar(): JSX.Element {
  const [state, isSelected] = [selectedState.value, !!(selectedState.value ?? selectedArrow.value)];
  const tool = (name: string, key: string, action: () => unknown, isOn = true, isPressed?: boolean): JSX.Element => {
    const use = (): void => {
      focusDiagram();
      action();
    };
    return (
      <Button title={`Key: ${key}`} onClick={use} isOff={!isOn} isPressed={isPressed}>
        {name}
      </Button>
    );
  };
  return (
    <div class="toolbar" role="toolbar" aria-label="Drawing">
      <div class="joined">
        {tool("+ State", "N", () => newState())}
        {tool("+ Arrow", "T", chooseTarget, !!state, pending.value?.isChoosing ?? false)}
      </div>
      <div class="joined">
        {tool("Label", "Enter", () => beginTyping(), isSelected)}
        {tool("Start", "S", makeStart, !!state, state?.isStart ?? false)}
        {(shown.value?.kind ?? "automaton") === "automaton" &&
          tool("Accepting", "A", toggleSelected, !!state, state?.isAccepting ?? false)}
        {tool("Delete", "Delete", removeSelected, isSelected)}
      </div>
      <div class="joined far">
        {tool("Lay out", "L", layOut, scene.value.states.length > 0)}
        <Button label="Zoom out" onClick={() => zoomBy(1 / ZOOM_STEP)}>
          −
        </Button>
        <Button label="Zoom in" onClick={() => zoomBy(ZOOM_STEP)}>
          +
        </Button>
        {tool("Fit", "0", fit)}
      </div>
    </div>
  );
}

function LabelBox({ id, text, isNew }: { id: string; text: string; isNew: boolean }): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    input.current?.focus({ preventScroll: true });
    input.current?.setSelectionRange(isNew ? text.length : 0, text.length);
  }, []);
  useDraft(() => input.current?.value !== text && endTyping(input.current?.value));
  const { states, arrows } = scene.value;
  const place =
    states.find(({ key }) => key === id)?.centre ?? (arrows.find(({ key }) => key === id) ?? pendingRoute())?.label;
  const [pixel, kind] = [toPixel(place ?? view.value.centre), shown.value?.kind ?? "automaton"];
  const width = Math.min(kind === "controller" ? 360 : 200, room.value.x - 16);
  const left = Math.max(8, Math.min(room.value.x - width - 8, pixel.x - width / 2));
  // The box grows upwards, so that its hint does not hide the states.
  const bottom = Math.max(8, Math.min(room.value.y - 90, room.value.y - pixel.y - 18));
  const onKey = (event: KeyboardEvent): void => {
    if (event.isComposing || (event.key !== "Enter" && event.key !== "Escape")) return;
    event.preventDefault();
    const typed = event.key === "Enter" ? input.current?.value : undefined;
    endTyping(typed);
    focusDiagram();
  };
  const onBlur = (): void => {
    // The box stays the active element when the user goes to another window.
    if (typing.value?.key === id && document.activeElement !== input.current) endTyping(input.current?.value);
  };
  return (
    <div class="label-box" style={`left: ${left}px; bottom: ${bottom}px; width: ${width}px`}>
      <input
        ref={input}
        aria-label="Label"
        aria-describedby="label-hint"
        defaultValue={text}
        spellcheck={false}
        autocapitalize="off"
        autocomplete="off"
        onKeyDown={onKey}
        onBlur={onBlur}
      />
      <small id="label-hint">
        <Prose text={endsOf(id).length === 1 ? stateHint(kind) : ARROW_HINTS[kind]} />
      </small>
    </div>
  );
}

function hint(): string {
  const drawing = current.value;
  if (pending.value?.isChoosing) return "Click the arrow's target, or pick it with the arrow keys and press Enter.";
  if (drawing === "unread")
    return shown.value ? "This is the last drawing. It follows again once the text can be read." : "";
  if (selectedArrow.value) return "Drag to bend the arrow. Double-click to change its label.";
  if (selectedState.value) return "Drag from the rim for an arrow, or from the middle to move. Double-click to rename.";
  if (isRegex.value && shown.value) return `The ${edited.value.kind === "pattern" ? "" : "minimal "}DFA of the text.`;
  return scene.value.states.length ? "Double-click for a state. Drag from a state's rim for an arrow." : "";
}

/** What stands in the place of an empty drawing. */
function emptyText(): string {
  const [drawing, { kind }] = [current.value, edited.value];
  if (drawing === "large") return "This machine is too large to draw. Everything else still works.";
  if (drawing === "unread") return "There is nothing to draw until the text can be read.";
  if (drawing === "waiting") return "";
  if (shown.value?.isStateless) return "It has no states. Double-click for one, or add an instance on the Parts tab.";
  return kind === "file"
    ? "Double-click anywhere to add a state."
    : `Type a ${kind} in the Text tab, and its DFA appears here.`;
}

function States(): JSX.Element {
  const frame = useRef<HTMLDivElement>(null);
  const hadFocus = !!document.activeElement?.closest("#diagram");
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => {
      if (entry) room.value = { x: entry.contentRect.width, y: entry.contentRect.height };
    });
    if (frame.current) observer.observe(frame.current);
    return () => observer.disconnect();
  }, []);
  const [{ states, arrows }, typed, drawing, selected] = [scene.value, typing.value, current.value, selection.value];
  useLayoutEffect(() => {
    if (hadFocus && !typed) focusDiagram();
  }, [selected, states, typed]);
  const [origin, { zoom }] = [toPixel({ x: 0, y: 0 }), view.value];
  const grid = `background-position: ${origin.x}px ${origin.y}px; background-size: ${24 * Math.max(zoom, 0.6)}px ${24 * Math.max(zoom, 0.6)}px`;
  return (
    <>
      <Toolbar />
      <div class={drawing === "unread" ? "canvas stale" : "canvas"} ref={frame} style={grid}>
        <svg
          id="diagram"
          role="application"
          aria-label="State diagram"
          tabindex={0}
          style={`font: ${FONT}`}
          {...{ onPointerDown, onPointerMove, onPointerUp, onPointerCancel, onWheel, onKeyDown }}
          onTouchEnd={(event) => event.cancelable && event.preventDefault()}
        >
          {!isUnplaced.value && (
            <g transform={`translate(${origin.x} ${origin.y}) scale(${zoom})`}>
              {arrows.map((arrow) => (
                <Arrow key={arrow.key} arrow={arrow} />
              ))}
              {states.map((state) => (
                <State key={state.key} state={state} />
              ))}
              <PendingArrow />
            </g>
          )}
        </svg>
        {states.length === 0 && <p class="empty">{emptyText()}</p>}
        {typed && <LabelBox key={typed.key} id={typed.key} text={typed.text} isNew={typed.isNew} />}
        <p class="hint">{hint()}</p>
        <Busy engine={layouts} />
      </div>
    </>
  );
}

export function Diagram(): JSX.Element {
  return (
    <section class="drawing" aria-label="Diagram">
      <Trail />
      {showsBlocks.value ? <Blocks key={turnings.value} /> : <States />}
    </section>
  );
}
