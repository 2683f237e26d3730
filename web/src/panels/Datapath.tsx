// The tables of the Signals tab: what else a register can have, and the wires.

import type { JSX } from "preact";
import type { Json, Members } from "../model/json";
import { VALUE } from "../model/spellings";
import { tell } from "../state/notice";
import { Button, Field } from "../ui/controls";

interface Props {
  /** The value of `registers` or of `wires`. */
  entries: Members;
  onChange: (entries: Members) => unknown;
}

/** The keys of an entry. One that has only the key `usual` is written as that key's value alone. */
function keysOf(entry: Json | undefined, usual: string): Members {
  return entry instanceof Map ? new Map(entry) : new Map(entry === undefined ? [] : [[usual, entry]]);
}

function withKey(entry: Json | undefined, usual: string, key: string, text: string): Json {
  const [keys, value] = [keysOf(entry, usual), VALUE.read(text, undefined)];
  if (value === undefined) keys.delete(key);
  else keys.set(key, value);
  return (keys.size === 1 ? keys.get(usual) : undefined) ?? keys;
}

const REGISTER_COLUMNS = [
  { key: "next", title: "Next", example: "itself", help: "What it takes in a cycle in which nothing else sets it" },
  { key: "initial", title: "At power-up", example: "", help: "A value, a list such as [1, 2, 3], or a .hex file" },
  { key: "depth", title: "Depth", example: "", help: "The number of entries, which makes it an array" },
];

export function Registers({ entries, onChange }: Props): JSX.Element | null {
  if (entries.size === 0) return null;
  return (
    <table class="grid" aria-label="More about the registers">
      <thead>
        <tr>
          <th>Register</th>
          {REGISTER_COLUMNS.map(({ key, title, help }) => (
            <th key={key} title={help} class={key === "next" ? "wide" : undefined}>
              {title}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {[...entries].map(([name, entry]) => (
          <tr key={name}>
            <th scope="row">
              <code>{name}</code>
            </th>
            {REGISTER_COLUMNS.map(({ key, title, example }) => (
              <td key={key}>
                <Field
                  label={`${title} of ${name}`}
                  value={VALUE.write(keysOf(entry, "width").get(key))}
                  placeholder={example}
                  onCommit={(text) => onChange(new Map(entries).set(name, withKey(entry, "width", key, text)))}
                />
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function Wires({ entries, onChange }: Props): JSX.Element | null {
  if (entries.size === 0) return null;
  const rename = (old: string, name: string): unknown =>
    name === "" || entries.has(name)
      ? tell(name === "" ? "A wire needs a name." : `There is a wire called ${name} already.`)
      : onChange(new Map([...entries].map(([own, entry]) => [own === old ? name : own, entry])));
  const cell = (name: string, key: string, title: string, example: string): JSX.Element => (
    <td>
      <Field
        label={`${title} of ${name}`}
        value={VALUE.write(keysOf(entries.get(name), "value").get(key))}
        placeholder={example}
        onCommit={(text) => onChange(new Map(entries).set(name, withKey(entries.get(name), "value", key, text)))}
      />
    </td>
  );
  return (
    <table class="grid" aria-label="Wires">
      <thead>
        <tr>
          <th>Wire</th>
          <th class="wide">Value</th>
          <th>Width</th>
          <td class="mark" />
        </tr>
      </thead>
      <tbody>
        {[...entries.keys()].map((name) => (
          <tr key={name}>
            <td>
              <Field label={`Name of ${name}`} value={name} onCommit={(text) => rename(name, text)} />
            </td>
            {cell(name, "value", "Value", "needed")}
            {cell(name, "width", "Width", "the value's")}
            <td class="mark">
              <Button
                kind="quiet"
                label={`Remove ${name}`}
                onClick={() => onChange(new Map([...entries].filter(([own]) => own !== name)))}
              >
                ×
              </Button>
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
