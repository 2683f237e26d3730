// Which tabs are open.

import { signal } from "@preact/signals";
import type { Span } from "../model/machine";

export const machineTab = signal("Run");
export const hardwareTab = signal("Design");

/** A part of the text to bring into view. */
export const wantedSpan = signal<Span | undefined>(undefined);
machineTab.subscribe((tab) => tab === "Text" || (wantedSpan.value = undefined));
