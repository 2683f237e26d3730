// Opening a file.

import { tasks } from "../engine/command";
import { errorOf, type Reply, type Request } from "../engine/protocol";
import { adviceOn } from "./advice";
import { open } from "./machines";
import { tell } from "./notice";
import { takeSettings } from "./settings";
import { fileName, stem, toWork } from "./work";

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

export async function openFile(file: File): Promise<void> {
  if (file.size > MAX_FILE_BYTES) return tell(`${file.name} is too large for the page. The command line reads it.`);
  const name = fileName(file.name);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const text = new TextDecoder().decode(bytes);
  if (!/[\0\uFFFD]/.test(text)) return open(takeSettings(toWork({ name, text })));
  // The library knows other encodings.
  const reply = await attempt({ kind: "command", args: ["convert", name], files: { [name]: [...bytes] } });
  if (!reply) return;
  open(toWork({ name: `${stem({ name })}.json`, text: reply.stdout }));
  tell([`${name} is not in UTF-8, so it is shown as JSON`, ...reply.problems.map(({ message }) => message)].join("; "));
}
