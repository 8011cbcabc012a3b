import { realpathSync } from "node:fs";
import { SourceTree } from "../../../build-index/load/files/tree.ts";
import { openFolderSite } from "../../../build-index/load/folder/project.ts";
import type { Document, LoadOptions, Site } from "../../../build-index/model/site.ts";
import type { Problem } from "../../../worker/core/problem.ts";
import { type Files, scratchFolder, writeSite } from "../../support/files.ts";

export interface Loaded extends Site {
  warnings: Problem[];
  document(id: string): Document | undefined;
}

/** Runs the loader alone, on a folder or on files written to a new one. */
export async function load(files: string | Files, options: Partial<LoadOptions> = {}): Promise<Loaded> {
  const tree = new SourceTree(realpathSync(typeof files === "string" ? files : writeSite(files)));
  const warnings: Problem[] = [];
  const warn = (problem: Problem): void => void warnings.push(problem);
  const defaults: LoadOptions = { tree, drafts: false, passthrough: [], mode: "build", cache: scratchFolder(), warn };
  const site = await (await openFolderSite({ ...defaults, ...options })).load();
  return { ...site, warnings, document: (id) => site.documents.find((document) => document.id === id) };
}

export function page(...frontMatter: string[]): string {
  return ["---", ...frontMatter, "---", "Text"].join("\n");
}
