import { optional, required } from "../../arguments.ts";
import type { Call, Helper, Helpers } from "../../engine.ts";
import { misuse, onText, onValue } from "../../helpers/define.ts";
import { isMatch } from "../../regex/index.ts";
import type { Value } from "../../value.ts";
import { contains } from "../compare.ts";
import { type Kind, kindOf, plain } from "../values.ts";
import { zonedMoment } from "./dates.ts";
import { adapted } from "./define.ts";

/** A test is a helper whose input is its subject. */
export const TESTS: Helpers = {
  defined: onValue((value) => kindOf(value) !== "undefined"),
  undefined: ofKind("undefined"),
  none: ofKind("none"),
  bool: ofKind("bool"),
  integer: ofKind("integer"),
  float: ofKind("float"),
  number: ofKind("integer", "float"),
  string: ofKind("string"),
  array: ofKind("array"),
  map: ofKind("map"),
  iterable: ofKind("string", "array", "map"),
  odd: adapted(onValue((value, call) => integerIn(value, call) % 2n !== 0n)),
  even: adapted(onValue((value, call) => integerIn(value, call) % 2n === 0n)),
  divisible_by: adapted(
    onValue((value, call) => {
      const dividend = integerIn(value, call);
      const divisor = BigInt(required(call, "integer", "divisor"));
      return divisor !== 0n && dividend % divisor === 0n;
    }),
  ),
  starting_with: withPattern((text, start) => text.startsWith(start)),
  ending_with: withPattern((text, end) => text.endsWith(end)),
  matching: withPattern(isMatch),
  containing: onValue((value, call) => {
    const sought = required(call, "value", "pat");
    if (kindOf(value) === "string" && kindOf(sought) !== "string")
      throw misuse(call, "a string as `pat`", plain(sought));
    return contains(value, sought);
  }),
  before: inTime(-1),
  after: inTime(1),
};

function ofKind(...kinds: Kind[]): Helper {
  return onValue((value) => kinds.includes(kindOf(value)));
}

function integerIn(value: Value, call: Call): bigint {
  if (kindOf(value) !== "integer") throw misuse(call, "an integer", value);
  return BigInt(value as number);
}

function withPattern(test: (text: string, pattern: string) => boolean): Helper {
  return adapted(onText((text, call) => test(text, required(call, "string", "pat"))));
}

function inTime(direction: number): Helper {
  return adapted(
    onValue((value, call) => {
      const [own, other] = [zonedMoment(value, call), zonedMoment(required(call, "value", "other"), call)];
      const side = Math.sign(own.seconds - other.seconds || own.nanoseconds - other.nanoseconds);
      return side === direction || (side === 0 && optional(call, "boolean", "inclusive") === true);
    }),
  );
}
