import { SiteError } from "../../worker/core/problem.ts";
import type { Route } from "../../worker/core/site/records.ts";
import type { Document } from "./site.ts";
import { UrlOwners } from "./url-owners.ts";

/** The routes of a site, and who gets a path that several want. */
export class RouteTable {
  readonly #routes = new Map<string, Route>();
  readonly #owners = new UrlOwners<Document>();

  /** For a document's own path or one of its aliases. Two documents at one path are an error. */
  claim(path: string, route: Route, document: Document): void {
    if (this.#owners.claim(path, document)) this.#routes.set(path, route);
  }

  /** For what the site gets unasked, which gives way to anything already there. Tells whether the path was free. */
  offer(path: string, route: Route): boolean {
    if (this.#routes.has(path)) return false;
    this.#routes.set(path, route);
    return true;
  }

  get(path: string): Route | undefined {
    return this.#routes.get(path);
  }

  remove(path: string): void {
    this.#routes.delete(path);
    this.#owners.release(path);
  }

  ownerOf(path: string): Document | undefined {
    return this.#owners.ownerOf(path);
  }

  /** Throws every collision at once. */
  finish(): Map<string, Route> {
    const { collisions } = this.#owners;
    if (collisions.length > 0) throw new SiteError(collisions);
    return this.#routes;
  }
}
