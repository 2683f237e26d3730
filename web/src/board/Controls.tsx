// The controls around the board's picture: its time, and its wiring.

import type { JSX } from "preact";
import type { Panel } from "../engine/protocol";
import { timeText } from "../model/time";
import { Button, Checkbox, Prose, Select } from "../ui/controls";
import { elapsed, isOn, isPaused, restart, sight, speed, step, stepCycles, trueSpeed, wasStepIdle } from "./player";
import { beginWiring, wantsPress, wire, wiredPort } from "./wiring";

const SPEEDS = [100, 10, 1, 0.1, 0.01, 0.001];

function speedText(factor: number): string {
  const rounded = (value: number): string => Number(value.toPrecision(2)).toLocaleString("en");
  if (factor === 1) return "real time";
  return factor > 1 ? `${rounded(factor)} times as fast` : `${rounded(1 / factor)} times as slow`;
}

function Clock({ hertz }: Pick<Panel, "hertz">): JSX.Element {
  const cycles = elapsed.value;
  const isStill = isPaused.value && stepCycles.value === 0;
  return (
    <span class="clock" title="The time since power-up">
      {isStill ? (
        <>
          <span>{timeText(BigInt(cycles), hertz)},</span> <span>cycle {cycles.toLocaleString("en")}</span>
        </>
      ) : (
        `${(cycles / hertz).toFixed(1)} s`
      )}
    </span>
  );
}

export function Transport({ panel }: { panel: Panel }): JSX.Element {
  const isOff = !isOn.value;
  return (
    <div class="transport">
      <div class="joined">
        <Button isOff={isOff} onClick={() => (isPaused.value = !isPaused.value)}>
          {isPaused.value ? "Play" : "Pause"}
        </Button>
        <Button isOff={isOff} title="Run until a state, an LED or a digit changes" onClick={() => step()}>
          Step
        </Button>
        <Button isOff={isOff} title="Run for one cycle of the clock" onClick={() => step(1)}>
          Cycle
        </Button>
        <Button title="Switch the board off and on again" onClick={restart}>
          Restart
        </Button>
      </div>
      <Select
        label="Speed"
        value={String(speed.value)}
        choices={SPEEDS.map((factor) => ({ name: String(factor), text: speedText(factor) }))}
        onChange={(factor) => (speed.value = Number(factor))}
      />
      <Clock hertz={panel.hertz} />
    </div>
  );
}

const MODE_HINTS: Record<Panel["mode"], string> = {
  step: "Set the inputs, and press the button marked `step`.",
  run: "",
  serial: "Type into the terminal.",
};

function statusText({ mode }: Panel): string {
  const port = wiredPort.value;
  if (port) return `Choose a part for \`${port.name}\`${port.width > 1 ? ", which gets its lowest bit" : ""}.`;
  if (!isOn.value) return "";
  const state = sight.value.states[""];
  const where = state === undefined ? "" : `The state is \`${state}\`.`;
  return `${where} ${wasStepIdle.value ? "Nothing changed in a minute." : MODE_HINTS[mode]}`.trim();
}

export function Status({ panel }: { panel: Panel }): JSX.Element {
  const slow = trueSpeed.value;
  return (
    <>
      <p class="status">
        <Prose text={statusText(panel)} />
      </p>
      {slow !== undefined && (
        <div class="message warning">
          <b>too slow</b>
          <div>
            This computer cannot play the design {speed.value === 1 ? "in real time" : speedText(speed.value)}. It runs{" "}
            {speedText(slow)} as a real board.
          </div>
        </div>
      )}
    </>
  );
}

export function Wiring({ panel }: { panel: Panel }): JSX.Element {
  const wired = wiredPort.value;
  return (
    <div class="ports" role="group" aria-label="Ports to wire">
      <span>Wire</span>
      {panel.ports.map(({ name }) => (
        <Button
          key={name}
          label={`Wire ${name}`}
          isPressed={name === wired?.name}
          onClick={() => beginWiring(name === wired?.name ? undefined : name)}
        >
          <code>{name}</code>
        </Button>
      ))}
      {wired?.choices.some(({ isPress }) => isPress) && (
        <label class="switch">
          <Checkbox isChecked={wantsPress.value} onToggle={() => (wantsPress.value = !wantsPress.value)} />
          One pulse for each press
        </label>
      )}
      {panel.connections.some(({ port }) => port === wired?.name) && (
        <Button kind="quiet" onClick={() => wire(undefined)}>
          Choose for me
        </Button>
      )}
    </div>
  );
}
