import type { Problem } from "../../worker/core/problem.ts";
import type { Document, PlainFile } from "./site.ts";

/** Which source has each URL. No two may have the same one. */
export class UrlOwners<Owner extends Document | PlainFile> {
  readonly collisions: Problem[] = [];
  readonly #owners = new Map<string, Owner>();

  /** For a source's own path or one of its aliases. Tells whether the path was free. */
  claim(path: string, claimant: Owner): boolean {
    const owner = this.#owners.get(path);
    if (!owner) {
      this.#owners.set(path, claimant);
      return true;
    }
    if (owner.file !== claimant.file) {
      this.collisions.push({
        file: claimant.file ?? undefined,
        line: "kind" in claimant ? 1 : undefined,
        cause: `The ${role(claimant, path)} ${path} is also the ${role(owner, path)} of ${owner.file}`,
        remedy: "Rename one of the files, or give a page another `slug`, `path` or alias",
      });
    }
    return false;
  }

  release(path: string): void {
    this.#owners.delete(path);
  }

  ownerOf(path: string): Owner | undefined {
    return this.#owners.get(path);
  }
}

/** For a kind of site where a plain file may replace only what is generated, such as a listing. */
export function collisionsAmong(documents: readonly Document[], files: readonly PlainFile[]): Problem[] {
  const owners = new UrlOwners();
  for (const document of documents) {
    if (document.file === null || !document.render) continue;
    for (const path of [document.path, ...document.aliases]) owners.claim(path, document);
  }
  for (const file of files) owners.claim(file.path, file);
  return owners.collisions;
}

function role(owner: Document | PlainFile, path: string): string {
  return owner.path === path ? "URL" : "alias";
}
