// What to type into a label.

import type { Kind } from "./machine";

export const ARROW_HINTS: Record<Kind, string> = {
  automaton: "Symbols, as in `0, 1`. Leave it empty for ε.",
  moore: "Symbols, as in `0, 1`",
  mealy: "Input and output, as in `0/1; 1/0`",
  bits: "Input and output bits, as in `1-/01`",
  controller: "A guard and actions, as in `go && !stop / ack=1` or `after 3 s / n <= n + 1`. Put `;` between several.",
};

export const STRING_HINTS = {
  symbols: "Symbols in a row, as in `1011`, or with spaces between, as in `nickel dime`.",
  cycles:
    "A cycle a word, as in `go req=2,done -`, where `-` is all inputs at 0. A star repeats a cycle, as in `-*100`, or with a clock `-*10 s`.",
};

export function stateHint(kind: Kind): string {
  if (kind === "controller") return "Name and outputs, as in `Run / busy=1`. The name `*` stands for every state.";
  return kind === "moore" ? "Name and output, as in `odd / 1`" : "The state's name";
}
