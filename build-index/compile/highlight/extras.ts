import { hash } from "node:crypto";
import type { LanguageRegistration } from "shiki/types";
import type { Highlighting } from "../../../worker/core/markdown/settings.ts";
import { messageOf, SiteError } from "../../../worker/core/problem.ts";
import { readText } from "../../load/files/text.ts";
import type { SourceTree } from "../../load/files/tree.ts";
import type { ThemeFile } from "./theme.ts";

/** The site's own grammars and themes, in VS Code's JSON formats. */
export interface Extras {
  grammars: LanguageRegistration[];
  themes: ThemeFile[];
  digest: string;
}

export function readExtras({ extraGrammars, extraThemes }: Highlighting, tree: SourceTree): Extras {
  const grammars = extraGrammars.map((file) => readJson<LanguageRegistration>(tree, file, ["name", "scopeName"]));
  const themes = extraThemes.map((file) => readJson<ThemeFile>(tree, file, ["name"]));
  return { grammars, themes, digest: hash("sha1", JSON.stringify([grammars, themes])) };
}

function readJson<T>(tree: SourceTree, file: string, names: readonly (keyof T & string)[]): T {
  const remedy = "An extra grammar or theme is a JSON file, as VS Code has them";
  const text = readText(tree, file);
  let value: T | null;
  try {
    value = JSON.parse(text) as T | null;
  } catch (error) {
    throw new SiteError({ file, cause: `The file is not JSON: ${messageOf(error)}`, remedy });
  }
  const missing = names.find((name) => typeof value?.[name] !== "string");
  if (value === null || missing) throw new SiteError({ file, cause: `The file has no "${missing}"`, remedy });
  return value;
}
