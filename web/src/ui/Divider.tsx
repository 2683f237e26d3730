// The line between two panes, which can be dragged. It sets `--split` on their parent.

import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

const [LEAST, MOST] = [20, 80];

export function Divider({ axis, name, initial }: { axis: "x" | "y"; name: string; initial: number }): JSX.Element {
  const [percent, line] = [useSignal(initial), useRef<HTMLDivElement>(null)];
  const set = (value: number): unknown => (percent.value = Math.max(LEAST, Math.min(MOST, value)));
  useLayoutEffect(
    () => line.current?.parentElement?.style.setProperty("--split", `${percent.value}%`),
    [percent.value],
  );
  const drag = (event: PointerEvent): void => {
    const box = line.current?.parentElement?.getBoundingClientRect();
    if (!box || !line.current?.hasPointerCapture(event.pointerId)) return;
    set(100 * (axis === "x" ? (event.clientX - box.x) / box.width : (event.clientY - box.y) / box.height));
  };
  return (
    <div
      ref={line}
      class={`splitter ${axis}`}
      role="separator"
      tabindex={0}
      aria-label={name}
      aria-orientation={axis === "x" ? "vertical" : "horizontal"}
      aria-valuenow={Math.round(percent.value)}
      onPointerDown={(event) => [event.preventDefault(), event.currentTarget.setPointerCapture(event.pointerId)]}
      onPointerMove={drag}
      onKeyDown={({ key }) =>
        set(percent.value + ({ ArrowLeft: -4, ArrowUp: -4, ArrowRight: 4, ArrowDown: 4 }[key] ?? 0))
      }
    />
  );
}
