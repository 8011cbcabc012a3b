import { readdirSync } from "node:fs";
import { posix } from "node:path";
import { SiteError } from "../../../worker/problem.ts";
import type { SourceTree } from "../tree.ts";
import { isDotPath, realPath } from "../walk.ts";
import { isMeta } from "./names.ts";

/** Finds the file that a template or a page means, where underscores and the extension are optional. */
export class References {
  readonly #listings = new Map<string, string[]>();

  constructor(
    private readonly tree: SourceTree,
    private readonly layoutFolders: readonly string[],
  ) {}

  /** As a layout: in the layouts folders, then the root. */
  layout(name: string): string | undefined {
    return this.#first(name, [...this.layoutFolders, ""], (file) => this.tree.isFile(file));
  }

  /** As an include: from `folder`, then among the layouts and partials, then the root. `./` and `/` say which is meant. */
  file(name: string, folder: string): string | undefined {
    const shared = this.layoutFolders.flatMap((layouts) => [layouts, `${layouts}partials/`]);
    return this.#first(name, [folder, ...shared, ""], (file) => this.tree.isFile(file));
  }

  fileOrFolder(name: string, folder: string): string | undefined {
    return this.#first(name, [folder, ""], () => true);
  }

  #first(name: string, folders: readonly string[], accepts: (file: string) => boolean): string | undefined {
    const starts = name.startsWith("/") ? [""] : /^\.\.?\//.test(name) ? folders.slice(0, 1) : folders;
    for (const folder of starts) {
      const path = posix.normalize(`./${folder}${name}`);
      const found = this.#spellings(path.split("/").filter((segment) => segment !== "")).find(accepts);
      if (found !== undefined) return this.#allowed(found);
    }
    return undefined;
  }

  /** The paths that exist, the closest to what was written first. */
  #spellings(segments: readonly string[]): string[] {
    let folders = [""];
    for (const segment of segments.slice(0, -1)) {
      folders = folders.flatMap((folder) => this.#named(folder, segment).map((path) => `${path}/`));
    }
    const last = segments.at(-1) ?? "";
    const exact = folders.flatMap((folder) => this.#named(folder, last));
    return [...exact, ...folders.flatMap((folder) => this.#extended(folder, last))];
  }

  #named(folder: string, name: string): string[] {
    if (name === "..") return folder === "" || folder.endsWith("../") ? [`${folder}..`] : [];
    return underscoreOrNot(name)
      .flatMap((spelling) => this.#in(folder).filter((entry) => sameName(entry, spelling)))
      .map((entry) => folder + entry);
  }

  /** Only what is not published answers without its extension, lest `post` mean the page post.md or post.jpg. */
  #extended(folder: string, name: string): string[] {
    const files = underscoreOrNot(name).flatMap((spelling) =>
      this.#in(folder)
        .filter(
          (entry) =>
            sameName(entry.replace(/\.(tera|mustache)$/i, ""), spelling) ||
            sameName(entry.replace(/\.\w+(\.tera|\.mustache)?$/i, ""), spelling),
        )
        .map((entry) => folder + entry),
    );
    const rank = (file: string): number => (/\.(html?|tera|mustache)$/i.test(file) ? 0 : 1);
    return files.filter((file) => isMeta(file) || this.#isLayout(file)).sort((a, b) => rank(a) - rank(b));
  }

  #in(folder: string): string[] {
    let names = this.#listings.get(folder);
    if (!names) {
      const isFolder =
        this.tree.stat(folder)?.isDirectory() && (!folder.startsWith("..") || this.#leadsToLayouts(folder));
      names = isFolder ? readdirSync(this.tree.absolute(folder)).sort() : [];
      this.#listings.set(folder, names);
    }
    return names;
  }

  #allowed(file: string): string {
    const real = realPath(this.tree, file);
    if (!isDotPath(file) && (real === undefined ? this.#isLayout(file) : !isDotPath(real))) return file;
    throw new SiteError({
      cause: `Templates may not read ${file}, which is a dotfile or outside the site`,
      remedy: "Copy what they need to a file in the site",
    });
  }

  #isLayout(file: string): boolean {
    return this.layoutFolders.some((folder) => file.startsWith(folder));
  }

  #leadsToLayouts(folder: string): boolean {
    return this.#isLayout(folder) || this.layoutFolders.some((layouts) => layouts.startsWith(folder));
  }
}

function underscoreOrNot(name: string): string[] {
  return [name, name.startsWith("_") ? name.slice(1) : `_${name}`];
}

function sameName(a: string, b: string): boolean {
  return a === b || a.normalize("NFC") === b.normalize("NFC");
}
