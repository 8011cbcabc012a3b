import { type Problem, problemsOf } from "../../worker/core/problem.ts";
import type { BundleId } from "../../worker/core/release/bundle.ts";
import type { Resolution, ResourceRequest } from "../../worker/core/resources/resource.ts";
import { signatureOf } from "../pipeline/incremental/signature.ts";
import { chunkIds } from "../release/files.ts";
import { RESOLVERS } from "./index.ts";
import type { ResolverContext } from "./resolver.ts";

export interface CachedResource {
  request: ResourceRequest;
  resolution: Resolution;
  /** A hash of the answer. */
  digest: string;
  /** The chunks of the files that were stored with it. */
  refs: BundleId[];
  warnings: Problem[];
}

/** The resources that one stage has asked for. Each is resolved once. */
export class ResourceCache {
  readonly #entries = new Map<string, Promise<CachedResource>>();

  constructor(private readonly context: ResolverContext) {}

  lookUp(request: ResourceRequest): Promise<CachedResource> {
    let entry = this.#entries.get(request.key);
    if (!entry) {
      entry = this.#resolve(request);
      this.#entries.set(request.key, entry);
    }
    return entry;
  }

  /** The entries of the resources that a stage has come to rest on. Only these give their warnings. */
  async entries(keys: Iterable<string>): Promise<Map<string, CachedResource>> {
    const entries = new Map<string, CachedResource>();
    for (const key of keys) entries.set(key, await (this.#entries.get(key) as Promise<CachedResource>));
    for (const { warnings } of entries.values()) for (const warning of warnings) this.context.warn(warning);
    return entries;
  }

  async #resolve(request: ResourceRequest): Promise<CachedResource> {
    const resolver = RESOLVERS.find(({ resource }) => resource.kind === request.kind);
    if (!resolver) throw new Error(`Nothing resolves resources of the kind "${request.kind}"`);
    const refs: BundleId[] = [];
    const store: ResolverContext["store"] = (file) => {
      const ref = this.context.store(file);
      refs.push(...chunkIds(ref));
      return ref;
    };
    const warnings: Problem[] = [];
    const warn = (warning: Problem): void => void warnings.push(warning);
    let resolution: Resolution;
    try {
      resolution = { value: await resolver.resolve(request.params, { ...this.context, store, warn }) };
    } catch (error) {
      resolution = { problem: problemsOf(error)[0] as Problem };
    }
    return { request, resolution, digest: signatureOf(resolution), refs: refs.sort(), warnings };
  }
}
