// A link that holds the whole work, after the `#` of the page's address.

import { deflateSync, Inflate, strFromU8, strToU8 } from "fflate";
import { open } from "./machines";
import { tell } from "./notice";
import { machineTab } from "./panels";
import { toWork, work, type Work } from "./work";

/** A short link can unpack to gigabytes. */
const MAX_LINK_BYTES = 1 << 24;

function toFragment(shared: Work): string {
  const packed = strFromU8(deflateSync(strToU8(JSON.stringify(shared))), true);
  return `#1.${btoa(packed).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

function fromFragment(fragment: string): Work {
  const packed = strToU8(atob(fragment.slice("#1.".length).replaceAll("-", "+").replaceAll("_", "/")), true);
  const decoder = new TextDecoder();
  let text = "";
  const inflate = new Inflate((bytes) => {
    text += decoder.decode(bytes, { stream: true });
    if (text.length > MAX_LINK_BYTES) throw new Error("it is too large");
  });
  const piece = 1024;
  for (let at = 0; at < packed.length; at += piece)
    inflate.push(packed.subarray(at, at + piece), at + piece >= packed.length);
  return toWork(JSON.parse(text));
}

export function link(): string {
  return location.href.replace(/#.*/s, "") + toFragment(work.value);
}

/** Opens the machine in the page's address, and takes it out of there so that a reload keeps later changes. */
export function followLink(): void {
  if (!location.hash.startsWith("#1.")) return;
  try {
    open(fromFragment(location.hash));
    if (work.value.kind !== "file") machineTab.value = "Text";
    tell("This is the link's machine. What you had before is under “My machines”.");
  } catch {
    tell("The link is damaged, perhaps cut short. Ask for it again, or for the machine's file.");
  }
  history.replaceState(null, "", location.href.replace(/#.*/s, ""));
}
