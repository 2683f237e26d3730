// How to draw, by pointer and by key.

import { useSignal } from "@preact/signals";
import type { JSX, RefObject } from "preact";
import { ARROW_HINTS, STRING_HINTS } from "../model/hints";
import { Prose } from "../ui/controls";

const WAYS = [
  ["Add a state", "double-click the background", "N"],
  ["Add an arrow", "drag from a state's rim, or Shift-drag", "T, arrow keys, Enter"],
  ["Add a loop", "drag from the rim into the state", "T, Enter"],
  ["Select", "click", "Tab"],
  ["Change a name or a label", "double-click it", "Enter"],
  ["Start state, accepting state", "the buttons above the diagram", "S, A"],
  ["Move a state, bend an arrow", "drag it", "arrow keys"],
  ["Delete", "the button", "Delete"],
  ["Zoom", "pinch, or Ctrl and the wheel", "+, -, 0"],
  ["Lay out", "the button", "L"],
  ["Undo, redo", "the buttons", "Ctrl+Z, Ctrl+Shift+Z"],
];

const LABELS = {
  Automaton: ARROW_HINTS.automaton,
  "Mealy machine": ARROW_HINTS.mealy,
  Controller: ARROW_HINTS.controller,
};

function Licences(): JSX.Element {
  const isOpen = useSignal(false);
  return (
    <details onToggle={({ currentTarget }) => (isOpen.value = currentTarget.open)}>
      <summary>Licences</summary>
      {isOpen.value && <pre class="licences">{document.getElementById("licences")?.textContent}</pre>}
    </details>
  );
}

export function Help({ dialog }: { dialog: RefObject<HTMLDialogElement | null> }): JSX.Element {
  return (
    <dialog ref={dialog} aria-label="Help">
      <h2>Drawing</h2>
      <table>
        <thead>
          <tr>
            <th>To</th>
            <th>Pointer</th>
            <th>Keys</th>
          </tr>
        </thead>
        <tbody>
          {WAYS.map((row) => (
            <tr key={row[0]}>
              {row.map((cell) => (
                <td key={cell}>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      <h2>Labels on arrows</h2>
      {Object.entries(LABELS).map(([kind, hint]) => (
        <p key={kind}>
          <b>{kind}.</b> <Prose text={hint} />
        </p>
      ))}
      <h2>Strings to run</h2>
      <p>
        <b>Automaton, Moore or Mealy machine.</b> <Prose text={STRING_HINTS.symbols} />
      </p>
      <p>
        <b>Controller.</b> <Prose text={STRING_HINTS.cycles} />
      </p>
      <p class="aside">Your work is kept in this browser, under “My machines”. Nothing is sent anywhere.</p>
      <Licences />
      <form method="dialog">
        <button class="primary">Close</button>
      </form>
    </dialog>
  );
}
