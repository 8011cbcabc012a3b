/** What templates show of the version of Zola that they were written for. */

import { type Problem, positionAt, problemsOf } from "../../../worker/core/problem.ts";
import type { EngineName, Template, TemplateSource } from "../../../worker/core/templates/engine.ts";
import { parseTemplate } from "../../../worker/core/templates/engines.ts";
import { whereIs } from "../../../worker/core/templates/position.ts";
import { NEW_NAMES } from "../../../worker/core/templates/tera/version-two.ts";
import { REMOVED } from "../../../worker/core/templates/tera2/helpers/index.ts";
import type { Tree, Use } from "../../../worker/core/templates/tera2/syntax.ts";
import type { SourceTree } from "../files/tree.ts";
import type { Sign } from "./version.ts";

const COMMENT_OR_RAW = /\{#.*?#\}|\{%-?\s*raw\s*-?%\}.*?\{%-?\s*endraw\s*-?%\}/gs;
const RFC_3339_FORMAT = /\|\s*date\([^)]*format\s*=\s*["'`][^"'`]*(?<!%)%\+/;

/**
 * Each template is read by both parsers: what only one of them takes is a sign of its version.
 * Where the site has helpers of its own, a filter's name is no sign.
 */
export function signsInTemplates(tree: SourceTree, sources: readonly TemplateSource[], hasHelpers: boolean): Sign[] {
  return sources.flatMap((source) =>
    tree.memo(`zola-version ${hasHelpers}`, source.file, () => signsIn(source, hasHelpers)),
  );
}

function signsIn(source: TemplateSource, hasHelpers: boolean): Sign[] {
  const [one, two] = [tryParsing(source, "tera"), tryParsing(source, "tera2")];
  const signs: Sign[] = [];
  // Where both fail, it is a plain mistake, unless the parser knows the other's syntax.
  const isSign = (problem: Problem, other: Template | Problem): boolean =>
    "tree" in other || `${problem.cause} ${problem.remedy}`.includes("Tera 2");
  if ("cause" in one && isSign(one, two)) signs.push(refusal(one, "0.23", "Tera 1"));
  if ("cause" in two && isSign(two, one)) signs.push(refusal(two, "0.22", "Tera 2"));
  if ("tree" in two && !hasHelpers) signs.push(...(two.tree as Tree).uses.flatMap((use) => signInName(two, use)));
  const date = withoutComments(source.text).search(RFC_3339_FORMAT);
  if (date !== -1) {
    signs.push({ file: source.file, ...positionAt(source.text, date), version: "0.22", cause: "Tera 2 has no `%+`" });
  }
  return signs;
}

function tryParsing(source: TemplateSource, engine: EngineName): Template | Problem {
  try {
    return parseTemplate({ ...source, engine });
  } catch (error) {
    return problemsOf(error, { file: source.file })[0] as Problem;
  }
}

function refusal({ file, line, column, cause }: Problem, version: Sign["version"], parser: string): Sign {
  return {
    file,
    line,
    column,
    version,
    cause: cause.includes("Tera 2") ? cause.replace(/^.*later: /, "") : `${parser} says: ${cause}`,
  };
}

function signInName(template: Template, { role, name, at }: Use): Sign[] {
  if (role !== "filter" && role !== "test" && role !== "function") return [];
  const where = whereIs(template, at);
  if (NEW_NAMES[role].includes(name))
    return [{ ...where, version: "0.23", cause: `the ${role} \`${name}\` is new`, weak: true }];
  return REMOVED.has(name) ? [{ ...where, version: "0.22", cause: `Tera 2 has no ${role} \`${name}\`` }] : [];
}

/** Without raw blocks either. Every offset stays as it is. */
export function withoutComments(text: string): string {
  return text.replace(COMMENT_OR_RAW, (hidden) => " ".repeat(hidden.length));
}
