// The command lines that stand for the work on the page.

import { entries, parseObject } from "../model/json";
import { withMembers } from "../model/patch";
import { stem, type Work } from "../state/work";
import { Engine } from "./engine";
import { ask } from "./library";
import type { Flag, Request } from "./protocol";

/** For what the user asks for with a button. */
export const tasks = new Engine();

export const menu = ask("menu");

export function flagsOf(command: string): Flag[] {
  return menu.commands[command] ?? [];
}

const SOURCES = ["regex", "pattern", "rules"];
const under = (...headings: string[]): Flag[] =>
  flagsOf("fa2hdl").filter((flag) => headings.includes(flag.heading) && !SOURCES.includes(flag.name));

export const readingFlags = under("Regexes and patterns", "Reading");
export const hardwareFlags = under("Machine", "Hardware");
export const boardFlags = flagsOf("board").filter(({ name }) => ["mode", "tick", "baud", "connect"].includes(name));

/** A flag and its value. clap takes a value that begins with `-` only after `=`. */
export function option(name: string, value: string): string[] {
  return value.startsWith("-") ? [`--${name}=${value}`] : [`--${name}`, value];
}

export function flagArgs(work: Work, flags: Flag[]): string[] {
  return flags.flatMap(({ name, isSwitch, needsEquals }) => {
    const value = work.flags[name];
    if (value === undefined) return [];
    if (isSwitch) return [`--${name}`];
    return needsEquals ? [`--${name}=${value}`] : option(name, value);
  });
}

/** The regexes or patterns of the text, one a line. */
export function expressions(work: Work): string[] {
  return work.text.split("\n").filter((line) => line !== "");
}

/** `command` on the work's source. The empty command writes a design. */
export function onSource(work: Work, command: string, ...more: string[]): Request {
  const source = work.kind === "file" ? [work.name] : expressions(work).flatMap((line) => option(work.kind, line));
  const args = [...(command ? [command] : []), ...source, ...flagArgs(work, readingFlags), ...more];
  return { kind: "command", args, files: work.kind === "file" ? { ...work.files, [work.name]: work.text } : {} };
}

/** The same with the hardware options. */
export function onDesign(work: Work, command: string, ...more: string[]): Request {
  return onSource(work, command, ...flagArgs(work, hardwareFlags), ...more);
}

/** Moving a state changes no hardware, and so should not start slow work again. */
export function withoutLayouts(request: Request): Request {
  const files = Object.entries(request.files).map(([name, text]) => {
    const hasLayout = typeof text === "string" && text.includes('"layout"');
    return [name, hasLayout ? withMembers(text, [["layout", undefined]]) : text] as const;
  });
  return { ...request, files: Object.fromEntries(files) };
}

const EXTENSIONS: Record<string, string> = {
  systemverilog: "sv",
  sv: "sv",
  vhdl: "vhd",
  "rust-hdl": "rs",
  rusthdl: "rs",
};

/** A flag's value on the page, or else under the file's `options`. */
export function optionOf({ flags, text }: Work, name: string): string | undefined {
  const member = (node: Parameters<typeof entries>[0], key: string): typeof node => new Map(entries(node)).get(key);
  const own = text.includes('"options"') ? member(member(parseObject(text), "options"), name) : undefined;
  return flags[name] ?? (own?.value ? String(own.value) : undefined);
}

export function designName(work: Work, suffix = ""): string {
  return `${optionOf(work, "module") ?? stem(work)}${suffix}.${EXTENSIONS[optionOf(work, "lang") ?? ""] ?? "v"}`;
}

export function testArgs(work: Work): string[] {
  return work.strings.flatMap((word) => option("test", word));
}

export function designRequest(work: Work): Request {
  return onDesign(work, "", "-o", designName(work));
}

export function testbenchRequest(work: Work): Request {
  return onDesign(work, "", "-o", designName(work), "--testbench", designName(work, "_tb"), ...testArgs(work));
}

/** As it is typed in a POSIX shell. */
export function shellLine({ args }: Request): string {
  const quote = (word: string): string => (/^[\w./=,:+@-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);
  return ["fa2hdl", ...args.map(quote)].join(" ");
}
