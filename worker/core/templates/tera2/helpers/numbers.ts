import { optional, required } from "../../arguments.ts";
import { spend } from "../../budget.ts";
import type { Call, Helper, Helpers, Host } from "../../engine.ts";
import { count, misuse, onValue } from "../../helpers/define.ts";
import { FLOAT, fileSize, NUMBER_HELPERS, PREFIXES, parseInteger } from "../../helpers/numbers.ts";
import { float, integer, numberOf, type Value } from "../../value.ts";
import { kindOf } from "../values.ts";
import { format } from "./format.ts";
import { randomOf } from "./random.ts";

const { round, pluralize, num_format } = NUMBER_HELPERS as Record<"round" | "pluralize" | "num_format", Helper>;

/** They take plain values. */
export const NUMBER_FILTERS: Helpers = {
  int: onValue(toInteger),
  float: onValue((value, call) => float(numberIn(value, call))),
  round: onValue((_, call, host) => {
    const method = optional(call, "string", "method", 1);
    if (method === "common") throw misuse(call, 'the `method` "ceil" or "floor", or none', method);
    return round.run(call, host);
  }),
  pluralize: onValue((value, call, host) => {
    if (kindOf(value) !== "integer") throw misuse(call, "an integer", value);
    return pluralize.run(call, host);
  }),
  filesizeformat: onValue((value, call) => {
    const binary = optional(call, "boolean", "binary", 1) ?? true;
    return fileSize(count(withWholeInput(call, value), "value", 0), binary, binary ? 1024 : 1000);
  }),
  num_format: onValue((value, call, host) => num_format.run(withWholeInput(call, value), host)),
  format: onValue(format),
  range: { run: range },
  get_random: {
    run(call, host) {
      const start = optional(call, "integer", "start", 1) ?? 0;
      const end = required(call, "integer", "end", 0);
      if (start >= end) throw misuse(call, `a \`start\` below its \`end\`, ${end}`, start);
      return start + Math.floor(randomOf(call, host)() * (end - start));
    },
  },
};

function withWholeInput(call: Call, value: Value): Call {
  return kindOf(value) === "float" ? { ...call, positional: [numberOf(value) as number] } : call;
}

function numberIn(value: Value, call: Call): number {
  const number = typeof value === "string" && FLOAT.test(value.trim()) ? Number(value) : numberOf(value);
  if (number === undefined) throw misuse(call, "a number, or a string that is one", value);
  return number;
}

function toInteger(value: Value, call: Call): Value {
  const base = count(call, "base", 1, 10);
  if (base < 2 || base > 36) throw misuse(call, "a `base` from 2 to 36", base);
  if (kindOf(value) === "integer") return value;
  if (typeof value === "string" && !value.includes(".")) {
    const parsed = parseInteger(value.trim().replace(PREFIXES.get(base) ?? "", ""), base);
    if (parsed === undefined) throw misuse(call, `an integer in base ${base}`, value);
    return parsed;
  }
  const number = numberIn(value, call);
  if (!Number.isInteger(number)) throw misuse(call, "a whole number, such as `round` gives", value);
  return integer(BigInt(number));
}

/** Unlike Tera 1's, it can count below zero, and downwards. */
function range(call: Call, host: Host): Value {
  const end = required(call, "integer", "end", 0);
  const start = optional(call, "integer", "start", 1) ?? 0;
  const step = optional(call, "integer", "step_by", 2) ?? 1;
  if (step === 0) throw misuse(call, "a `step_by` other than 0", step);
  if (step > 0 && start > end) throw misuse(call, `a \`start\` of at most its \`end\`, ${end}`, start);
  const length = Math.max(0, Math.ceil((end - start) / step));
  spend(host, length);
  return Array.from({ length }, (_, index) => start + index * step);
}
