import { problemsOf, SiteError } from "../../problem.ts";
import { PENDING } from "../../rounds.ts";
import { required } from "../../templates/arguments.ts";
import type { Call, Helper, Helpers, Template } from "../../templates/engine.ts";
import { parseTemplate, renderTemplate } from "../../templates/engines.ts";
import { unpack } from "../../templates/packed.ts";
import { type Dict, dict, isDict, type Value } from "../../templates/value.ts";
import { frontOf, layered } from "../cascade.ts";
import { renderIncluded } from "../layout.ts";
import type { Pass } from "../pass.ts";
import { snakeCase } from "../snake-case.ts";

const include: Helper<Pass> = {
  safe: true,
  run(call, pass) {
    const name = required(call, "string", "file", 0);
    const template = pass.template(name, call.template);
    if (template) return renderIncluded(pass, template, scope(call, argumentsFor(template, call), frontOf(template)));
    throw new SiteError({
      cause: `There is no file \`${name}\` to include`,
      remedy:
        "A path is taken from this file's folder, then the layouts folders; one that starts with / from the site's",
    });
  },
};

/** Evaluates a string, such as one from front matter, as a template in the caller's language. */
const render: Helper<Pass> = {
  safe: true,
  run(call, pass) {
    const { file, engine, autoescape } = call.template;
    const text = required(call, "string", "text", 0);
    try {
      const template = parseTemplate({ name: `${file} (string)`, file, engine, autoescape, text, firstLine: 1 });
      return renderTemplate(template, scope(call, call.named), pass);
    } catch (error) {
      if (error === PENDING || !(error instanceof SiteError)) throw error;
      // A line of the string is no line of the file, so the problem is left for the engine to place at the call.
      throw new SiteError(
        problemsOf(error).map((problem) =>
          problem.file === file ? { cause: problem.cause, remedy: problem.remedy } : problem,
        ),
      );
    }
  },
};

export const INCLUDE_HELPERS: Helpers<Pass> = { include, render, eex: render };

/** The caller's variables, under the file's own front matter and the arguments. Those two are in `page` as well. */
function scope(call: Call, args: Dict, front?: Dict): Dict {
  const outer = call.variables.get("page");
  const page = layered(args, front, isDict(outer) ? outer : undefined);
  return layered(args, dict({ page }), front, call.variables);
}

function argumentsFor(template: Template, call: Call): Dict {
  const args = new Map<string, Value>();
  for (const [name, value] of call.named) args.set(snakeCase(name), value).set(name, value);
  for (const { name, required, default: fallback } of template.args ?? []) {
    const given = args.get(name) ?? args.get(snakeCase(name));
    if (given === undefined && required && !args.has(name)) {
      throw new SiteError({
        cause: `${template.file} needs the argument \`${name}\``,
        remedy: `Pass it: include("${template.file.slice(template.file.lastIndexOf("/") + 1)}", ${name}=…)`,
      });
    }
    const value = given ?? (fallback === undefined ? undefined : unpack(fallback));
    if (value !== undefined) args.set(name, value).set(snakeCase(name), value);
  }
  return args;
}
