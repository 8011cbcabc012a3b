import { hash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { type Problem, SiteError } from "../../../worker/core/problem.ts";
import type { Warn } from "../../load/files/text.ts";
import type { SourceTree } from "../../load/files/tree.ts";
import type { GeneratedFile, Site, Stylesheet } from "../../model/site.ts";
import { VERSION } from "../../package.ts";
import { writeWhole } from "../../write-whole.ts";
import { runSass } from "./run.ts";
import type { SassResult } from "./sass.ts";

type Compile = (tree: SourceTree, entry: Stylesheet) => Promise<SassResult>;

interface Saved {
  css: string;
  warnings: Problem[];
  /** Every file that Sass looked for, as one that appears may take another's place. */
  inputs: [file: string, digest: string | null][];
}

/** The CSS of every entry point. Sass is slow to load, so it is left alone while the cache holds. */
export async function compileStylesheets(
  site: Pick<Site, "stylesheets">,
  tree: SourceTree,
  cache: string,
  warn: Warn,
  compile: Compile = runSass,
): Promise<GeneratedFile[]> {
  const problems: Problem[] = [];
  const files = await Promise.all(
    site.stylesheets.map(async (entry) => {
      const sheet = await fromCacheOrSass(tree, entry, cache, compile);
      if ("problems" in sheet) {
        problems.push(...sheet.problems);
        return [];
      }
      for (const warning of sheet.warnings) warn(warning);
      return { path: entry.path, text: sheet.css };
    }),
  );
  if (problems.length > 0) throw new SiteError(problems);
  return files.flat();
}

async function fromCacheOrSass(
  tree: SourceTree,
  entry: Stylesheet,
  cache: string,
  compile: Compile,
): Promise<Saved | { problems: Problem[] }> {
  const path = join(cache, "sass", `${hash("sha1", `${VERSION}:${entry.file}${entry.text ?? ""}`)}.json`);
  const known = existsSync(path) ? (JSON.parse(readFileSync(path, "utf8")) as Saved) : undefined;
  if (known?.inputs.every(([input, digest]) => digestOf(tree, input) === digest)) return known;

  const result = await compile(tree, entry);
  // After a failure too, as this tells the tree which files a watcher must follow.
  const inputs = result.sought.map((input): Saved["inputs"][number] => [input, digestOf(tree, input)]);
  if ("problems" in result) return result;
  const sheet: Saved = { css: result.css, warnings: result.warnings, inputs };
  writeWhole(path, JSON.stringify(sheet));
  return sheet;
}

function digestOf(tree: SourceTree, file: string): string | null {
  return tree.isFile(file) ? tree.memo("sass", file, () => hash("sha1", tree.read(file), "base64url")) : null;
}
