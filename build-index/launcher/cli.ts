#!/usr/bin/env node
import { loadProgram } from "./load-program.ts";
import { tuneV8 } from "./v8-flags.ts";

tuneV8();
// Each command runs other functions, so each has a code cache of its own.
const command = process.argv[2]?.match(/^[a-z]{1,20}$/)?.[0] ?? "help";
await loadProgram(command).runCommandLine();
