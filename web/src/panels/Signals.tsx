// What a machine declares besides its states and arrows: symbols, or signals, registers and times.

import type { JSX } from "preact";
import { rereadLabels } from "../model/edits";
import { membersOf, type Json, type Members } from "../model/json";
import type { Kind } from "../model/machine";
import { COUNT, SYMBOLS, TEXT, VALUES, WIDTHS, type Spelling } from "../model/spellings";
import { edit, shown } from "../state/drawing";
import { Checkbox, Field } from "../ui/controls";
import { Registers, Wires } from "./Datapath";

type Setting = [key: string, title: string, spelling: Spelling, example: string];

const ALPHABET: Setting = ["alphabet", "Input symbols", SYMBOLS, "those on the arrows; or list them, as in a, b, c"];
const OUTPUTS: Setting = ["output_alphabet", "Output symbols", SYMBOLS, "those that are used; or list them"];

const SETTINGS: Record<Kind, Setting[]> = {
  automaton: [ALPHABET],
  moore: [ALPHABET, OUTPUTS],
  mealy: [ALPHABET, OUTPUTS],
  bits: [
    ["input_bits", "Input bits", COUNT, ""],
    ["output_bits", "Output bits", COUNT, ""],
  ],
  controller: [
    ["inputs", "Inputs", WIDTHS, "names and widths, as in go, req: 2, data: WIDTH"],
    ["outputs", "Outputs", WIDTHS, "as in busy, light: 3"],
    ["registers", "Registers", WIDTHS, "with a value after reset, as in count: 8 = 255"],
    ["clock", "Clock", TEXT, "needed for times, as in 12 MHz"],
    ["parameters", "Parameters", VALUES, "as in DELAY = 3 s, LIMIT = 15"],
  ],
};

function set(key: string, value: Json | undefined): void {
  edit((machine) => {
    const before = structuredClone(machine);
    if (value === undefined) machine.keys.delete(key);
    else machine.keys.set(key, value);
    if (machine.kind === "controller") rereadLabels(machine, before);
  });
}

function Datapath({ keys }: { keys: Members }): JSX.Element {
  const wires = membersOf(keys.get("wires"));
  const setWires = (entries: Members): void => set("wires", entries.size ? entries : undefined);
  const add = (text: string): void => setWires(new Map([...wires, ...membersOf(VALUES.read(text, undefined))]));
  return (
    <>
      <Registers entries={membersOf(keys.get("registers"))} onChange={(entries) => set("registers", entries)} />
      <Wires entries={wires} onChange={setWires} />
      <label data-control="wires">
        <span>New wire</span>
        <Field value="" placeholder="a name for an expression, as in last = count == 7" onCommit={add} />
      </label>
    </>
  );
}

export function SignalsPanel(): JSX.Element {
  const machine = shown.value;
  if (!machine) return <p class="empty">Signals can be set whenever there is a drawing.</p>;
  const hasPriority = machine.keys.get("priority") === true;
  const settings: Setting[] = [
    ...SETTINGS[machine.kind],
    ["description", "Description", TEXT, "a sentence for the top of the design"],
  ];
  return (
    <div class="sheet form">
      {settings.map(([key, title, spelling, example]) => (
        <label key={key} data-control={key}>
          <span>{title}</span>
          <Field
            value={spelling.write(machine.keys.get(key))}
            placeholder={example}
            onCommit={(text) => set(key, spelling.read(text, machine.keys.get(key)))}
          />
        </label>
      ))}
      {machine.kind === "controller" && <Datapath keys={machine.keys} />}
      {machine.kind === "controller" && !machine.isStateless && (
        <label class="switch" data-control="priority">
          <Checkbox isChecked={hasPriority} onToggle={() => set("priority", !hasPriority || undefined)} />
          Priority: where guards overlap, the first in the table wins
        </label>
      )}
    </div>
  );
}
