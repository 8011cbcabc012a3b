import { SiteError } from "../../problem.ts";
import { describe } from "../arguments.ts";
import { contains } from "../compare.ts";
import { isMatch } from "../regex/index.ts";
import { isDict, isList, numberOf, type Value } from "../value.ts";
import { unknownName } from "./version-two.ts";

/** The number of its parameters after the subject is the number of arguments that it takes. */
type Test = (subject: Value, argument: Value) => boolean;

const TESTS = new Map(
  Object.entries<Test>({
    defined: (_) => true,
    undefined: (_) => false,
    string: (subject) => typeof subject === "string",
    number: (subject) => numberOf(subject) !== undefined,
    iterable: (subject) => isList(subject) || isDict(subject),
    object: (subject) => isDict(subject),
    odd: (subject) => number(subject) % 2 !== 0,
    even: (subject) => number(subject) % 2 === 0,
    divisibleby: (subject, divisor) => number(subject) % number(divisor) === 0,
    starting_with: (subject, start) => string(subject).startsWith(string(start)),
    ending_with: (subject, end) => string(subject).endsWith(string(end)),
    containing: (subject, sought) => contains(subject, sought),
    matching: (subject, pattern) => isMatch(string(subject), string(pattern)),
  }),
);

/** Undefined if the subject is, and the test cannot judge that. */
export function runTest(name: string, subject: Value | undefined, args: readonly Value[]): boolean | undefined {
  const test = TESTS.get(name);
  if (!test) throw unknownName("test", name);
  if (args.length !== test.length - 1) {
    throw new SiteError({ cause: `The test \`${name}\` takes ${test.length > 1 ? "one argument" : "no arguments"}` });
  }
  if (subject !== undefined) return test(subject, args[0] ?? null);
  return name === "defined" || name === "undefined" ? name === "undefined" : undefined;
}

function number(value: Value): number {
  return numberOf(value) ?? refuse("a number", value);
}

function string(value: Value): string {
  return typeof value === "string" ? value : refuse("a string", value);
}

function refuse(needed: string, value: Value): never {
  throw new SiteError({ cause: `This test needs ${needed}, but got ${describe(value)}` });
}
