import { hash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { type Problem, problemsOf, SiteError } from "../../../worker/core/problem.ts";
import type { Warn } from "../../load/files/text.ts";
import type { SourceTree } from "../../load/files/tree.ts";
import type { GeneratedFile, Site } from "../../model/site.ts";
import { VERSION } from "../../package.ts";
import { writeWhole } from "../../write-whole.ts";
import type { Stylesheet } from "./sass.ts";

/** The CSS of every entry point. Sass takes a second to load, so it is left alone while the cache holds. */
export async function compileStylesheets(
  site: Pick<Site, "stylesheets">,
  tree: SourceTree,
  cache: string,
  warn: Warn,
): Promise<GeneratedFile[]> {
  const folder = join(cache, "sass");
  const files: GeneratedFile[] = [];
  const problems: Problem[] = [];
  for (const { path, file, text } of site.stylesheets) {
    const saved = join(folder, `${hash("sha1", `${VERSION}:${file}${text ?? ""}`)}.json`);
    try {
      let sheet = existsSync(saved) ? (JSON.parse(readFileSync(saved, "utf8")) as Saved) : undefined;
      if (!sheet?.inputs.every(([input, digest]) => digestOf(tree, input) === digest)) {
        const { compileSass } = await import("./sass.ts");
        const { css, warnings, sought } = compileSass(tree, file, text);
        sheet = { css, warnings, inputs: sought.map((input) => [input, digestOf(tree, input)]) };
        writeWhole(saved, JSON.stringify(sheet));
      }
      for (const warning of sheet.warnings) warn(warning);
      files.push({ path, text: sheet.css });
    } catch (error) {
      problems.push(...problemsOf(error, { file }));
    }
  }
  if (problems.length > 0) throw new SiteError(problems);
  return files;
}

/** With every file that Sass looked for, as one that appears may take another's place. */
interface Saved extends Omit<Stylesheet, "sought"> {
  inputs: [file: string, digest: string | null][];
}

function digestOf(tree: SourceTree, file: string): string | null {
  return tree.isFile(file) ? tree.memo("sass", file, () => hash("sha1", tree.read(file), "base64url")) : null;
}
