// The instances of a system, and what is connected to each.

import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { menu } from "../engine/command";
import { renameInstance } from "../model/edits";
import { membersOf, plain, type Json, type Members } from "../model/json";
import { neededFiles } from "../model/references";
import { VALUE } from "../model/spellings";
import { edit, shown } from "../state/drawing";
import { machines, openId } from "../state/machines";
import { tell } from "../state/notice";
import { edited, openPart } from "../state/parts";
import { addCopy, addUse, chosenInstance, factsOf, instances, sources } from "../state/system";
import { work } from "../state/work";
import { Button, Field, Select, type Choice } from "../ui/controls";

const SOURCES = "sources-of-inputs";

function setIn(members: Members, key: string, value: Json | undefined): void {
  if (value === undefined || (value instanceof Map && value.size === 0)) members.delete(key);
  else members.set(key, value);
}

/** Sets a key of an instance, or with `member` one entry under that key. */
function setKey(instance: string, key: string, member: string | undefined, text: string): void {
  edit((machine) => {
    const entry = membersOf(membersOf(machine.keys.get("instances")).get(instance));
    const value = VALUE.read(text, undefined);
    if (member === undefined) return setIn(entry, key, value);
    const members = membersOf(entry.get(key));
    setIn(members, member, value);
    setIn(entry, key, members);
  });
}

function remove(instance: string): void {
  edit((machine) => membersOf(machine.keys.get("instances")).delete(instance));
}

function rename(instance: string, name: string): void {
  if (name === "") tell("An instance needs a name.");
  else if (instances.value.has(name)) tell(`There is an instance called ${name} already.`);
  else if (edit((machine) => renameInstance(machine, instance, name))) chosenInstance.value = name;
}

function Instance({ name, entry }: { name: string; entry: Members }): JSX.Element {
  const [facts, used, isChosen] = [factsOf(name), entry.get("use"), chosenInstance.value === name];
  const card = useRef<HTMLElement>(null);
  useLayoutEffect(() => void (isChosen && card.current?.scrollIntoView({ block: "nearest" })), [isChosen]);
  const field = (key: string, member: string | undefined, example: string): JSX.Element => (
    <label key={`${key} ${member}`}>
      <span>{member ?? key}</span>
      <Field
        label={`${member ?? key} of ${name}`}
        value={VALUE.write(member === undefined ? entry.get(key) : membersOf(entry.get(key)).get(member))}
        placeholder={example}
        list={key === "parameters" ? undefined : SOURCES}
        onCommit={(text) => setKey(name, key, member, text)}
      />
    </label>
  );
  // What the text gives is shown even if the part has no such thing, so that it can be taken out.
  const fields = (key: string, known: [name: string, example: string][]): JSX.Element[] => {
    const given = [...membersOf(entry.get(key)).keys()].map((member): [string, string] => [member, ""]);
    return [...new Map([...known, ...given, ...known])].map(([member, example]) => field(key, member, example));
  };
  const parameters = facts?.parameters?.filter(({ formula }) => formula === null) ?? [];
  return (
    <section ref={card} class={isChosen ? "instance chosen" : "instance"} aria-label={`Instance ${name}`}>
      <div class="heading">
        <Field label={`Name of ${name}`} value={name} onCommit={(text) => rename(name, text)} />
        <small>
          {used instanceof Map ? "written in place" : plain(used ?? "")}
          {facts && `, gives ${facts.outputs.map((output) => output.name).join(", ")}`}
        </small>
        <Button kind="quiet" label={`Open ${name}`} onClick={() => openPart(name, used)}>
          Open
        </Button>
        <Button kind="quiet" label={`Remove ${name}`} onClick={() => remove(name)}>
          ×
        </Button>
      </div>
      <div class="flags">
        {fields("connect", facts?.inputs.map((input) => [input.name, "needed"]) ?? [])}
        {fields(
          "parameters",
          parameters.map((own) => [own.name, own.time ?? String(own.value)]),
        )}
        {field("enable", undefined, "always")}
        {field("reset", undefined, "never")}
      </div>
    </section>
  );
}

/** The outputs that no state and no register drives, with the wire that does. */
function Outputs(): JSX.Element | null {
  const machine = shown.value;
  if (!machine) return null;
  const [wires, registers] = [membersOf(machine.keys.get("wires")), membersOf(machine.keys.get("registers"))];
  const settings = [...membersOf(machine.keys.get("state_outputs")).values()];
  settings.push(...machine.rules.map(({ keys }) => keys.get("output") ?? null));
  const isFree = (name: string): boolean => !registers.has(name) && !settings.some((own) => membersOf(own).has(name));
  const outputs = [...membersOf(machine.keys.get("outputs")).keys()].filter(isFree);
  const valueOf = (wire: Json | undefined): Json | undefined => (wire instanceof Map ? wire.get("value") : wire);
  const set = (name: string, text: string): unknown =>
    edit(({ keys }) => {
      const [all, value] = [membersOf(keys.get("wires")), VALUE.read(text, undefined)];
      const old = all.get(name);
      setIn(all, name, value !== undefined && old instanceof Map ? old.set("value", value) : value);
      setIn(keys, "wires", all);
    });
  if (outputs.length === 0) return null;
  return (
    <section class="instance" aria-label="The system's outputs">
      <h2>The system's outputs</h2>
      <div class="flags outputs">
        {outputs.map((name) => (
          <label key={name}>
            <span>{name}</span>
            <Field
              label={`Output ${name}`}
              value={VALUE.write(valueOf(wires.get(name)))}
              placeholder="as in counter.carry"
              list={SOURCES}
              onCommit={(text) => set(name, text)}
            />
          </label>
        ))}
      </div>
    </section>
  );
}

function AddInstance(): JSX.Element {
  const { name: own } = edited.value;
  const { files } = work.value;
  const wouldLoop = (name: string): boolean => name === own || neededFiles(files[name] ?? "", files).includes(own);
  const present = Object.keys(files).filter((name) => !wouldLoop(name) && !/\.hex$/i.test(name));
  const saved = machines().filter(({ id, work: machine }) => id !== openId.value && machine.kind === "file");
  const choices: Choice[] = [
    { name: "", text: "Add an instance of…" },
    ...menu.parts.map(({ name }) => ({ name: `std:${name}`, text: name, group: "Standard parts" })),
    ...present.map((name) => ({ name, group: "In this system" })),
    ...saved.map(({ id, work: { name } }) => ({ name: `/${id}`, text: name, group: "A copy of one of my machines" })),
  ];
  const add = (chosen: string): Promise<void> => {
    const entry = saved.find(({ id }) => `/${id}` === chosen);
    return entry ? addCopy(entry.work) : addUse(chosen);
  };
  return <Select label="Add an instance" value="" choices={choices} onChange={add} />;
}

export function PartsPanel(): JSX.Element {
  const machine = shown.value;
  if (!machine) return <p class="empty">Instances can be added whenever there is a drawing.</p>;
  return (
    <div class="sheet parts">
      <AddInstance />
      {instances.value.size === 0 && (
        <p class="aside">
          A controller can contain other machines, such as a counter or a UART, and read their outputs.
        </p>
      )}
      {[...instances.value].map(([name, entry]) => (
        <Instance key={name} name={name} entry={membersOf(entry)} />
      ))}
      {instances.value.size > 0 && <Outputs />}
      <datalist id={SOURCES}>
        {sources(machine).map((name) => (
          <option key={name} value={name} />
        ))}
      </datalist>
    </div>
  );
}
