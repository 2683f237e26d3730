// The test strings and the flags in a machine's JSON file, so that they come back when it is opened.
// The hardware flags go under `options`, where the command reads them too. The command ignores the rest.

import { hardwareFlags } from "../engine/command";
import { membersOf, number, parseObject, plain, valueOf, type Json, type Members } from "../model/json";
import { names } from "../model/machine";
import { withMembers } from "../model/patch";
import { PAIRS } from "./controls";
import type { Work } from "./work";

/** A key that begins with two slashes is a remark. */
const KEY = "//workbench";

const hardwareFlag = (name: string) => hardwareFlags.find((flag) => flag.name === name);

function keysOf(json: string): Members {
  const root = parseObject(json);
  return membersOf(root && valueOf(root, json));
}

export function hasSettings({ strings, flags }: Work): boolean {
  return strings.length + Object.keys(flags).length > 0;
}

/** The text of the work, which is our own JSON, with its settings. */
export function withSettings(work: Work): string {
  if (!hasSettings(work)) return work.text;
  const [options, others] = [membersOf(keysOf(work.text).get("options")), new Map<string, Json>()];
  for (const [first, [, second]] of Object.entries(PAIRS)) {
    if (first in work.flags || second in work.flags) for (const name of [first, second]) options.delete(name);
  }
  for (const [name, value] of Object.entries(work.flags)) {
    const flag = hardwareFlag(name);
    if (flag) options.set(name, flag.isSwitch || (/^(0|[1-9]\d*)$/.test(value) ? number(value) : value));
    else others.set(name, value);
  }
  // Only the flag implies this.
  if ("flip-flop" in work.flags && !("arch" in work.flags)) options.set("arch", "gates");
  const own: Members = new Map([["tests", work.strings]]);
  if (others.size) own.set("flags", others);
  return withMembers(work.text, new Map([["options", options.size ? options : undefined]]).set(KEY, own));
}

/** The value of the flag that an entry of `options` stands for, unless the flag is off. */
function flagValue(name: string, value: Json): string | undefined {
  if (typeof value === "boolean") return value ? (name === "safe" ? "trap" : "") : undefined;
  return (value instanceof Map ? [...value].map(([old, own]) => `${old}=${plain(own)}`) : names(value)).join(",");
}

/** The work of a file, with the settings that `withSettings` has put into it taken out again. */
export function takeSettings(work: Work): Work {
  const keys = work.text.includes(KEY) ? keysOf(work.text) : undefined;
  const own = keys?.get(KEY);
  if (!keys || !(own instanceof Map)) return work;
  const flags = new Map([...membersOf(own.get("flags"))].map(([name, value]) => [name, plain(value)]));
  const options = membersOf(keys.get("options"));
  for (const [name, value] of options) {
    const text = hardwareFlag(name) && flagValue(name, value);
    if (text === undefined) continue;
    flags.set(name, text);
    options.delete(name);
  }
  if (flags.has("flip-flop") && flags.get("arch") === "gates") flags.delete("arch");
  const text = withMembers(work.text, new Map([["options", options.size ? options : undefined]]).set(KEY, undefined));
  return { ...work, text, flags: Object.fromEntries(flags), strings: names(own.get("tests")) };
}
