// Packs the page, its worker and the library from target/web/bridge/ into target/web/fa2hdl.html.

import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { licences } from "./licences";

const OUTPUT = "../target/web/fa2hdl.html";
/** The page must stay small enough to send by mail. */
const MAX_BYTES = 6_000_000;

const packages = new Set<string>();

function bundle(entry: string, format: "esm" | "iife"): string {
  const built = buildSync({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    write: false,
    metafile: true,
    format,
    loader: { ".json": "text" },
    target: "es2022",
    legalComments: "none",
  });
  for (const input of Object.keys(built.metafile.inputs)) {
    const folder = /^node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0];
    if (folder) packages.add(folder);
  }
  return built.outputFiles.map(({ text }) => text).join("");
}

const packed = (content: string | Buffer): string => gzipSync(content, { level: 9 }).toString("base64");

// In a script, this would change how the rest of the page is parsed.
const script = bundle("src/main.tsx", "esm").replaceAll("<!--", "\\x3c!--");
const hash = createHash("sha256").update(script).digest("base64");
const parts: Record<string, string> = {
  // Nothing can be fetched or sent, and no script runs but this one.
  policy: `default-src 'none'; script-src 'sha256-${hash}' 'wasm-unsafe-eval'; worker-src blob:; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'`,
  script,
  style: bundle("src/style/page.css", "esm"),
  worker: packed(bundle("src/engine/worker.ts", "iife")),
  library: packed(readFileSync("../target/web/bridge/bridge_bg.wasm")),
  licences: licences([...packages]).replace(/<(?=!--|\/?script)/gi, "< "),
};
const page = readFileSync("src/page.html", "utf8").replace(/\{\{(\w+)\}\}/g, (_, name: string) => parts[name] ?? "");
const size = Buffer.byteLength(page);
if (size > MAX_BYTES) throw new Error(`the page has ${size} bytes, and may have ${MAX_BYTES}`);
writeFileSync(OUTPUT, page);
console.error(`wrote ${OUTPUT.slice(3)}: ${(size / 1e6).toFixed(1)} MB`);
