// The files that a text names. It looks only at the text, so it works for JSON and Mermaid alike, and on one with faults.

/** A key, and its value: in either kind of quotes, or bare as YAML allows. */
const REFERENCE = /(?<![\w"'])(["']?(use|initial|reset)["']?\s*:\s*)(?:"([^"\n]+)"|'([^'\n]+)'|([^\s"',{}[\]]+))/g;

/** A file's name, or `std:NAME`. */
function nameIn(key: string, values: (string | undefined)[]): string | undefined {
  const value = values.find(Boolean)?.replace(/^(\.\/)+/, "");
  return key === "use" || /\.hex$/i.test(value ?? "") ? value : undefined;
}

function filesIn(text: string): string[] {
  const names = [...text.matchAll(REFERENCE)].map(([, , key = "", ...values]) => nameIn(key, values));
  return names.filter((name): name is string => !!name?.includes("."));
}

/** The names of the files that `text` needs, by itself or through `files`. Some may be missing there. */
export function neededFiles(text: string, files: Record<string, string>): string[] {
  const needed = new Set(filesIn(text));
  // A set that grows is walked to its new end.
  for (const name of needed) for (const inner of filesIn(fileIn(files, name) ?? "")) needed.add(inner);
  return [...needed];
}

export function fileIn(files: Record<string, string>, name: string): string | undefined {
  return Object.hasOwn(files, name) ? files[name] : undefined;
}

/** Those of `files` that `text` needs. */
export function usedFiles(text: string, files: Record<string, string>): Record<string, string> {
  const needed = Object.keys(files).length ? neededFiles(text, files) : [];
  return Object.fromEntries(Object.entries(files).filter(([name]) => needed.includes(name)));
}

/** `text` with `name` wherever it uses `old`. */
export function withUse(text: string, old: string, name: string): string {
  return text.replace(REFERENCE, (whole, head: string, key: string, ...values: (string | undefined)[]) =>
    nameIn(key, values.slice(0, 3)) === old ? head + JSON.stringify(name) : whole,
  );
}

/** `name`, with a number if it is taken. File systems may ignore case. */
export function freeName(name: string, taken: string[]): string {
  const isFree = (own: string): boolean => taken.every((other) => other.toLowerCase() !== own.toLowerCase());
  let free = name;
  for (let number = 2; !isFree(free); number++) free = name.replace(/(\.[^.]*)?$/, `_${number}$1`);
  return free;
}
