// A project for an FPGA board.

import type { JSX } from "preact";
import { boardFlags, flagArgs, menu, onDesign } from "../engine/command";
import type { Request } from "../engine/protocol";
import { downloadZip } from "../state/downloads";
import { isBlank } from "../state/drawing";
import { Live } from "../state/live";
import { hardwareTab } from "../state/panels";
import { problems } from "../state/results";
import { setFlags, stem, work } from "../state/work";
import { Busy, Button, Command, Select } from "../ui/controls";
import { Message } from "../ui/Message";
import { Flags } from "./Flags";

const chosen = (): string =>
  (menu.boards.find(({ name }) => name === work.value.flags.board) ?? menu.boards[0])?.name ?? "";
const folder = (): string => `${stem(work.value)}-${chosen()}`;

function request(...more: string[]): Request {
  return onDesign(
    work.value,
    "board",
    "--board",
    chosen(),
    ...flagArgs(work.value, boardFlags),
    "-o",
    folder(),
    ...more,
  );
}

/** A wiring names the parts of one board. Those of the other boards wait among the flags, as `connect@board`. */
function switchTo(board: string): void {
  const { flags } = work.value;
  const [left, entered] = [`connect@${chosen()}`, `connect@${board}`];
  setFlags({ board, connect: flags[entered], [entered]: undefined, [left]: flags.connect });
}

const project = new Live(() => (hardwareTab.value === "Board" && !isBlank.value ? request() : undefined));
const parts = new Live(() =>
  hardwareTab.value === "Board"
    ? { kind: "command", args: ["board", "--list", "--board", chosen()], files: {} }
    : undefined,
);

export function BoardPanel(): JSX.Element {
  const reply = project.reply.value;
  const own = reply?.problems.filter(({ message }) => !problems.value.some((told) => told.message === message));
  return (
    <div class="sheet">
      <div class="stepper">
        <label>
          Board
          <Select label="Board" value={chosen()} choices={menu.boards} onChange={switchTo} />
        </label>
        <Button kind="primary" isOff={isBlank.value} onClick={() => downloadZip(request(), `${folder()}.zip`)}>
          Download the project
        </Button>
      </div>
      <Flags flags={boardFlags} first={boardFlags.map(({ name }) => name)} />
      {own?.map((problem, index) => (
        <Message key={index} problem={problem} />
      ))}
      {reply?.stdout && <pre class="wiring">{reply.stdout}</pre>}
      <details>
        <summary>The board's parts</summary>
        <pre class="wiring">{parts.reply.value?.stdout}</pre>
      </details>
      <h2>Build and load it</h2>
      <p class="aside">The project's README says how. With fa2hdl and the tools installed, one command does it all:</p>
      {!isBlank.value && <Command request={request("--build", "--flash")} />}
      <Busy engine={project.engine} />
    </div>
  );
}
