import { dirname } from "node:path";
import { SiteError } from "../../../worker/core/problem.ts";
import type { Project } from "../../model/site.ts";
import type { SourceTree } from "../files/tree.ts";
import { loadScript } from "./script.ts";
import type { Directories, HookResult, OutputMode, RunMode } from "./types.ts";

export interface Hooks {
  before(runMode: RunMode, outputMode: OutputMode): Promise<void>;
  /** `results` is called only if there is a hook to give them to. */
  after(results: () => HookResult[], runMode: RunMode, outputMode: OutputMode): Promise<void>;
}

/** `output` is the folder that hooks are told the release goes to. */
export async function loadHooks(
  project: Project,
  tree: SourceTree,
  cache: string,
  output = dirname(cache),
): Promise<Hooks> {
  const file = project.code.hooks;
  const script = file === null ? undefined : await loadScript(file, tree, cache);
  if (file !== null && !script?.exports.before && !script?.exports.after) {
    throw new SiteError({
      file,
      cause: "The hooks file exports neither `before` nor `after`",
      remedy: "Export a function, or a list of functions, under one of those names",
    });
  }
  const directories: Directories = { ...project.directories, output };
  const run = async (stage: keyof Hooks, args: () => unknown[]): Promise<void> => {
    for (const hook of [script?.exports[stage] ?? []].flat()) {
      await script?.call(`The \`${stage}\` hook`, hook, directories, ...args());
    }
  };
  return {
    before: (runMode, outputMode) => run("before", () => [runMode, outputMode]),
    after: (results, runMode, outputMode) => run("after", () => [results(), runMode, outputMode]),
  };
}
