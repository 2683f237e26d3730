// The bar at the top: new, open, undo, share and download.

import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { EXAMPLES } from "../examples";
import { blank, BLANK_SYSTEM } from "../model/machine";
import { freeName } from "../model/references";
import { downloads } from "../state/downloads";
import { openFiles } from "../state/files";
import { link } from "../state/links";
import { open } from "../state/machines";
import { tell } from "../state/notice";
import { hardwareTab, machineTab } from "../state/panels";
import { change, fileName, future, past, redo, toWork, undo, work, type Work } from "../state/work";
import { Button, copy, Field, Menu, type MenuItem } from "../ui/controls";
import { Help } from "./Help";
import { Machines, showsMachines } from "./Machines";

function opener(name: string, aside: string, start: Partial<Work>, tab: string): MenuItem {
  const action = (): void => {
    open(toWork(start));
    machineTab.value = tab;
  };
  return { name, aside, action };
}

const NEW = [
  opener("Automaton", "DFA or NFA", { text: blank("automaton") }, "Run"),
  opener("Moore machine", "outputs in states", { text: blank("moore") }, "Run"),
  opener("Mealy machine", "outputs on arrows", { text: blank("mealy") }, "Run"),
  opener("Controller", "signals and timers", { text: blank("controller") }, "Signals"),
  opener("System", "machines that are connected", { name: "system.json", text: BLANK_SYSTEM }, "Parts"),
  opener("Regex", "(0|1)*101", { kind: "regex", name: "fsm.regex", text: "" }, "Text"),
  opener("Pattern", "a word to detect", { kind: "pattern", name: "detect.txt", text: "" }, "Text"),
  opener("Other text", "a table, a grammar, DOT", { name: "fsm.txt", text: "" }, "Text"),
];

function showBoards(): void {
  hardwareTab.value = "Board";
  document.querySelector(".hardware")?.scrollIntoView();
}

function copyLink(): Promise<void> {
  const isLocal = location.protocol === "file:" || ["localhost", "127.0.0.1", "[::1]"].includes(location.hostname);
  const remark =
    "Others cannot open it, since this page is on your computer. Send them the machine's file, from Download.";
  return copy(link(), "A link with the whole machine in it", isLocal ? remark : "");
}

/** The extension says how the text is read. It stays unless another is typed that the page can read. */
function rename(typed: string): void {
  const extensionOf = (name: string): string => /\.[^.]*$/.exec(name)?.[0] ?? "";
  const [wanted, old] = [extensionOf(typed), extensionOf(work.value.name)];
  const base = typed.slice(0, typed.length - wanted.length);
  if (/^[-.\s]*$/.test(base)) return tell("The file needs a name.");
  const isHdl = /^\.(s?v|vhdl?|rs)$/i.test(wanted) && wanted !== old;
  const name = fileName(base + (isHdl || wanted.length < 2 ? old : wanted));
  change({ name: freeName(name, Object.keys(work.value.files)) });
  if (isHdl) tell(`This is the machine's file, so it keeps \`${old}\`. The design is under Download.`);
}

export function Header(): JSX.Element {
  const [picker, help] = [useRef<HTMLInputElement>(null), useRef<HTMLDialogElement>(null)];
  const pick = (input: HTMLInputElement): void => {
    if (input.files?.length) void openFiles([...input.files]);
    input.value = "";
  };
  const board = { name: "Board project", aside: "choose a board", action: showBoards };
  return (
    <header>
      <h1>
        fa2hdl <span>workbench</span>
      </h1>
      <Menu name="New" items={NEW} />
      <Menu
        name="Examples"
        items={EXAMPLES.map((example) => opener(example.title, "", example, example.kind ? "Text" : "Run"))}
      />
      <Button
        onClick={() => picker.current?.click()}
        title="JSON, JFLAP, KISS2, DOT, Mermaid, a table or a grammar. Choose all files of a system together. You can also drop it on the page."
      >
        Open…
      </Button>
      <Button onClick={() => (showsMachines.value = true)}>My machines</Button>
      <input type="file" multiple hidden ref={picker} onChange={(event) => pick(event.currentTarget)} />
      <div class="joined">
        <Button onClick={undo} isOff={past.value.length === 0} title="Key: Ctrl+Z">
          Undo
        </Button>
        <Button onClick={redo} isOff={future.value.length === 0} title="Key: Ctrl+Shift+Z">
          Redo
        </Button>
      </div>
      <div class="name">
        <Field label="File name" value={work.value.name} onCommit={rename} />
      </div>
      <Button kind="quiet" onClick={() => help.current?.showModal()}>
        Help
      </Button>
      <Button onClick={copyLink}>Copy link</Button>
      <Menu name="Download" kind="primary" items={[...downloads(), board]} />
      <Help dialog={help} />
      <Machines />
    </header>
  );
}
