import { readdirSync } from "node:fs";
import { posix } from "node:path";
import { SiteError } from "../../../worker/core/problem.ts";
import { isMeta, splitName } from "./names.ts";
import { privacyOf } from "./privacy.ts";
import { isDotPath } from "./sources.ts";
import type { SourceTree } from "./tree.ts";

/** A folder's entries as paths, by their names in NFC, and by those without an extension. */
interface Index {
  byName: Map<string, string>;
  byStem: Map<string, string[]>;
}

/** Finds the file that a template or a page means, where underscores and the extension are optional. */
export class References {
  readonly #listings = new Map<string, Index>();

  /** `root` is the folder that a leading slash means, such as "src/". Only layouts may be outside it. */
  constructor(
    private readonly tree: SourceTree,
    private readonly layoutFolders: readonly string[],
    private readonly root = "",
  ) {}

  /** As a layout: in the layouts folders, then the root. */
  layout(name: string): string | undefined {
    return this.#first(name, [...this.layoutFolders, this.root], (file) => this.tree.isFile(file));
  }

  /** As an include: in `folder`, the layouts, the partials, then the root, unless `./` or `/` says which. */
  file(name: string, folder: string): string | undefined {
    const shared = this.layoutFolders.flatMap((layouts) => [layouts, `${layouts}partials/`]);
    return this.#first(name, [folder, ...shared, this.root], (file) => this.tree.isFile(file));
  }

  fileOrFolder(name: string, folder: string): string | undefined {
    return this.#first(name, [folder, this.root], (path) => this.tree.stat(path) !== undefined);
  }

  #first(name: string, folders: readonly string[], accepts: (file: string) => boolean): string | undefined {
    const starts = name.startsWith("/") ? [this.root] : /^\.\.?\//.test(name) ? folders.slice(0, 1) : folders;
    for (const folder of starts) {
      const path = posix.normalize(`./${folder}${name}`).normalize("NFC");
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
    return underscoreOrNot(name).flatMap((spelling) => this.#index(folder).byName.get(spelling) ?? []);
  }

  /** Only what is not published answers without its extension, lest `post` mean the page post.md or post.jpg. */
  #extended(folder: string, name: string): string[] {
    const rank = (file: string): number => (/\.(html?|tera2?|mustache)$/i.test(file) ? 0 : 1);
    return underscoreOrNot(name)
      .flatMap((spelling) => this.#index(folder).byStem.get(spelling) ?? [])
      .filter((file) => isMeta(file) || this.#isLayout(file))
      .sort((a, b) => rank(a) - rank(b));
  }

  #index(folder: string): Index {
    const known = this.#listings.get(folder);
    if (known) return known;
    const index: Index = { byName: new Map(), byStem: new Map() };
    const isOpen = (!folder.startsWith("../") || this.#leadsToLayouts(folder)) && this.tree.stat(folder)?.isDirectory();
    for (const entry of isOpen ? readdirSync(this.tree.absolute(folder)).sort() : []) {
      const name = entry.normalize("NFC");
      const { stem, extension } = splitName(name);
      index.byName.set(name, folder + entry);
      for (const key of [stem, stem + extension])
        index.byStem.set(key, [...(index.byStem.get(key) ?? []), folder + entry]);
    }
    this.#listings.set(folder, index);
    return index;
  }

  #allowed(file: string): string {
    // The config may put the layouts outside the site.
    const reasons = privacyOf(this.tree, file).filter((reason) => reason !== "outside" || !this.#isLayout(file));
    const isInside = file.startsWith(this.root) || this.#isLayout(file);
    if (reasons.length === 0 && isInside && !isDotPath(file)) return file;
    throw new SiteError({
      cause: `Templates may not read ${file}, which is a dotfile, a file of npm's or wrangler's, or outside the site`,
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
