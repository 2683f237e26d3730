// The licences of all that is in the page: fa2hdl, its npm packages and its Rust crates.

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { dirname } from "node:path";

const TARGET = "wasm32-unknown-unknown";

interface Crate {
  name: string;
  version: string;
  license: string | null;
  authors: string[];
  manifest_path: string;
  /** `null` for our own. */
  source: string | null;
}

function textsIn(folder: string): string[] {
  const files = readdirSync(folder, { withFileTypes: true });
  const own = files.filter((file) => file.isFile() && /^(licen[cs]e|copying|copyright|notice)/i.test(file.name));
  return own.map(({ name }) => readFileSync(`${folder}/${name}`, "utf8").replaceAll("\r", "").trim());
}

/** Those that are linked into the WebAssembly. Macros and build scripts only run during the build. */
function crates(): Crate[] {
  const cargo = (line: string): string =>
    execFileSync("cargo", [...line.split(" "), "--locked"], { cwd: "bridge", encoding: "utf8", maxBuffer: 1 << 26 });
  const tree = cargo(`tree --target ${TARGET} --edges normal,no-proc-macro --prefix none`);
  const linked = new Set(tree.match(/^\S+ v\S+/gm));
  const { packages } = JSON.parse(cargo(`metadata --format-version 1 --filter-platform ${TARGET}`)) as {
    packages: Crate[];
  };
  return packages.filter(({ name, version, source }) => source !== null && linked.has(`${name} v${version}`));
}

/** Each text stands once, under the names of all that have it. `packages` are folders in node_modules/. */
export function licences(packages: string[]): string {
  const owners = new Map<string, string[]>();
  const add = (owner: string, texts: string[]): void => {
    if (texts.length === 0) throw new Error(`${owner} states no licence`);
    for (const text of texts) owners.set(text, [...(owners.get(text) ?? []), owner]);
  };
  add("fa2hdl", textsIn(".."));
  for (const folder of packages.toSorted()) add(folder.replace("node_modules/", ""), textsIn(folder));
  for (const { name, version, license, authors, manifest_path } of crates()) {
    const texts = textsIn(dirname(manifest_path));
    const by = authors.length ? `By ${authors.join(", ")}. ` : "";
    const stated = license ? [`${by}The crate has no licence file, and states its licence as ${license}.`] : [];
    add(`${name} ${version}`, texts.length ? texts : stated);
  }
  add("Rust's standard library", ["Copyright The Rust Project Contributors. Its licence is MIT OR Apache-2.0."]);
  return [...owners].map(([text, names]) => `== ${names.join(", ")} ==\n\n${text}`).join("\n\n\n");
}
