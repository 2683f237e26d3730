// A trace as a timing diagram. A column is a cycle, or a wait of many.

import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Trace } from "../engine/protocol";
import { membersOf } from "../model/json";
import { widthOf, type Machine } from "../model/machine";
import { timeText } from "../model/time";
import { shown } from "../state/drawing";
import { acceptsAtOnce, lastStep, step, wantedStep } from "../state/run";

const [ROW, HIGH, LOW, CHARACTER] = [26, 4, 22, 7.3];
const MAX_VALUE_LENGTH = 16;

/** A name, and a value for each column where it is known. */
type Row = [string, (string | undefined)[]];

/** The library writes several signals as `a=1,b=2`, and a lone one as its symbol or its bits. */
function signalRows(texts: string[], signals: string[], lone: string): Row[] {
  if (signals.length > 1) return settingRows(texts, ",");
  const decimal = (text: string): string =>
    signals.length && /^[01]+$/.test(text) ? String(BigInt(`0b${text}`)) : text;
  return [[signals[0] ?? lone, texts.map(decimal)]];
}

/** An output that the states give as bits is shown as bits. */
function spelled([name, values]: Row, machine: Machine | undefined): Row {
  const given = [...membersOf(machine?.keys.get("state_outputs")).values()].map((own) => membersOf(own).get(name));
  if (!machine || !given.some((value) => typeof value === "string" && /^[01]+$/.test(value))) return [name, values];
  const bits = (value: string): string => BigInt(value).toString(2).padStart(widthOf(machine, name), "0");
  return [name, values.map((value) => (value && /^\d+$/.test(value) ? bits(value) : value))];
}

function settingRows(texts: string[], mark: string): Row[] {
  const columns = texts.map(
    (text) => new Map(text.split(mark).map((pair) => pair.split(/=(?=[^=]*$)/) as [string, string | undefined])),
  );
  const names = new Set(
    columns.flatMap((column) => [...column].filter((pair) => pair[1] !== undefined).map(([name]) => name)),
  );
  return [...names].map((name) => [name, columns.map((column) => column.get(name))]);
}

function rowsOf(trace: Trace, machine: Machine | undefined): Row[] {
  const signals = (key: string): string[] => [...membersOf(machine?.keys.get(key)).keys()];
  const has = (key: string): boolean => machine?.kind !== "controller" || signals(key).length > 0;
  const inputs = trace.steps.map(([input]) => (machine?.kind === "controller" ? input.replace(/\*\d+$/, "") : input));
  const accepts = trace.acceptedSoFar.slice(acceptsAtOnce.value ? 1 : 0).map((is) => String(Number(is)));
  const outputs: Row[] =
    trace.accepted === null ? signalRows(trace.outputs, signals("outputs"), "output") : [["accept", accepts]];
  return [
    ...(has("inputs") ? signalRows(inputs, signals("inputs"), "input") : []),
    ["state", trace.states],
    ...settingRows(trace.data, " ").filter(([name]) => !signals("outputs").includes(name)),
    ...(has("outputs") ? outputs.map((row) => spelled(row, machine)) : []),
  ];
}

function Signal({ row: [name, all], count, period }: { row: Row; count: number; period: number }): JSX.Element {
  const values = Array.from({ length: count }, (_, index) => all[index]);
  const isBit =
    !["state", "timer"].includes(name) &&
    (!shown.value || widthOf(shown.value, name) <= 1) &&
    values.every((value) => value === undefined || value === "0" || value === "1");
  const shapes = values.map((value, index) => {
    const [x, before] = [index * period, values[index - 1]];
    if (value === undefined)
      return <rect key={index} class="unknown" x={x} y={HIGH} width={period} height={LOW - HIGH} />;
    const text = (
      <text x={x + period / 2} y={17}>
        {value.length > MAX_VALUE_LENGTH ? `${value.slice(0, MAX_VALUE_LENGTH - 1)}…` : value}
      </text>
    );
    const [left, right] = [value === before ? 0 : 5, value === values[index + 1] ? 0 : 5];
    const side = (y: number): string =>
      `M${x},${left ? 13 : y} L${x + left},${y} H${x + period - right} L${x + period},${right ? 13 : y}`;
    const level = (bit: string): number => (bit === "1" ? HIGH : LOW);
    return (
      <g key={index}>
        {isBit && value === "1" && <rect class="high" x={x} y={HIGH} width={period} height={LOW - HIGH} />}
        <path d={isBit ? `M${x},${level(before ?? value)} V${level(value)} h${period}` : side(HIGH) + side(LOW)} />
        {text}
      </g>
    );
  });
  return (
    <g class={isBit ? "bit" : "bus"} data-signal={name}>
      {shapes}
    </g>
  );
}

export function Waveform({ trace }: { trace: Trace }): JSX.Element {
  const [rows, count, at] = [rowsOf(trace, shown.value), lastStep.value + 1, step.value];
  let cycle = 0n;
  const columns = Array.from({ length: count }, (_, index) => {
    const span = BigInt(trace.steps[index]?.[1] ?? 1);
    cycle += span;
    const [sign, cycles] = span > 1n ? ["+", span] : ["", cycle - span];
    const time = trace.clockHz === null ? "" : sign + timeText(cycles, trace.clockHz);
    return { heading: `${sign}${cycles}`, time, isWait: span > 1n };
  });
  const headings = trace.clockHz === null ? ["cycle"] : ["cycle", "time"];
  const texts = [...rows.flatMap(([, values]) => values), ...columns.flatMap(({ heading, time }) => [heading, time])];
  const period = Math.round(
    Math.min(
      MAX_VALUE_LENGTH,
      texts.reduce((most, text) => Math.max(most, text?.length ?? 0), 3),
    ) *
      CHARACTER +
      16,
  );
  const height = (headings.length + 1 + rows.length) * ROW;
  const scroller = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (at !== undefined) scroller.current?.scrollTo({ left: (at + 0.5) * period - scroller.current.clientWidth / 2 });
  }, [at]);
  const clock = columns.map(({ isWait }, index) => {
    const beats = isWait ? 5 : 1;
    return `M${index * period},${LOW}${` V${HIGH} h${period / beats / 2} V${LOW} h${period / beats / 2}`.repeat(beats)}`;
  });
  return (
    <div class="wave">
      <div class="names">
        {[...headings, "clk", ...rows.map(([name]) => name)].map((name, index) => (
          <div key={index}>{name}</div>
        ))}
      </div>
      <div class="scroll" ref={scroller}>
        <svg width={count * period + 1} height={height} role="img" aria-label="Waveform">
          {columns.map(({ heading, time }, index) => (
            <g key={index} class={index === at ? "cycle now" : "cycle"} onClick={() => (wantedStep.value = index)}>
              <rect x={index * period} width={period} height={height} />
              <text x={(index + 0.5) * period} y={17}>
                {heading}
              </text>
              {time && (
                <text class="time" x={(index + 0.5) * period} y={ROW + 17}>
                  {time}
                </text>
              )}
            </g>
          ))}
          <path class="clock" transform={`translate(0 ${headings.length * ROW})`} d={clock.join("")} />
          {rows.map((row, index) => (
            <g key={index} transform={`translate(0 ${(headings.length + 1 + index) * ROW})`}>
              <Signal row={row} count={count} period={period} />
            </g>
          ))}
        </svg>
      </div>
    </div>
  );
}
