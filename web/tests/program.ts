// The command, and the machines that tests give it.

import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";

export const CONTROLLERS = "../tests/formats/controllers";

/** The paths of all examples, and of controllers that use every key. */
export const MACHINES = ["../examples", CONTROLLERS]
  .flatMap((folder) => readdirSync(folder).map((name) => `${folder}/${name}`))
  .filter((file) => /\.(json|mmd|csv|txt|jff|kiss2|grammar)$/.test(file));

export function fa2hdl(args: string[], input?: string): string {
  return execFileSync("../target/suite/fa2hdl", args, { input, encoding: "utf8", stdio: "pipe" });
}
