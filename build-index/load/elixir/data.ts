import { SiteError } from "../../../worker/core/problem.ts";
import type { Settings } from "../../../worker/core/site/settings.ts";
import { keyFor } from "../../../worker/core/site/snake-case.ts";
import type { Value } from "../../../worker/core/templates/value.ts";
import type { LoadOptions } from "../../model/site.ts";
import { type DataTree, readDataFiles, setAt } from "../data/data-files.ts";
import { dataContext } from "../data/imports.ts";
import { listSources } from "../files/sources.ts";
import type { SourceTree } from "../files/tree.ts";
import { readScript, runScript, withScriptRemedy } from "./script.ts";

const ELIXIR = /\.exs?$/;

/**
 * The data in a folder, in Elixir and in any format of a folder site. Subfolders nest, unless `flat`. A TypeScript file
 * takes the place of the Elixir file of the same name.
 */
export async function readElixirData(
  folder: string,
  { settings, flat }: { settings: Settings; flat: boolean },
  options: LoadOptions,
): Promise<DataTree> {
  const { tree, warn } = options;
  const context = dataContext(settings, options, () => new Map());
  const data = await readDataFiles(folder, context);
  for (const file of listSources(tree, folder, warn).filter((each) => ELIXIR.test(each))) {
    const stem = file.replace(ELIXIR, "");
    const keys = stem.slice(folder.length).split("/").map(keyFor);
    if (!tree.isFile(`${stem}.ts`)) setAt(data, flat ? keys.slice(-1) : keys, evaluate(tree, file));
  }
  return data;
}

function evaluate(tree: SourceTree, file: string): Value {
  try {
    return runScript(readScript(tree, file));
  } catch (error) {
    if (!(error instanceof SiteError)) throw error;
    throw withScriptRemedy(error, `Write this file as ${file.replace(ELIXIR, ".ts")}: export default { … }`);
  }
}
