// What goes to the Rust library in web/bridge/, and what comes back.

export interface Request {
  /** A command line, without `fa2hdl`. */
  args: string[];
  files: Record<string, string | number[]>;
}

export interface Problem {
  severity: "error" | "warning" | "info";
  message: string;
  helps: string[];
  /** Lines and columns count from 1, and columns count code points. */
  place: { file: string; line: number; column: number; length: number } | null;
}

export interface Reply {
  isYes: boolean;
  stdout: string;
  files: Record<string, string>;
  problems: Problem[];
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

/** What `menu` prints. The command that writes a design is called `fa2hdl`. */
export interface Menu {
  commands: Record<string, Flag[]>;
  boards: { name: string; text: string }[];
}

/** What `trace` prints for a word that it can read. */
export interface Trace {
  line: string;
  accepted: boolean | null;
  /** The number of steps, of which `steps` may have only the first. */
  length: number;
  steps: [input: string, cycles: string][];
  states: string[];
  data: string[];
  outputs: string[];
  acceptedSoFar: boolean[];
}

export type Traced = Trace | { problem: Problem };

export function failure(message: string, ...helps: string[]): Reply {
  return { isYes: false, stdout: "", files: {}, problems: [{ severity: "error", message, helps, place: null }] };
}

export function errorOf(reply: Reply | undefined): Problem | undefined {
  return reply?.problems.find((problem) => problem.severity === "error");
}
