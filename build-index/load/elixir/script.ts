import { posix } from "node:path";
import { problemsOf, SiteError } from "../../../worker/core/problem.ts";
import { MIX_ENV } from "../../../worker/core/site/preludes/mix.ts";
import { parseScript } from "../../../worker/core/templates/elixir/parse.ts";
import { Scope } from "../../../worker/core/templates/elixir/scope.ts";
import { shared } from "../../../worker/core/templates/elixir/shared.ts";
import type { Node } from "../../../worker/core/templates/elixir/syntax.ts";
import type { Helpers, TemplateSource } from "../../../worker/core/templates/engine.ts";
import { onText } from "../../../worker/core/templates/helpers/define.ts";
import { SourceText } from "../../../worker/core/templates/position.ts";
import { type Dict, dict, type Value } from "../../../worker/core/templates/value.ts";
import { bareHost } from "../bare-host.ts";
import { readText } from "../files/text.ts";
import type { SourceTree } from "../files/tree.ts";

/** Elixir that a loader evaluates. It can compute values, and nothing else: no command runs, and no file is read. */
export interface Script {
  statements: Node[];
  scope: Scope;
}

const SCRIPT_HELPERS: Helpers = {
  "Mix.env": { run: () => MIX_ENV },
  config_env: { run: () => MIX_ENV },
  "System.get_env": onText((name, call) => process.env[name] ?? call.positional[1] ?? null),
  "System.fetch_env!": onText((name) => {
    const value = process.env[name];
    if (value === undefined) throw new SiteError({ cause: `The environment variable ${name} is not set` });
    return value;
  }),
};

export function scriptOf(
  text: string,
  file: string,
  firstLine: number,
  variables: Dict,
  helpers: Helpers = {},
): Script {
  const source: TemplateSource = { name: file, file, engine: "eex", autoescape: false, text, firstLine };
  const host = bareHost({ ...SCRIPT_HELPERS, ...helpers });
  return { statements: parseScript(new SourceText(source)), scope: new Scope(source, variables, host) };
}

export function readScript(tree: SourceTree, file: string, helpers?: Helpers): Script {
  const folder = tree.absolute(posix.dirname(file)).replaceAll("\\", "/");
  const cwd = { run: () => tree.root.replaceAll("\\", "/") };
  return scriptOf(readText(tree, file), file, 1, dict({ __DIR__: folder }), { "File.cwd!": cwd, ...helpers });
}

/** The value of its last statement. */
export function runScript({ statements, scope }: Script): Value {
  return shared(statements.map((statement) => scope.run(statement)).at(-1) ?? null);
}

/** The evaluator's remedy is a helper, which only a template can call. */
export function withScriptRemedy(error: unknown, remedy: string): SiteError {
  return new SiteError(
    problemsOf(error).map((problem) => (problem.remedy?.includes("_helpers.ts") ? { ...problem, remedy } : problem)),
  );
}
