// The block diagram of a system, as the library draws it, and the way into its parts and back.

import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { isInSight, sight } from "../board/player";
import type { BlockPicture } from "../engine/protocol";
import { membersOf } from "../model/json";
import { isDrawnSystem } from "../state/drawing";
import { machineTab } from "../state/panels";
import { instancePath, openPart, showTrail, trail } from "../state/parts";
import { blocks, chosenInstance, instances, showsBlocks, wantsStates } from "../state/system";
import { work } from "../state/work";
import { Busy, Button } from "../ui/controls";
import { DOUBLE_CLICK } from "./pointer";

/** The picture grows and shrinks with its room, but only within these scales. It scrolls rather than be unreadable. */
const [MIN_SCALE, MAX_SCALE] = [0.8, 1.3];

function Box({ instance, corner: [x, y], size: [width, height] }: BlockPicture["boxes"][number]): JSX.Element {
  const open = (): unknown =>
    instance === null
      ? (wantsStates.value = true)
      : openPart(instance, membersOf(instances.value.get(instance)).get("use"));
  const choose = (): void => {
    chosenInstance.value = instance ?? undefined;
    if (instance !== null) machineTab.value = "Parts";
  };
  const lastClick = useRef(-Infinity);
  const click = ({ timeStamp }: MouseEvent): void => {
    const isDouble = timeStamp - lastClick.current < DOUBLE_CLICK.ms;
    lastClick.current = isDouble ? -Infinity : timeStamp;
    if (isDouble) open();
    else choose();
  };
  const path = [instancePath.value, instance].filter(Boolean).join(".");
  const state = isInSight.value && instancePath.value !== undefined ? sight.value.states[path] : undefined;
  return (
    <g
      class={instance === chosenInstance.value ? "block selected" : "block"}
      role="button"
      tabindex={0}
      aria-label={instance === null ? "its own machine" : `instance ${instance}`}
      onClick={click}
      onKeyDown={({ key }) => (key === "Enter" ? open() : key === " " && choose())}
    >
      <rect {...{ x, y, width, height }} />
      {typeof state === "string" && (
        <text x={x + width / 2} y={y + height + 13}>
          {state}
        </text>
      )}
    </g>
  );
}

export function Blocks(): JSX.Element {
  const reply = blocks.reply.value;
  // The last picture stays in sight while the system has an error.
  const last = useSignal<BlockPicture | undefined>(undefined);
  useEffect(() => void (last.value = reply?.blocks ?? last.value), [reply]);
  const picture = reply?.blocks ?? last.value;
  const isStale = !!reply && !reply.blocks;
  const [width, height] = picture?.size ?? [0, 0];
  const limits = (scale: number, end: string): string =>
    `${end}-width: ${width * scale}px; ${end}-height: ${height * scale}px`;
  return (
    <div class={isStale ? "canvas blocks stale" : "canvas blocks"}>
      <div class="scroll">
        {picture && (
          <svg
            viewBox={`0 0 ${width} ${height}`}
            style={`${limits(MIN_SCALE, "min")}; ${limits(MAX_SCALE, "max")}`}
            role="group"
            aria-label="Block diagram"
          >
            <image href={`data:image/svg+xml,${encodeURIComponent(picture.svg)}`} {...{ width, height }} />
            {picture.boxes.map((box) => (
              <Box key={box.instance} {...box} />
            ))}
          </svg>
        )}
        {!picture && isStale && <p class="empty">There is no block diagram: {reply.problems.at(-1)?.message}.</p>}
      </div>
      {picture && <p class="hint">Click an instance to connect it. Double-click to open it.</p>}
      <Busy engine={blocks.engine} />
    </div>
  );
}

/** The parts that are open, and the choice between a system's blocks and its own states. */
export function Trail(): JSX.Element | null {
  const parts = trail.value;
  if (parts.length === 0 && !isDrawnSystem.value) return null;
  const names = [work.value.name, ...parts.map(({ instance, name }) => instance ?? name)];
  const last = parts.at(-1);
  return (
    <nav class="trail" aria-label="Open parts">
      {names.slice(0, -1).map((name, depth) => (
        <span key={depth}>
          <Button kind="quiet" label={`Back to ${name}`} onClick={() => showTrail(parts.slice(0, depth))}>
            {name}
          </Button>
          ›
        </span>
      ))}
      <b>{names.at(-1)}</b>
      {last?.instance !== undefined && (
        <small>{last.borrowed ? (last.borrowed.standardName ?? "written in place") : last.name}</small>
      )}
      {isDrawnSystem.value && (
        <div class="joined">
          <Button isPressed={showsBlocks.value} onClick={() => (wantsStates.value = false)}>
            Blocks
          </Button>
          <Button isPressed={!showsBlocks.value} onClick={() => (wantsStates.value = true)}>
            Own states
          </Button>
        </div>
      )}
    </nav>
  );
}
