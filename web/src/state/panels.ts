// Which tabs are open.

import { signal } from "@preact/signals";
import type { Span } from "../model/machine";
import { work } from "./work";

export const machineTab = signal(work.peek().kind === "file" ? "Run" : "Text");
export const hardwareTab = signal("Design");

/** A part of the text to bring into view. */
export const wantedSpan = signal<Span | undefined>(undefined);
machineTab.subscribe((tab) => tab === "Text" || (wantedSpan.value = undefined));
