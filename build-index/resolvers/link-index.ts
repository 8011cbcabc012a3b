import { posix } from "node:path";
import { append } from "../../worker/core/groups.ts";
import type { LinkTarget } from "../../worker/core/resources/links.ts";
import { unpack } from "../../worker/core/templates/packed.ts";
import { isDict } from "../../worker/core/templates/value.ts";
import type { Document } from "../model/site.ts";
import type { ResolverContext } from "./resolver.ts";

export const PAGE_EXTENSION = /\.(?:md|markdown|mdx)$/i;
const INDEX_NAMES = ["index", "_index", "README"];

/** Pages and files by their sources, their routes and their names. Case counts only where it tells two apart. */
export class LinkIndex {
  readonly documents = new Map<string, Document>();
  readonly #sources = new Caseless();
  readonly #routes = new Caseless();
  #names?: Map<string, { source: string; target: LinkTarget }[]>;

  constructor({ documents, files }: ResolverContext["published"], contentFolder: string) {
    for (const document of documents) {
      const { id, path, file, render, aliases } = document;
      this.documents.set(id, document);
      this.#sources.add(contentFolder + id, { id, path });
      if (file !== null) this.#sources.add(file, { id, path });
      if (render) for (const route of [path, ...aliases]) this.#routes.add(route, { id, path });
    }
    for (const { file, path } of files) {
      this.#sources.add(file, { path });
      this.#routes.add(path, { path });
    }
  }

  /** By a path from the root: that of a file, with any extension that a page may be given, or of a folder. */
  atSource(path: string): LinkTarget | undefined {
    const stem = path.replace(/\/$|\.(?:html?|md|markdown|mdx|njk|liquid)$/i, "");
    const folder = stem.replace(/(?:^|\/)(?:index|README)$/i, "");
    const stems = [stem, ...INDEX_NAMES.map((name) => posix.join(folder, name))];
    return this.#sources.first([
      path,
      ...stems.flatMap((name) => [".md", ".markdown", ".mdx", ".html"].map((end) => name + end)),
    ]);
  }

  /** By a route's key, give or take its final slash or ".html". */
  atRoute(path: string): LinkTarget | undefined {
    const stem = path.replace(/\/(?:index\.html)?$|\.html$/, "");
    return this.#routes.first([path, `${stem}/`, `${stem}.html`]);
  }

  /** By the end of its source's path, or else by an alias or a title. Of several, the one least deep in the tree. */
  named(name: string): LinkTarget | undefined {
    this.#names ??= this.#indexNames();
    const key = nameKey(name);
    const sharing = this.#names.get(posix.basename(key))?.filter(({ source }) => `/${source}`.endsWith(`/${key}`));
    const depth = (source: string): number => source.split("/").length;
    const [nearest] =
      sharing?.sort((a, b) => depth(a.source) - depth(b.source) || (a.source < b.source ? -1 : 1)) ?? [];
    return (nearest ?? this.#names.get(`/${key}`)?.[0])?.target;
  }

  /** Aliases and titles are filed with a slash before them, which no file's name has. */
  #indexNames(): Map<string, { source: string; target: LinkTarget }[]> {
    const names = new Map<string, { source: string; target: LinkTarget }[]>();
    for (const [path, target] of this.#sources.exact) {
      const source = nameKey(path);
      // A folder that no file stands for is no note.
      if (target.id === undefined || this.documents.get(target.id)?.file !== null) {
        append(names, posix.basename(source), { source, target });
      }
    }
    const written = [...this.documents.values()].filter(({ file }) => file !== null);
    for (const namesOf of [aliasesOf, titleOf]) {
      for (const document of written) {
        const target = { id: document.id, path: document.path };
        for (const name of namesOf(document)) append(names, `/${nameKey(name)}`, { source: "", target });
      }
    }
    return names;
  }
}

class Caseless {
  readonly exact = new Map<string, LinkTarget>();
  readonly #folded = new Map<string, LinkTarget>();

  add(path: string, target: LinkTarget): void {
    const key = path.normalize("NFC");
    if (!this.exact.has(key)) this.exact.set(key, target);
    if (!this.#folded.has(key.toLowerCase())) this.#folded.set(key.toLowerCase(), target);
  }

  first(paths: readonly string[]): LinkTarget | undefined {
    const found = [
      ...paths.map((path) => this.exact.get(path)),
      ...paths.map((path) => this.#folded.get(path.toLowerCase())),
    ];
    return found.find((target) => target !== undefined);
  }
}

/** "My note" names my-note.md, and my-note/index.md too. */
function nameKey(name: string): string {
  const stem = name.replace(PAGE_EXTENSION, "").replace(/\/(?:_?index)?$|^\//g, "");
  return stem.normalize("NFC").toLowerCase().replaceAll(" ", "-");
}

function aliasesOf({ front = null }: Document): string[] {
  const fields = unpack(front);
  const names = isDict(fields) ? [fields.get("aliases"), fields.get("alias")].flat() : [];
  return names.filter((name) => typeof name === "string");
}

function titleOf({ title }: Document): string[] {
  return title ? [title] : [];
}
