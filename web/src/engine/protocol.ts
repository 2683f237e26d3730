// What goes to the Rust library in web/bridge/, and what comes back.

export interface Request {
  kind: "command";
  /** A command line, without `fa2hdl`. */
  args: string[];
  files: Record<string, string | number[]>;
}

/** Runs words through the machine that `args` would make a design of. */
export interface TraceJob extends Omit<Request, "kind"> {
  kind: "trace";
  words: string[];
  /** The lists of a trace are cut to this length. */
  entries: number;
}

/** Prints the name of the module that `args` would write to `file`. */
export interface ModuleJob extends Omit<Request, "kind"> {
  kind: "module";
  file: string;
}

export interface LayoutJob {
  kind: "layout";
  states: [width: number, height: number][];
  arrows: [from: number, to: number, width: number, height: number][];
  starts: number[];
  room: [width: number, height: number];
}

/** Draws the block diagram of the system that `args` would make a design of. */
export interface BlocksJob extends Omit<Request, "kind"> {
  kind: "blocks";
}

/** Switches on a board, which the worker then keeps. `args` are those that follow `fa2hdl board`. */
export interface PowerUpJob extends Omit<Request, "kind"> {
  kind: "powerUp";
}

/** Lets that board run on. It is `Stimulus` in the library, which explains each field. */
export interface PlayJob {
  kind: "play";
  touches: [part: string, isOn: boolean][];
  typed: number[];
  baud?: number;
  cycles: number;
  stopsAtChange: boolean;
}

export type Job = Request | TraceJob | ModuleJob | LayoutJob | BlocksJob | PowerUpJob | PlayJob;

export interface BlockPicture {
  svg: string;
  size: [width: number, height: number];
  /** The system's own machine is no instance. */
  boxes: { instance: string | null; corner: [x: number, y: number]; size: [width: number, height: number] }[];
}

/** A board's parts and their wiring. This and `Frame` have the same names in the library. */
export interface Panel {
  title: string;
  hertz: number;
  mode: "step" | "run" | "serial";
  /** `null` if nothing is wired to a terminal. */
  baud: number | null;
  parts: BoardPart[];
  ports: { name: string; width: number; isInput: boolean; choices: Connection[] }[];
  /** Those that `--connect` gives. */
  connections: Connection[];
}

export interface BoardPart {
  name: string;
  kind: "switch" | "button" | "led" | "digit" | "header" | "serial";
  port: string | null;
  bit: number | null;
  isDriven: boolean;
}

export interface Connection {
  /** What `--connect` says for it. */
  text: string;
  port: string;
  parts: string[];
  isPress: boolean;
}

export interface Frame {
  cycles: number;
  hasChanged: boolean;
  brightness: Record<string, number>;
  lit: string[];
  digits: number[];
  states: Record<string, string>;
  received: number[];
}

/** What a way out asks of the user. It is `Remedy` in the library. */
export type Remedy =
  "set-clock" | "order-guards" | "choose-start" | "choose-accepting" | "raise-state-limit" | "use-command";

export interface Problem {
  severity: "error" | "warning" | "info";
  message: string;
  helps: { text: string; remedy: Remedy | null }[];
  /** Lines and columns count from 1, and columns count code points. */
  place: { file: string; line: number; column: number; length: number } | null;
  /** The states that it is about, where its place does not show them. */
  states: string[];
}

export interface Reply {
  isYes: boolean;
  stdout: string;
  files: Record<string, string>;
  problems: Problem[];
  /** One for each word of a `TraceJob`. */
  traces: Traced[];
  /** The answers to a `LayoutJob`, from the best. Each has the centre of every state. */
  placements: [x: number, y: number][][];
  blocks?: BlockPicture | null;
  panel?: Panel | null;
  frame?: Frame | null;
  isCancelled?: boolean;
}

export type FromWorker = { reply: Reply } | { progress: string } | { crash: string };

export interface Flag {
  name: string;
  heading: string;
  help: string;
  isSwitch: boolean;
  isList: boolean;
  needsEquals: boolean;
  values: { name: string; help: string }[];
}

/** The flags of each command, and the boards. The command that writes a design is called `fa2hdl`. */
export interface Menu {
  commands: Record<string, Flag[]>;
  boards: { name: string; text: string }[];
  /** The standard parts, each with its file. */
  parts: { name: string; text: string }[];
}

/** The way of a word that can be read. */
export interface Trace {
  line: string;
  accepted: boolean | null;
  /** The number of steps, of which `steps` may have only the first. */
  length: number;
  steps: [input: string, cycles: string][];
  states: string[];
  data: string[];
  /** For each step of a controller, the guard that held. It is empty for a timer alone. */
  guards: (string | null)[];
  clockHz: number | null;
  outputs: string[];
  acceptedSoFar: boolean[];
}

export type Traced = Trace | { problem: Problem };

export function failure(message: string, help: string): Reply {
  const helps = [{ text: help, remedy: null }];
  const problem: Problem = { severity: "error", message, helps, place: null, states: [] };
  return { isYes: false, stdout: "", files: {}, problems: [problem], traces: [], placements: [] };
}

export function hasRemedy(problem: Problem | undefined, wanted: Remedy): boolean {
  return problem?.helps.some(({ remedy }) => remedy === wanted) ?? false;
}

export function errorOf(reply: Reply | undefined): Problem | undefined {
  return reply?.problems.find((problem) => problem.severity === "error");
}
