import { problemsOf, SiteError } from "../../../worker/core/problem.ts";
import type { Value } from "../../../worker/core/templates/value.ts";
import type { LoadOptions } from "../../model/site.ts";
import { Fields } from "../fields/fields.ts";
import { readText } from "../files/text.ts";
import type { SourceTree } from "../files/tree.ts";
import { configFileOf } from "../folder/config.ts";
import { MIX_CONFIG, MixConfig, projectPath } from "./mix-config.ts";

/** Undefined unless the root is a Mix project that uses `app`, and has no config of a folder site. */
export function mixConfigUsing(app: string, options: LoadOptions): MixConfig | undefined {
  const { tree } = options;
  const file = configFileOf(options) ?? MIX_CONFIG;
  if (!file.endsWith(".exs")) return undefined;
  const mention = new RegExp(`^[^#\\n]*(?:\\bconfig[ (]\\s*|\\{):${app}\\s*,`, "m");
  const isUsed = [file, "mix.exs"].some((each) => tree.isFile(each) && mention.test(readText(tree, each)));
  return isUsed ? new MixConfig(tree, file) : undefined;
}

/** Keys of a config, whose problems name a line of its file. */
export function fieldsOf(keys: Map<string, Value>, file: string | null, { tree, warn }: LoadOptions): Fields {
  const text = file !== null && tree.isFile(file) ? readText(tree, file) : "";
  return new Fields(keys, { file: file ?? undefined, text, firstLine: 1, warn });
}

/** The folder that a key names, from the root, and with a final slash unless it is the root. */
export function folderAt(fields: Fields, key: string, usual: string, tree: SourceTree): string {
  try {
    const folder = projectPath(tree, fields.text(key) ?? usual);
    return folder && `${folder}/`;
  } catch (error) {
    throw new SiteError(problemsOf(error, fields.where(key)));
  }
}

export function inputFolderOf(fields: Fields, usual: string, tree: SourceTree): string {
  const folder = folderAt(fields, "input", usual, tree);
  if (tree.stat(folder)?.isDirectory()) return folder;
  const remedy = "Set `input` to the folder that holds the pages";
  throw new SiteError({ ...fields.where("input"), cause: `The input folder ${folder} does not exist`, remedy });
}
