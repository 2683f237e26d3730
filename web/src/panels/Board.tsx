// An FPGA board to play on, and its project.

import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { Status, Transport, Wiring } from "../board/Controls";
import { Picture } from "../board/Picture";
import { boardEngine, fault, isInSight, panel } from "../board/player";
import { chosenBoard, folder, projectRequest, switchTo } from "../board/project";
import { Terminal } from "../board/Terminal";
import { boardFlags, menu } from "../engine/command";
import type { Problem } from "../engine/protocol";
import { downloadZip } from "../state/downloads";
import { isBlank } from "../state/drawing";
import { Live } from "../state/live";
import { problems } from "../state/results";
import { work } from "../state/work";
import { Busy, Button, Command, Select } from "../ui/controls";
import { Message } from "../ui/Message";
import { Flags } from "./Flags";

const project = new Live(() => (isInSight.value ? projectRequest(work.value) : undefined));

const showsParts = signal(false);
const parts = new Live(() =>
  showsParts.value
    ? { kind: "command", args: ["board", "--list", "--board", chosenBoard.value], files: {} }
    : undefined,
);

/** Those of the project and of the board that is played, unless they are in sight already. */
function ownProblems(): Problem[] {
  const all = [...(project.reply.value?.problems ?? []), ...(fault.value ? [fault.value] : [])];
  const isNew = ({ message }: Problem, index: number): boolean =>
    ![...problems.value, ...all.slice(0, index)].some((told) => told.message === message);
  return all.filter(isNew);
}

export function BoardPanel(): JSX.Element {
  const [shown, table] = [isBlank.value ? undefined : panel.value, project.reply.value?.stdout];
  const download = (): Promise<void> => downloadZip(projectRequest(work.value), `${folder.value}.zip`);
  return (
    <div class="sheet">
      <div class="stepper">
        <label>
          Board
          <Select label="Board" value={chosenBoard.value} choices={menu.boards} onChange={switchTo} />
        </label>
        <Button kind="primary" isOff={isBlank.value} onClick={download}>
          Download the project
        </Button>
      </div>
      {shown && (
        <>
          <Transport panel={shown} />
          <Picture panel={shown} />
          <Status panel={shown} />
          {shown.baud !== null && <Terminal usualRate={shown.baud} />}
          <Wiring panel={shown} />
        </>
      )}
      {isBlank.value && <p class="aside">The board appears once there is a whole machine.</p>}
      <Flags flags={boardFlags} first={boardFlags.map(({ name }) => name)} />
      {ownProblems().map((problem, index) => (
        <Message key={index} problem={problem} />
      ))}
      {table && <pre class="wiring">{table}</pre>}
      <details open={showsParts.value} onToggle={({ currentTarget }) => (showsParts.value = currentTarget.open)}>
        <summary>The board's parts</summary>
        <pre class="wiring">{parts.reply.value?.stdout}</pre>
      </details>
      <h2>Build and load it</h2>
      <p class="aside">The project's README says how. With fa2hdl and the tools installed, one command does it all:</p>
      {!isBlank.value && <Command request={projectRequest(work.value, "--build", "--flash")} />}
      <Busy engine={boardEngine.progress.value ? boardEngine : project.engine} />
    </div>
  );
}
