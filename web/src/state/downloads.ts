// What the page gives out as files.

import { computed } from "@preact/signals";
import { strToU8, zipSync, type Zippable } from "fflate";
import { designName, designRequest, onDesign, onSource, optionOf, testArgs, testbenchRequest } from "../engine/command";
import { Engine } from "../engine/engine";
import type { Job, Reply, Request } from "../engine/protocol";
import { readMachine } from "../model/machine";
import { withMembers } from "../model/patch";
import { usedFiles } from "../model/references";
import type { MenuItem } from "../ui/controls";
import { asJson, drawnForm, placedLayout, shown } from "./drawing";
import { succeeded } from "./files";
import { tell } from "./notice";
import { jsonText } from "./overrides";
import { trail } from "./parts";
import { traceJob, unreadable } from "./run";
import { hasSettings, withSettings } from "./settings";
import { stem, work, type Work } from "./work";

export const downloader = new Engine();
let queue: Promise<unknown> = Promise.resolve();

/** An engine drops a job when it gets another, so each waits for those before it. */
function inTurn(job: Job): Promise<Reply | undefined> {
  const reply = queue.then(() => downloader.run(job));
  queue = reply;
  return reply.then(succeeded);
}

export function save(name: string, content: string | Uint8Array<ArrayBuffer>): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Saves the file `name`, which `request` writes. */
async function download(request: Request, name: string): Promise<void> {
  const text = (await inTurn(request))?.files[name];
  if (text !== undefined) save(name, text);
}

function saveZip(name: string, files: Record<string, string>): void {
  const entries: Zippable = {};
  for (const [path, text] of Object.entries(files)) {
    // A fixed date gives the same bytes each time. The upper half of `attrs` is a Unix mode.
    const mode = text.startsWith("#!") ? 0o100755 : 0o100644;
    entries[path] = [strToU8(text), { mtime: "2000-01-01T00:00", os: 3, attrs: mode * 2 ** 16 }];
  }
  save(name, new Uint8Array(zipSync(entries)));
}

/** Saves all the files that `request` writes. */
export async function downloadZip(request: Request, name: string): Promise<void> {
  const reply = await inTurn(request);
  if (reply) saveZip(name, reply.files);
}

type Files = Pick<Work, "name" | "text" | "files">;

/** A machine that needs other files comes in a zip with them. */
export function downloadName({ name, text, files }: Files): string {
  return Object.keys(usedFiles(text, files)).length ? `${stem({ name })}.zip` : name;
}

export function saveFiles(machine: Files): void {
  const { name, text, files } = machine;
  if (downloadName(machine) === name) save(name, text);
  else saveZip(downloadName(machine), { ...usedFiles(text, files), [name]: text });
}

/** The work without the test strings that cannot be read, of which the user is told. */
async function withReadableStrings(now: Work): Promise<Work | undefined> {
  if (now.strings.length === 0) return now;
  const job = traceJob(onDesign(now, ""), now.strings);
  const reply = await inTurn(job);
  if (!reply) return undefined;
  const bad = unreadable(job, reply);
  if (bad.length) tell(`Left out, since it cannot be read: ${bad.map((word) => `\`${word}\``).join(", ")}`);
  return { ...now, strings: now.strings.filter((word) => !bad.includes(word)) };
}

export function downloadDesign(): Promise<void> {
  return download(designRequest(work.value), designName(work.value));
}

export async function downloadTestbench(): Promise<void> {
  const now = await withReadableStrings(work.value);
  if (now) await download(testbenchRequest(now), designName(now, "_tb"));
}

async function downloadReport(file: string): Promise<void> {
  const now = await withReadableStrings(work.value);
  // A design is named after its file. The report has no such file, so it must be told the name.
  const named = now && (await inTurn({ ...onDesign(now, ""), kind: "module", file: designName(now) }));
  if (!now || !named) return;
  const flags = { ...now.flags, module: named.stdout };
  await download(onDesign({ ...now, flags }, "report", "-o", file, ...testArgs(now)), file);
}

/** An open part does not change the form in which the whole is written. */
const wholeForm = computed(() => (trail.value.length ? [] : drawnForm.value));

const isOwnJson = computed(() => readMachine(jsonText(work.value)) !== undefined);

/** The machine's own file. Only our JSON has room for the test strings and the options. */
export function downloadMachine(): void {
  const [now, isOwn] = [work.value, isOwnJson.value];
  saveFiles({ ...now, text: isOwn ? withSettings(now) : now.text });
  if (!isOwn && hasSettings(now)) tell("This file cannot hold the test strings and the options. Our JSON can.");
}

async function downloadJson(file: string): Promise<void> {
  const [now, layout] = [work.value, trail.value.length ? undefined : placedLayout()];
  const json = (await inTurn(onSource(now, "convert", ...wholeForm.value, "-o", file)))?.files[file];
  if (json === undefined) return;
  const converted = { ...now, ...asJson(withMembers(json, layout ? [["layout", layout]] : []), now) };
  saveFiles({ ...converted, text: withSettings(converted) });
}

export function downloads(): MenuItem[] {
  const [now, isOwn] = [work.value, isOwnJson.value];
  const item = (name: string, file: string, action: (file: string) => unknown): MenuItem => ({
    name,
    aside: file,
    action: () => action(file),
  });
  const convert = (file: string): Promise<void> =>
    download(onSource(now, "convert", ...wholeForm.value, "-o", file), file);
  const converted = (name: string, extension: string, action = convert): MenuItem[] => {
    const file = `${stem(now)}.${extension}`;
    const isSameFile = now.kind === "file" && file === now.name && (isOwn || extension !== "json");
    return isSameFile ? [] : [item(name, file, action)];
  };
  const hasGates = optionOf(now, "arch") === "gates" || optionOf(now, "flip-flop") !== undefined;
  const schematic = (file: string): Promise<void> => download(onDesign(now, "convert", "-o", file), file);
  return [
    item("Design", designName(now), downloadDesign),
    item("Testbench", designName(now, "_tb"), downloadTestbench),
    item("Report", `${stem(now)}.html`, downloadReport),
    ...(now.kind === "file"
      ? [item(isOwn ? "Machine, with its tests and options" : "Machine, as typed", downloadName(now), downloadMachine)]
      : []),
    ...converted("Machine in JSON", "json", downloadJson),
    ...(shown.value?.kind === "controller" || trail.value.length ? [] : converted("Machine for JFLAP", "jff")),
    ...converted("Picture", "svg"),
    ...(hasGates ? [item("Schematic", `${stem(now)}_gates.svg`, schematic)] : []),
  ];
}
