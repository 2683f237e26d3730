// A line that tells what just happened.

import { signal } from "@preact/signals";

const SHOWN_MS = 6000;

export const notice = signal("");
let timer: number | undefined;

export function tell(text: string): void {
  notice.value = text;
  clearTimeout(timer);
  timer = window.setTimeout(() => (notice.value = ""), SHOWN_MS);
}
