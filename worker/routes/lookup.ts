import type { Address } from "../core/http/address.ts";
import type { HeaderList } from "../core/http/headers.ts";
import { withHeaderRules } from "../core/http/host-rules.ts";
import { keyOf, type Redirect, resolve, rulesOf, type Target } from "../core/http/match-route.ts";
import type { BundleId } from "../core/release/bundle.ts";
import type { SiteCode } from "../core/site/code.ts";
import { logFault } from "../storage/faults.ts";
import type { Snapshot } from "../storage/isolate.ts";
import type { Visit } from "../storage/request-context.ts";
import { CacheSlot, hasExpired } from "../storage/responses.ts";
import { type Edition, openEdition } from "./active-release.ts";
import { type Content, REVALIDATE, routeContent, variantContent } from "./representation.ts";

/** Where the answer came from. `shared` is a render that another request had begun, and `stale` stands in for an error. */
export type Source = "memory" | "cache-api" | "shared" | "stale" | "miss";

/** `content` is undefined where the site has no 404 page. */
type Answer = (Redirect & { headers: HeaderList }) | { status: number; content?: Content };

const VARIANTS = "/processed_images/";

/** Finds the answer to one request: in isolate memory, else in the Cache API, else in the release. */
export class Lookup {
  source: Source = "miss";
  /** More entries for Server-Timing. */
  readonly timings: string[] = [];
  #edition?: Promise<Edition>;

  /** A `preview` is served in place of the live release, and neither from nor into any cache of responses. */
  constructor(
    private readonly visit: Visit,
    private readonly snapshot: Snapshot,
    private readonly address: Address,
    private readonly code: SiteCode,
    private readonly preview?: BundleId,
  ) {}

  async answer(): Promise<Answer> {
    const found = await this.#cached(this.address.path, "", () => this.#atOwnPath());
    if ("location" in found) return this.#withRules({ ...found, headers: [["cache-control", REVALIDATE]] });
    if ("body" in found) return { status: 200, content: found };

    // Many paths lead to one 404 page or rewritten page. It is cached once, so that they cannot fill the caches.
    const edition = await this.#open();
    const path = edition.basePath + found.key;
    const content = await this.#cached(path, "shared:", () => routeContent(edition, found.key, this.address.origin));
    return { status: content ? found.status : 404, content: content && (await this.#withRules(content)) };
  }

  async #atOwnPath(): Promise<Content | Redirect | Target> {
    const edition = await this.#open();
    const { path, origin } = this.address;
    const target = await edition.reader.rounds.run(() => resolve(edition.reader, edition.basePath, path));
    if ("location" in target) return target;

    const key = keyOf(edition.basePath, path);
    if (target.status === 404 && key?.startsWith(VARIANTS)) {
      const [content, timing] = (await variantContent(edition, key.slice(VARIANTS.length))) ?? [];
      if (timing) this.timings.push(timing);
      return content ? this.#withRules(content) : target;
    }
    const content = target.key === key && target.status === 200 && (await routeContent(edition, key, origin));
    return content ? this.#withRules(content) : target;
  }

  async #withRules<T extends { headers: HeaderList }>(answer: T): Promise<T> {
    const { reader } = await this.#open();
    const rules = await reader.rounds.run(() => rulesOf(reader));
    return { ...answer, headers: withHeaderRules(rules, this.address, answer.headers) };
  }

  async #cached<T extends Content | Redirect | Target | undefined>(
    path: string,
    role: string,
    make: () => Promise<T>,
  ): Promise<T | Content> {
    if (this.preview) return make();
    const slot = new CacheSlot(this.visit, this.snapshot, this.address.origin, path, role);
    const remembered = slot.fromMemory();
    this.source = remembered ? "memory" : "shared";
    if (remembered) return remembered;
    try {
      return await this.visit.share(slot.key, () => this.#fill(slot, make));
    } catch (error) {
      const stale = slot.lastResort();
      if (!stale) throw error;
      logFault("served-stale", error, { path, release: this.snapshot.release });
      this.source = "stale";
      return stale;
    }
  }

  async #fill<T extends Content | Redirect | Target | undefined>(
    slot: CacheSlot,
    make: () => Promise<T>,
  ): Promise<T | Content> {
    // The manifest loads meanwhile, so asking the Cache API adds no round trip to a cold isolate's first page.
    this.visit.later(this.#open().catch(() => {}));
    const cached = await slot.fromCacheApi();
    this.source = "cache-api";
    if (cached && !hasExpired(cached)) return cached;
    this.source = "miss";
    const made = await make();
    if (made && "body" in made && made.body instanceof Uint8Array) slot.store({ ...made, body: made.body });
    return made;
  }

  #open(): Promise<Edition> {
    this.#edition ??= openEdition(this.visit, this.snapshot, this.preview ?? this.snapshot.release, this.code);
    return this.#edition;
  }
}
