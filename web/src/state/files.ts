// Opening files.

import { unzipSync, type UnzipFileInfo } from "fflate";
import { tasks } from "../engine/command";
import { errorOf, type Reply, type Request } from "../engine/protocol";
import { fileIn, neededFiles, usedFiles } from "../model/references";
import { adviceOn } from "./advice";
import { open } from "./machines";
import { tell } from "./notice";
import { takeSettings } from "./settings";
import { change, fileName, stem, toWork, work, type Work } from "./work";

/** The editor and the browser's storage are not made for more. */
const MAX_FILE_BYTES = 1 << 24;

/** The reply, unless it has an error. The user is then told of that. */
export function succeeded(reply: Reply | undefined): Reply | undefined {
  const error = errorOf(reply);
  if (!error) return reply;
  const { message, helps } = adviceOn(error);
  tell([message, ...helps.slice(0, 1)].join(": "));
  return undefined;
}

export async function attempt(request: Request): Promise<Reply | undefined> {
  return succeeded(await tasks.run(request));
}

/** Whether a text that was read as UTF-8 looks like that. */
const isUtf8 = (text: string): boolean => !/[\0\uFFFD]/.test(text);

/** The files in a zip, without their folders, or else the file itself. */
async function unpacked(file: File): Promise<File[]> {
  if (!/\.zip$/i.test(file.name)) return [file];
  let room = MAX_FILE_BYTES;
  const fits = ({ name, originalSize }: UnzipFileInfo): boolean => {
    if ((room -= originalSize) < 0) throw new Error("it is too large");
    return !/\/$|(^|\/)\./.test(name);
  };
  const entries = Object.entries(unzipSync(new Uint8Array(await file.arrayBuffer()), { filter: fits }));
  return entries.map(([path, bytes]) => new File([new Uint8Array(bytes)], path.replace(/.*\//s, "")));
}

/** Opens a machine with the files that it needs, or adds those that the open one lacks. */
export async function openFiles(chosen: File[]): Promise<void> {
  const large = chosen.find(({ size }) => size > MAX_FILE_BYTES);
  if (large) return tell(`${large.name} is too large for the page. The command line reads it.`);
  const all = (await Promise.all(chosen.map(unpacked)).catch(() => undefined))?.flat();
  if (!all?.length) return tell("The zip is empty, damaged or too large. Unpack it, and open its files together.");
  const read = async (file: File): Promise<[string, string]> => [
    fileName(file.name),
    new TextDecoder().decode(await file.arrayBuffer()),
  ];
  const texts = await Promise.all(all.map(read));
  const { files } = toWork({ text: "", files: Object.fromEntries(texts) });
  const needed = [work.value.text, ...Object.values(files)].flatMap((text) => neededFiles(text, files));
  const garbled = texts.find(([name, text]) => needed.includes(name) && !isUtf8(text))?.[0];
  if (garbled) return tell(`${garbled} is not in UTF-8, as a part must be here. Save it so, and open it again.`);

  const now = work.value;
  const joined = { ...files, ...now.files };
  const added = Object.keys(usedFiles(now.text, joined)).filter((name) => fileIn(now.files, name) === undefined);
  if (added.length === all.length && !added.includes(now.name)) {
    change({ files: joined });
    return tell(`The machine now has ${added.join(", ")}.`);
  }
  const inner = Object.values(files).flatMap((text) => neededFiles(text, files));
  const outermost = all.filter(({ name }) => !inner.includes(fileName(name)));
  for (const file of outermost.length ? outermost : all.slice(0, 1)) await openFile(file, files);
}

async function openFile(file: File, beside: Work["files"]): Promise<void> {
  const name = fileName(file.name);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const text = new TextDecoder().decode(bytes);
  const files = usedFiles(text, beside);
  if (isUtf8(text)) return open(takeSettings(toWork({ name, text, files })));
  // The library knows other encodings.
  const reply = await attempt({ kind: "command", args: ["convert", name], files: { ...beside, [name]: [...bytes] } });
  if (!reply) return;
  open(toWork({ name: `${stem({ name })}.json`, text: reply.stdout, files: usedFiles(reply.stdout, beside) }));
  tell([`${name} is not in UTF-8, so it is shown as JSON`, ...reply.problems.map(({ message }) => message)].join("; "));
}
