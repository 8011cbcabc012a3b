import { setFlagsFromString } from "node:v8";

/**
 * A build is over in seconds, and its threads use every core. Left alone, the V8 of Node 20 spends a third of a small
 * build's CPU on optimising code that will not run for long enough to repay it. Later versions have a cheaper compiler
 * for such code, and other flags.
 */
export function tuneV8(): void {
  if (!process.versions.v8.startsWith("11.")) return;
  setFlagsFromString("--interrupt-budget=500000");
}
