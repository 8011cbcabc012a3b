import { SiteError } from "../../problem.ts";
import { describe, optional, required } from "../arguments.ts";
import type { Call, Helper, Host } from "../engine.ts";
import type { Value } from "../value.ts";

type Run<Input> = (input: Input, call: Call, host: Host) => Value;

export function onText(run: Run<string>): Helper {
  return { run: (call, host) => run(required(call, "string", "value", 0), call, host) };
}

export function onArray(run: Run<readonly Value[]>): Helper {
  return { run: (call, host) => run(required(call, "array", "value", 0), call, host) };
}

export function onNumber(run: Run<number>): Helper {
  return { run: (call, host) => run(required(call, "number", "value", 0), call, host) };
}

export function onValue(run: Run<Value>): Helper {
  return { run: (call, host) => run(required(call, "value", "value", 0), call, host) };
}

/** An integer argument that cannot be negative. Without a fallback, it is required. */
export function count(call: Call, name: string, position: number | undefined, fallback?: number): number {
  const value = optional(call, "integer", name, position) ?? fallback ?? required(call, "integer", name, position);
  if (value < 0) throw misuse(call, `\`${name}\` to be zero or more`, value);
  return value;
}

export function misuse(call: Call, needed: string, got: Value): SiteError {
  return new SiteError({ cause: `\`${call.name}\` needs ${needed}, but got ${describe(got)}` });
}
