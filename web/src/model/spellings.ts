// A machine's declarations as lines of text, and back.

import { quote, split, unquote } from "./grammar";
import { membersOf, number, parseValue, plain, type Json } from "./json";
import { names } from "./machine";

/** How a key's value is shown in a line, and read back. `undefined` takes the key out. */
export interface Spelling {
  write(value: Json | undefined): string;
  /** `old` is the value that was shown. It may have more in it than the line. */
  read(text: string, old: Json | undefined): Json | undefined;
}

const scalar = (text: string): Json => (/^(0|[1-9]\d*)$/.test(text) ? number(text) : text);
const pieces = (text: string): string[] => split(text, ",").filter(Boolean);

/** What stands before and after the first match of `separator`, which a name in quotes may hide. */
function halves(text: string, separator: RegExp): [string, string?] {
  const at = text.replace(/^"(\\.|[^"\\])*"/, (name) => "_".repeat(name.length)).search(separator);
  return at < 0 ? [text] : [text.slice(0, at).trim(), text.slice(at + 1).trim()];
}

/** An `=` that is no part of a comparison. */
const EQUALS = /(?<![=!<>])=(?!=)/;

export const TEXT: Spelling = { write: (value) => plain(value ?? ""), read: (text) => text || undefined };
export const COUNT: Spelling = { ...TEXT, read: scalar };
export const SYMBOLS: Spelling = {
  write: (value) => names(value).map(quote).join(", "),
  read: (text) => (text ? pieces(text).map(unquote) : undefined),
};

/** In JSON, a string of bits is a binary number. */
const valueText = (value: Json): string =>
  typeof value === "string" && /^[01]+$/.test(value) ? `${value.length}'b${value}` : plain(value);

const readValue = (text: string): Json => (text.startsWith("[") && parseValue(text)) || scalar(text);

/** A number, an expression or a list. */
export const VALUE: Spelling = {
  write: (value) => valueText(value ?? ""),
  read: (text) => (text ? readValue(text) : undefined),
};

/** `go, req: 2, count: 8 = 255`. A register keeps its other keys, such as `next`, also under a new name. */
export const WIDTHS: Spelling = {
  write(value) {
    const texts = [...membersOf(value)].map(([name, own]) => {
      const [width, reset] = own instanceof Map ? [own.get("width") ?? "", own.get("reset")] : [own];
      return `${quote(name)}${plain(width) === "1" ? "" : `: ${plain(width)}`}${reset === undefined ? "" : ` = ${valueText(reset)}`}`;
    });
    return texts.join(", ");
  },
  read(text, old) {
    const typed = pieces(text).map((piece) => {
      const [declaration, reset] = halves(piece, EQUALS);
      const [name, width = "1"] = halves(declaration, /:/);
      return { name: unquote(name), width, reset };
    });
    const before = membersOf(old);
    const namesBefore = [...before.keys()];
    const signals = typed.map(({ name, width, reset }, index): [string, Json] => {
      const replaced = namesBefore[index];
      const isRenamed = !before.has(name) && typed.every((other) => other.name !== replaced);
      const keys = new Map(membersOf(before.get(isRenamed ? (replaced ?? name) : name)));
      keys.set("width", scalar(width));
      if (reset === undefined) keys.delete("reset");
      else keys.set("reset", readValue(reset));
      return [name, keys.size > 1 ? keys : scalar(width)];
    });
    return new Map(signals);
  },
};

export const VALUES: Spelling = {
  write: (value) => [...membersOf(value)].map(([name, own]) => `${quote(name)} = ${valueText(own)}`).join(", "),
  read(text) {
    const pairs = pieces(text).map((piece) => halves(piece, EQUALS));
    return text ? new Map(pairs.map(([name, value = ""]) => [unquote(name), scalar(value)])) : undefined;
  },
};
