// The chosen board, and the command that makes its project.

import { computed } from "@preact/signals";
import { boardFlags, flagArgs, menu, onDesign } from "../engine/command";
import type { Request } from "../engine/protocol";
import { setFlags, stem, work, type Work } from "../state/work";

export const chosenBoard = computed(
  () => (menu.boards.find(({ name }) => name === work.value.flags.board) ?? menu.boards[0])?.name ?? "",
);

export const folder = computed(() => `${stem(work.value)}-${chosenBoard.value}`);

export function projectRequest(now: Work, ...more: string[]): Request {
  const flags = flagArgs(now, boardFlags);
  return onDesign(now, "board", "--board", chosenBoard.value, ...flags, "-o", folder.value, ...more);
}

/** A wiring names the parts of one board. Those of the other boards wait among the flags, as `connect@board`. */
export function switchTo(board: string): void {
  const { flags } = work.value;
  const [left, entered] = [`connect@${chosenBoard.value}`, `connect@${board}`];
  setFlags({ board, connect: flags[entered], [entered]: undefined, [left]: flags.connect });
}
