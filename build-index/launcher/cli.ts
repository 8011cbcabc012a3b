#!/usr/bin/env node
import { loadProgram } from "./load-program.ts";
import { tuneV8 } from "./v8-flags.ts";

tuneV8();
const command = process.argv[2]?.match(/^[a-z]{1,20}$/)?.[0] ?? "help";
await loadProgram(command).runCommandLine();
