import type { Address } from "../core/http/address.ts";
import type { HeaderList } from "../core/http/headers.ts";
import { dependsOnHost, withHeaderRules } from "../core/http/host-rules.ts";
import { keyOf, matchRoute, type Redirect, type RouteMatch, rulesOf } from "../core/http/match-route.ts";
import type { BundleId } from "../core/release/bundle.ts";
import type { SiteCode } from "../core/site/code.ts";
import { Bundles } from "../storage/bundles.ts";
import { logFault } from "../storage/faults.ts";
import type { LiveState } from "../storage/isolate.ts";
import type { RequestContext } from "../storage/request-context.ts";
import { CacheSlot, hasExpired } from "../storage/responses.ts";
import { type ActiveRelease, openActiveRelease } from "./active-release.ts";
import { REVALIDATE, type Representation, routeRepresentation, variantRepresentation } from "./representation.ts";
import { answerSearch, maybeSearch } from "./search.ts";

/** Where the answer came from. `shared` is a render that another request had begun, and `stale` stands in for an error. */
export type CacheTier = "memory" | "cache-api" | "shared" | "stale" | "miss";

/** What decides for how long, and for whom, an answer holds. */
type Validity = Pick<Representation, "expires" | "byHost"> & { byQuery?: boolean };

/** `content` is undefined where the site has no 404 page. `path` is that of the content, where it is another's. */
type Answer = Validity &
  ((Redirect & { headers: HeaderList }) | { status: number; content?: Representation; path?: string });

const VARIANTS = "/processed_images/";

/** Finds the answer to one request: in isolate memory, else in the Cache API, else in the release. */
export class Lookup {
  source: CacheTier = "miss";
  /** More entries for Server-Timing. */
  readonly timings: string[] = [];
  readonly bundles: Bundles;
  #active?: Promise<ActiveRelease>;

  /** A `preview` is served in place of the live release, and neither from nor into any cache of responses. */
  constructor(
    private readonly context: RequestContext,
    private readonly liveState: LiveState,
    private readonly address: Address,
    private readonly code: SiteCode,
    private readonly preview?: BundleId,
  ) {
    const bundles = Bundles.serving(context, liveState);
    this.bundles = preview ? bundles.uncached() : bundles;
  }

  async answer(): Promise<Answer> {
    const searched = maybeSearch(this.address) && (await answerSearch(await this.#open(), this.address));
    if (searched)
      return { ...searched, content: await this.#withRules(searched.content), expires: null, byQuery: true };

    const found = await this.#cached(this.address.path, "", () => this.#atOwnPath());
    if ("body" in found) return { status: 200, content: found, expires: found.expires, byHost: found.byHost };
    const active = await this.#open();
    if ("location" in found) {
      return this.#withRules({ ...found, headers: [["cache-control", REVALIDATE]], expires: active.until });
    }

    // Many paths lead to one 404 page or rewritten page. It is cached once, so that they cannot fill the caches.
    const path = active.basePath + found.key;
    const shared = await this.#cached(path, "shared:", () =>
      routeRepresentation(active, found.key, this.address.origin),
    );
    if (!shared) return { status: 404, expires: active.until };
    const content = await this.#withRules(shared);
    return { status: found.status, content, path, expires: content.expires, byHost: content.byHost };
  }

  async #atOwnPath(): Promise<Representation | Redirect | RouteMatch> {
    const active = await this.#open();
    const { path, origin } = this.address;
    const target = await active.reader.rounds.run(() => matchRoute(active.reader, active.basePath, path));
    if ("location" in target) return target;

    const key = keyOf(active.basePath, path);
    if (target.status === 404 && key?.startsWith(VARIANTS)) {
      const [content, timing] = (await variantRepresentation(active, key.slice(VARIANTS.length))) ?? [];
      if (timing) this.timings.push(timing);
      return content ? this.#withRules(content) : target;
    }
    const content = target.key === key && target.status === 200 && (await routeRepresentation(active, key, origin));
    return content ? this.#withRules(content) : target;
  }

  async #withRules<T extends Validity & { headers: HeaderList }>(answer: T): Promise<T> {
    const { reader } = await this.#open();
    const rules = await reader.rounds.run(() => rulesOf(reader));
    const byHost = answer.byHost || dependsOnHost(rules, this.address.path);
    return { ...answer, headers: withHeaderRules(rules, this.address, answer.headers), byHost };
  }

  async #cached<T extends Representation | Redirect | RouteMatch | undefined>(
    path: string,
    role: string,
    make: () => Promise<T>,
  ): Promise<T | Representation> {
    if (this.preview) return make();
    const slot = new CacheSlot(this.context, this.liveState, this.address.origin, path, role);
    const remembered = slot.fromMemory();
    this.source = remembered ? "memory" : "shared";
    if (remembered) return remembered;
    try {
      return await this.context.share(slot.key, () => this.#fill(slot, make));
    } catch (error) {
      const stale = slot.lastResort();
      if (!stale) throw error;
      logFault("served-stale", error, { path, release: this.liveState.release });
      this.source = "stale";
      return stale;
    }
  }

  async #fill<T extends Representation | Redirect | RouteMatch | undefined>(
    slot: CacheSlot,
    make: () => Promise<T>,
  ): Promise<T | Representation> {
    // The manifest loads meanwhile, so asking the Cache API adds no round trip to a cold isolate's first page.
    this.context.later(this.#open().catch(() => {}));
    const cached = await slot.fromCacheApi();
    this.source = "cache-api";
    if (cached && !hasExpired(cached)) return cached;
    this.source = "miss";
    const made = await make();
    if (made && "body" in made && made.body instanceof Uint8Array) slot.store({ ...made, body: made.body });
    return made;
  }

  #open(): Promise<ActiveRelease> {
    this.#active ??= openActiveRelease(this.bundles, this.liveState, this.code, this.preview);
    return this.#active;
  }
}
