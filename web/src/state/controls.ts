// What the page's controls are called, and where each one is.

import { boardFlags, hardwareFlags, readingFlags } from "../engine/command";
import { hardwareTab, machineTab } from "./panels";
import { showTrail, trail } from "./parts";

const TITLES: Record<string, string> = {
  lang: "Language",
  arch: "Architecture",
  "flip-flop": "Flip-flop",
  from: "Format",
  set: "Parameters",
};

/** Pairs of switches that are one choice. */
export const PAIRS: Record<string, [title: string, other: string, usual: string]> = {
  moore: ["Outputs", "mealy", "as drawn"],
  minimize: ["Equivalent states", "no-minimize", "default"],
};

export function title(name: string): string {
  return TITLES[name] ?? name.charAt(0).toUpperCase() + name.slice(1).replaceAll("-", " ");
}

export interface Control {
  title: string;
  tab: "Signals" | "Text" | "Design" | "Board";
  /** Its `data-control`: a flag with its dashes, or a JSON key. */
  id: string;
}

const FLAGS_BY_TAB = [
  ["Text", readingFlags],
  ["Design", hardwareFlags],
  ["Board", boardFlags],
] as const;

/** The control that stands for a flag, if there is one. One of a pair of switches is a `choice` in it. */
export function controlOfFlag(name: string): (Control & { choice?: string }) | undefined {
  const tab = FLAGS_BY_TAB.find(([, flags]) => flags.some((flag) => flag.name === name))?.[0];
  if (!tab) return undefined;
  for (const [first, [pairTitle, second]] of Object.entries(PAIRS)) {
    if (name === first || name === second) return { title: pairTitle, tab, id: `--${first}`, choice: name };
  }
  return { title: title(name), tab, id: `--${name}` };
}

/** Brings a control into sight, and gives it the focus. */
export function goTo({ tab, id }: Control): void {
  // A part has neither a clock nor flags of its own.
  if (trail.value.length > 0 && (tab === "Text" || id === "clock")) showTrail([]);
  (tab === "Signals" || tab === "Text" ? machineTab : hardwareTab).value = tab;
  // The tab's panel is there by the next frame.
  requestAnimationFrame(() => {
    const label = document.querySelector<HTMLLabelElement>(`[data-control="${id}"]`);
    label?.closest("details")?.setAttribute("open", "");
    label?.control?.focus();
  });
}
