// The start state, the clock and the parameters can be given by a flag or in the text. Where the text is our own
// JSON they are kept there alone, so that the drawing and the hardware cannot differ.

import { membersOf, number, plain, type Json, type Members } from "../model/json";
import { names, readMachine, type Machine } from "../model/machine";
import { writeMachine } from "../model/write";
import type { Work } from "./work";

/** The text, if it may be our own JSON. */
export function jsonText({ kind, name, text }: Work): string {
  return kind === "file" && /\.(json|txt)$/i.test(name) ? text : "";
}

/** What the text says for a flag, as the flag would spell it. */
export function settingIn({ keys }: Machine, flag: string): string {
  if (flag === "start" || flag === "clock") return names(keys.get(flag)).join(",");
  if (flag !== "set") return "";
  return [...membersOf(keys.get("parameters"))].map(([name, value]) => `${name}=${plain(value)}`).join(",");
}

/** Takes the settings of the declared parameters out of the value of `--set`, and returns the rest. */
function moveParameters(settings: string, parameters: Members, flagWins: boolean): string {
  const rest = settings.split(",").filter((setting) => {
    const [, name = "", value = ""] = /^\s*(.*?)\s*=\s*([^=]+?)\s*$/.exec(setting) ?? [];
    const old = parameters.get(name);
    if (old === undefined) return true;
    // In a flag, plain digits are always decimal.
    const typed: Json = /^\d+$/.test(value) ? number(BigInt(value).toString()) : value;
    if (flagWins && plain(old) !== value) parameters.set(name, typed);
    return false;
  });
  return rest.join(",");
}

/** The work with those flags moved into its text. Where both give a value, the newer one wins. */
export function withoutOverrides(work: Work, flagWins: boolean): Work {
  const before = ["start", "clock", "set"].some((flag) => flag in work.flags) && readMachine(jsonText(work));
  if (!before) return work;
  const [after, flags] = [structuredClone(before), new Map(Object.entries(work.flags))];
  for (const flag of before.kind === "controller" ? ["start", "clock"] : ["start"]) {
    const value = flags.get(flag);
    if (value !== undefined && (flagWins || !after.keys.has(flag))) after.keys.set(flag, value);
    flags.delete(flag);
  }
  const rest = moveParameters(flags.get("set") ?? "", membersOf(after.keys.get("parameters")), flagWins);
  if (rest) flags.set("set", rest);
  else flags.delete("set");
  return { ...work, text: writeMachine(work.text, before, after), flags: Object.fromEntries(flags) };
}
