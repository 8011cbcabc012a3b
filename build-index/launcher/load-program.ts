/** Compiling the program would be a fifth of a small rebuild, so V8's code for it is kept between runs. */

import { getEnvironmentData, setEnvironmentData } from "node:worker_threads";
import { CachedScript } from "../cached-script.ts";
import type * as Program from "./program.ts";

const COMMAND = "lazuli-command";

/** Each command runs other functions, so each has a code cache of its own. */
export function loadProgram(command: string): typeof Program {
  setEnvironmentData(COMMAND, command);
  const script = scriptFor(command);
  if (!script.isFromCache) process.once("exit", () => script.save());
  return script.run() as typeof Program;
}

/** With the cache that the main thread uses. */
export function loadProgramInThread(): typeof Program {
  return scriptFor(String(getEnvironmentData(COMMAND) ?? "build")).run() as typeof Program;
}

function scriptFor(command: string): CachedScript {
  return CachedScript.inDist("program.cjs", `program-${command}`);
}
