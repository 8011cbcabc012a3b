import { type Problem, SiteError } from "../../problem.ts";

const COMPONENT = /\{%-?\s*component\s|\{[{%]-?\s*<\/?[a-z_]/i;

/** What gives Tera 2 away in a tag that Tera 1 refuses, once its strings are emptied. */
const SIGNS: [feature: string, pattern: RegExp][] = [
  ["optional chaining", /\?[.[]/],
  ["spread", /\.\.\./],
  ["a list comprehension", /\[.*\sfor\s.*\sin\s/s],
  ["an inline if", /[^\s%-]\s+if\s.*\selse\s/s],
  ["a slice", /\[[\w\s.-]*:[\w\s.:-]*\]/],
  ["a map literal", /.[=(,[\s]\{\s*(?:\}|(?:""|\w+)\s*:)/],
  ["a set block", /^\{%-?\s*set(?:_global)?\s+\w+\s*(?:\||-?$)/],
  ["a test with named arguments", /\sis\s+(?:not\s+)?\w+\(\s*\w+=/],
];

/** The filters, tests and functions that came with Zola 0.23. */
export const NEW_NAMES = {
  filter: ["str", "escape_html", "newlines_to_br", "keys", "values", "pairs", "format", "shuffle"],
  test: ["divisible_by", "map", "array", "bool", "integer", "float", "none", "before", "after"],
  function: ["text_direction"],
};
const LONGEST_TAG = 400;

function versionProblem(feature: string): Problem {
  return {
    cause: `This seems to be written for Zola 0.23 or later: ${feature} is Tera 2`,
    remedy:
      'It is read as Tera 1. In a Zola site, set zola_version = "0.23" under [lazuli]; in any other, set `engine` to "tera2"',
  };
}

/** The syntax error in the tag at `start`, reworded if Tera 2 would explain it. */
export function blameVersion(error: unknown, text: string, start: number): unknown {
  if (!(error instanceof SiteError)) return error;
  const [tag = ""] = text
    .slice(start, start + LONGEST_TAG)
    .replace(/"[^"]*"|'[^']*'|`[^`]*`/g, '""')
    .split(/[}%]\}/);
  const feature = COMPONENT.test(text) ? "a component" : SIGNS.find(([, pattern]) => pattern.test(tag))?.[0];
  return feature ? new SiteError({ ...error.problems[0], ...versionProblem(feature) }) : error;
}

/** For a filter, function or test that does not exist. */
export function unknownName(role: keyof typeof NEW_NAMES, name: string): SiteError {
  if (NEW_NAMES[role].includes(name)) return new SiteError(versionProblem(`the ${role} \`${name}\``));
  return new SiteError({ cause: `There is no ${role} \`${name}\`` });
}
