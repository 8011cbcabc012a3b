import { type Problem, SiteError } from "../../worker/core/problem.ts";
import type { Route } from "../../worker/core/site/records.ts";
import type { Document } from "./site.ts";

/** The routes of a site, and who gets a path that several want. */
export class RouteTable {
  readonly #routes = new Map<string, Route>();
  readonly #owners = new Map<string, Document>();
  readonly #collisions: Problem[] = [];

  /** For a document's own path or one of its aliases. Two documents at one path are an error. */
  claim(path: string, route: Route, document: Document): void {
    const owner = this.#owners.get(path);
    if (!owner) {
      this.#owners.set(path, document);
      this.#routes.set(path, route);
    } else if (owner !== document) {
      this.#collisions.push({
        file: document.file ?? undefined,
        line: 1,
        cause: `The ${role(document, path)} ${path} is also the ${role(owner, path)} of ${owner.file}`,
        remedy: "Rename one of the files, or give it another `slug`, `path` or alias",
      });
    }
  }

  /** For what the site gets unasked, which gives way to anything already there. Tells whether the path was free. */
  offer(path: string, route: Route): boolean {
    if (this.#routes.has(path)) return false;
    this.#routes.set(path, route);
    return true;
  }

  remove(path: string): void {
    this.#routes.delete(path);
    this.#owners.delete(path);
  }

  ownerOf(path: string): Document | undefined {
    return this.#owners.get(path);
  }

  /** Throws every collision at once. */
  finish(): Map<string, Route> {
    if (this.#collisions.length > 0) throw new SiteError(this.#collisions);
    return this.#routes;
  }
}

function role(document: Document, path: string): string {
  return document.path === path ? "URL" : "alias";
}
