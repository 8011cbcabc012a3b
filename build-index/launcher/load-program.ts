/** Compiling the program would be a fifth of a small rebuild, so V8's code for it is kept in dist/code-cache/. */

import { fileURLToPath } from "node:url";
import { getEnvironmentData, setEnvironmentData } from "node:worker_threads";
import { CachedScript } from "./cached-script.ts";
import type * as Program from "./program.ts";

const CACHE_NAME = "lazuli-code-cache";

export function loadProgram(cacheName: string): typeof Program {
  setEnvironmentData(CACHE_NAME, cacheName);
  const script = scriptWith(cacheName);
  if (!script.isFromCache) process.once("exit", () => script.save());
  return script.run() as typeof Program;
}

/** With the cache that the main thread uses. */
export function loadProgramInThread(): typeof Program {
  return scriptWith(String(getEnvironmentData(CACHE_NAME) ?? "build")).run() as typeof Program;
}

function scriptWith(cacheName: string): CachedScript {
  const inDist = (name: string): string => fileURLToPath(new URL(name, import.meta.url));
  return new CachedScript(inDist("program.cjs"), inDist(`code-cache/${cacheName}`));
}
