// The instances of the file in sight: their ports, their block diagram, and adding one.

import { computed, signal } from "@preact/signals";
import { designName, onSource, optionOf } from "../engine/command";
import { Engine } from "../engine/engine";
import { errorOf, hasRemedy, type ModuleJob, type Reply, type Request } from "../engine/protocol";
import { membersOf, number, plain, type Json, type Members } from "../model/json";
import type { Machine } from "../model/machine";
import { fileIn, freeName, usedFiles, withUse } from "../model/references";
import { edit, isDrawnSystem, shown, STAND_IN_CLOCK } from "./drawing";
import { succeeded } from "./files";
import { Live } from "./live";
import { edited, sourceOf, takenNames, trail, turnings } from "./parts";
import { stem, toWork, work, type Work } from "./work";

export const instances = computed(() => membersOf(shown.value?.keys.get("instances")));

/** Whether the user has asked for a system's own states in place of its blocks. */
export const wantsStates = signal(false);
turnings.subscribe(() => (wantsStates.value = false));

export const showsBlocks = computed(() => isDrawnSystem.value && !wantsStates.value);

/** The instance that was last clicked. */
export const chosenInstance = signal<string | undefined>(undefined);

export const blocks = new Live(() => {
  if (!showsBlocks.value) return undefined;
  const now = edited.value;
  const needsClock = trail.value.length > 0 && !shown.value?.keys.has("clock");
  return { ...onSource(needsClock ? { ...now, flags: { clock: STAND_IN_CLOCK } } : now, ""), kind: "blocks" };
});

/** What `info --json` says of a part. */
export interface Facts {
  kind: string;
  inputs: { name: string; width: number }[];
  outputs: { name: string; width: number }[];
  parameters?: { name: string; value: number | string; time: string | null; formula: string | null }[];
}

const examiner = new Engine();
let queue: Promise<unknown> = Promise.resolve();

/** An engine drops a job when it gets another, so each waits for those before it. */
function examine(request: Request | ModuleJob): Promise<Reply | undefined> {
  const run = async (): Promise<Reply | undefined> => {
    const reply = await examiner.run(request);
    const withClock = { ...request, args: [...request.args, "--clock", STAND_IN_CLOCK] };
    return hasRemedy(errorOf(reply), "set-clock") ? examiner.run(withClock) : reply;
  };
  return (queue = queue.then(run)) as Promise<Reply | undefined>;
}

function factsRequest({ name, text }: Pick<Work, "name" | "text">, files: Work["files"]): Request {
  return { kind: "command", args: ["info", name, "--json"], files: { ...usedFiles(text, files), [name]: text } };
}

/** By the request that gives them. */
const knownFacts = signal(new Map<string, Facts>());
const asked = new Set<string>();
turnings.subscribe(() => {
  asked.clear();
  knownFacts.value = new Map();
});

/** The ports and parameters of an instance, once they are known. */
export function factsOf(instance: string): Facts | undefined {
  const source = sourceOf(instance, membersOf(instances.value.get(instance)).get("use"));
  if (!source) return undefined;
  const request = factsRequest(source, work.value.files);
  const key = JSON.stringify(request);
  if (!asked.has(key)) {
    asked.add(key);
    void examine(request).then((reply) => {
      if (reply?.isYes) knownFacts.value = new Map(knownFacts.value).set(key, JSON.parse(reply.stdout) as Facts);
    });
  }
  return knownFacts.value.get(key);
}

function signalNames({ keys }: Machine, ...kinds: string[]): string[] {
  return kinds.flatMap((kind) => [...membersOf(keys.get(kind)).keys()]);
}

/** All that an input of an instance can be connected to. */
export function sources(machine: Machine): string[] {
  const ports = [...instances.value.keys()].flatMap(
    (instance) => factsOf(instance)?.outputs.map(({ name }) => `${instance}.${name}`) ?? [],
  );
  return [...new Set([...signalNames(machine, "inputs", "registers", "wires"), ...ports])];
}

/** Whether the machine has this input with this width, given as a number or by a parameter's name. */
function hasInput({ keys }: Machine, { name, width }: Facts["inputs"][number]): boolean {
  const input = membersOf(keys.get("inputs")).get(name);
  const declared = plain((input instanceof Map ? input.get("width") : input) ?? "");
  return plain(membersOf(keys.get("parameters")).get(declared) ?? declared) === String(width);
}

/** A name for an instance of a file. The library knows the language's keywords, and names no module by one. */
async function instanceName(file: string): Promise<string> {
  const name = stem({ name: file })
    .replace(/\W+/g, "_")
    .replace(/^(?=\d)/, "part_");
  const trial = toWork({ kind: "regex", name, text: "a", flags: { lang: optionOf(work.value, "lang") } });
  const reply = await examine({ ...onSource(trial, ""), kind: "module", file: designName(trial) });
  return reply?.isYes && reply.stdout !== name ? `${name}_part` : name;
}

/** Each input starts at the system's input of its name and width, or else at 0, so that there is a design at once. */
async function addInstance(used: string, source: Pick<Work, "name" | "text">, files: Work["files"]): Promise<void> {
  const turning = turnings.value;
  const reply = succeeded(await examine(factsRequest(source, files)));
  const wanted = await instanceName(source.name);
  if (!reply || turning !== turnings.value) return;
  const { inputs } = JSON.parse(reply.stdout) as Facts;
  const add = (machine: Machine): void => {
    const taken = signalNames(machine, "inputs", "outputs", "registers", "wires", "parameters", "instances");
    const connect: Members = new Map(
      inputs.map((input) => [input.name, hasInput(machine, input) ? input.name : number(0)]),
    );
    const entry = new Map<string, Json>([["use", used]]);
    if (connect.size) entry.set("connect", connect);
    chosenInstance.value = freeName(wanted, taken);
    machine.keys.set("instances", membersOf(machine.keys.get("instances")).set(chosenInstance.value, entry));
  };
  edit(add, "", files);
}

export async function addUse(used: string): Promise<void> {
  const source = sourceOf("", used);
  if (source)
    await addInstance(
      used,
      { ...source, name: used.startsWith("std:") ? `${used.slice(4)}.mmd` : used },
      work.value.files,
    );
}

/** Copies a machine of the user's list into the system, with the files that it needs, and adds an instance of it. */
export async function addCopy(machine: Work): Promise<void> {
  const incoming = new Map(Object.entries(usedFiles(machine.text, machine.files))).set(machine.name, machine.text);
  // One that is changed for a new name differs in turn, so a file is shared only if all of them are the same.
  const isKnown = [...incoming].every(([name, text]) => fileIn(work.value.files, name) === text);
  const names = new Map<string, string>();
  for (const name of incoming.keys()) {
    const others = [...incoming.keys()].filter((other) => other !== name);
    names.set(name, isKnown ? name : freeName(name, [...takenNames.value, ...others, ...names.values()]));
  }
  const files = { ...work.value.files };
  for (const [name, text] of incoming) {
    files[names.get(name) ?? name] = [...names].reduce(
      (own, [old, now]) => (old === now ? own : withUse(own, old, now)),
      text,
    );
  }
  const name = names.get(machine.name) ?? machine.name;
  await addInstance(name, { name, text: files[name] ?? "" }, files);
}
