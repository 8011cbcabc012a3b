import { append } from "../../../worker/core/groups.ts";
import type { Problem } from "../../../worker/core/problem.ts";
import { fileKey, folderOf } from "../../model/document-paths.ts";

import type { Document, LoadOptions, PlainFile, Site } from "../../model/site.ts";
import { listSources } from "../files/sources.ts";
import { CONTENT } from "./content.ts";

export interface FileOptions {
  /** From the root, with a final slash. */
  theme: string | null;
  compileSass: boolean;
  ignoredStatic(path: string): boolean;
}

/** Gives each document its colocated files: a section those beside it, and an index.md those below it too. */
export function colocate(documents: readonly Document[], assets: readonly string[]): PlainFile[] {
  if (assets.length === 0) return [];
  const owners = new Map<string, Document[]>();
  for (const document of documents) {
    const { kind, file, canonical, id } = document;
    if (file === null || (kind === "page" && !/(?:^|\/)index$/.test(canonical))) continue;
    append(owners, folderOf(id), document);
  }

  const files: PlainFile[] = [];
  for (const asset of sortedWithoutCase(assets)) {
    const name = asset.normalize("NFC");
    for (let folder = folderOf(name); ; folder = folderOf(folder)) {
      for (const owner of owners.get(folder) ?? []) {
        if (owner.kind === "section" && folder !== folderOf(name)) continue;
        owner.assets.push(name);
        if (owner.kind === "page" && !owner.render) continue;
        files.push({ path: fileKey(owner.path + name.slice(folder.length)), file: CONTENT + asset });
      }
      if (folder === "") break;
    }
  }
  return files;
}

/** Of several files with one path, a static one wins, and otherwise the first. */
export function withStatic(colocated: readonly PlainFile[], statics: readonly PlainFile[]): PlainFile[] {
  const files = new Map<string, PlainFile>();
  for (const file of colocated) if (!files.has(file.path)) files.set(file.path, file);
  for (const file of statics) files.set(file.path, file);
  return [...files.values()];
}

/** Where several files have one path, the site's static file wins over the theme's, and any file over a stylesheet. */
export function staticFiles(
  { tree, warn }: LoadOptions,
  { theme, compileSass, ignoredStatic }: FileOptions,
  colocated: readonly PlainFile[],
  problems: Problem[],
): Pick<Site, "files" | "stylesheets"> {
  const files = new Map<string, PlainFile>();
  for (const folder of theme ? [`${theme}static/`, "static/"] : ["static/"]) {
    for (const file of listSources(tree, folder, warn)) {
      const name = file.slice(folder.length);
      if (name === "_redirects" || name === "_headers" || (folder === "static/" && ignoredStatic(name))) continue;
      files.set(fileKey(name), { path: fileKey(name), file });
    }
  }

  const stylesheets = new Map<string, PlainFile>();
  for (const folder of [...(theme ? [`${theme}sass/`] : []), ...(compileSass ? ["sass/"] : [])]) {
    for (const file of listSources(tree, folder, warn, (name) => name.startsWith("_"))) {
      if (!/\.s[ac]ss$/.test(file)) continue;
      const path = fileKey(`${file.slice(folder.length, -"scss".length)}css`);
      const rival = stylesheets.get(path)?.file;
      if (rival?.startsWith(folder)) {
        problems.push({ file, cause: `This file and ${rival} both compile to ${path}`, remedy: "Rename one of them" });
      }
      const isTaken = files.has(path) || colocated.some((other) => other.path === path);
      if (!isTaken) stylesheets.set(path, { path, file });
    }
  }
  return { files: [...files.values()], stylesheets: [...stylesheets.values()] };
}

function sortedWithoutCase(names: readonly string[]): string[] {
  return names
    .map((name) => ({ name, key: name.replace(/[A-Z]+/g, (letters) => letters.toLowerCase()) }))
    .sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key))
    .map(({ name }) => name);
}
