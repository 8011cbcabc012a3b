import type { Problem } from "../../worker/core/problem.ts";
import type { FileRef } from "../../worker/core/release/bundle.ts";
import type { Resource } from "../../worker/core/resources/resource.ts";
import type { SourceTree } from "../load/files/tree.ts";
import type { Document, PlainFile, Site } from "../model/site.ts";

/**
 * Supplies one kind of resource. Every build resolves again whatever routes and documents still read, so a resolver keeps
 * slow work in `tree.memo` or below `cache`. A `SiteError` that it throws is stored in place of the value, and raised where it is read.
 */
export interface Resolver<Q = unknown, A = unknown> {
  resource: Resource<Q, A>;
  resolve(params: Q, context: ResolverContext): Promise<A> | A;
}

export interface ResolverContext {
  site: Site;
  /** The part of it that is published in the snapshot being written. */
  published: { documents: readonly Document[]; files: readonly PlainFile[] };
  tree: SourceTree;
  /** A folder that outlives the build, for results named by a hash of their inputs. Absolute. */
  cache: string;
  /** The text of a file that the prebuild made, by route key: "/site.css". */
  generated(path: string): Promise<string | undefined>;
  /** Puts a file, from the root or absolute, into the release with this resource. No route leads to it. */
  store(file: string): FileRef;
  /** Runs `work` once for this key in this build. */
  once<T>(key: string, work: () => Promise<T>): Promise<T>;
  warn(problem: Problem): void;
}
