import { pathToFileURL } from "node:url";
import { SiteError } from "../../../worker/core/problem.ts";
import { importFile } from "../../launcher/import-file.ts";
import type { SourceTree } from "../files/tree.ts";
import { failureIn } from "./failure.ts";
import { buildModule, type Module } from "./module.ts";

/** One of the site's files that runs in the prebuild, loaded. */
export interface Script {
  exports: Record<string, unknown>;
  /** Calls `fn`, one of its exports. What that throws becomes a problem at the user's own line. */
  call(who: string, fn: unknown, ...args: unknown[]): Promise<unknown>;
}

let evaluations = 0;

/** With `afresh`, its top level runs again even if it is unchanged, as it may read what has changed. */
export async function loadScript(file: string, tree: SourceTree, cache: string, afresh = false): Promise<Script> {
  const { path } = await buildScript(file, tree, cache);
  const { script } = await importModule<{ script: Script["exports"] }>(path, file, afresh ? `?${++evaluations}` : "");
  return {
    exports: script,
    async call(who, fn, ...args) {
      if (typeof fn !== "function") {
        throw new SiteError({ file, cause: `${who} is not a function`, remedy: "Export a function there" });
      }
      try {
        return await fn(...args);
      } catch (error) {
        throw failureIn(path, error, who, file);
      }
    },
  };
}

export function buildScript(file: string, tree: SourceTree, cache: string): Promise<Module> {
  return buildModule({ text: `export * as script from ${specifier(file, tree)};`, target: "node" }, tree, cache);
}

/** How an entry imports one of the site's files. */
export function specifier(file: string, tree: SourceTree): string {
  if (tree.isFile(file)) return JSON.stringify(`./${file}`);
  throw new SiteError({
    cause: `The config names the code file \`${file}\`, which does not exist`,
    remedy: "Give its path from the site's folder, with its extension",
  });
}

export async function importModule<T>(path: string, file?: string, query = ""): Promise<T> {
  try {
    return (await importFile(pathToFileURL(path).href + query)) as T;
  } catch (error) {
    throw failureIn(path, error, "Loading the site's code", file);
  }
}
