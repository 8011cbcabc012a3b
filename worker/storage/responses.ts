import type { HeaderList } from "../core/http/headers.ts";
import type { BundleId } from "../core/release/bundle.ts";
import { cacheKey, fromCache, toCache } from "./cache-api.ts";
import type { LiveState } from "./isolate.ts";
import { lastPurge } from "./purges.ts";
import type { RequestContext } from "./request-context.ts";

/** A response as the caches hold it. */
export interface Cacheable {
  body: Uint8Array;
  headers: HeaderList;
  /** When it stops being true. After that it is only good for standing in for an error. */
  expires: number | null;
  /** Whether another host would get another body or other headers. */
  byHost?: boolean;
}

/** A response in isolate memory, under its URL. */
export interface Remembered {
  response: Cacheable;
  path: string;
  release: BundleId;
  purge: number;
  /** The number of the last state that was found not to have purged it. */
  checked: number;
  /** Made on the first hit. */
  hit?: ResponseInit;
}

const DESCRIPTION = "lazuli-response";
/** Its headers, twice over, and the objects around it. */
const RESPONSE_BYTES = 1024;

/** Whether what was remembered is still what the live release would render. */
export function isCurrent(remembered: Remembered, { state, release }: LiveState): boolean {
  if (remembered.checked !== state.number) {
    if (remembered.release !== release || remembered.purge !== lastPurge(state.purges, remembered.path)) return false;
    remembered.checked = state.number;
  }
  return !hasExpired(remembered.response);
}

export function hasExpired({ expires }: Cacheable): boolean {
  return expires !== null && Date.now() >= expires;
}

/** The place of one response in isolate memory and in the Cache API. */
export class CacheSlot {
  /** Holds the host, the deploy id, the release and the purge state, since entries elsewhere cannot be deleted. */
  readonly key: string;
  readonly #url: string;
  readonly #purge: number;

  /** `path` is decoded. A `role` keeps apart another use of the same path, such as the 404 page. */
  constructor(
    private readonly context: RequestContext,
    private readonly liveState: LiveState,
    origin: string,
    private readonly path: string,
    role = "",
  ) {
    const { embedded, release, state } = liveState;
    this.#url = role + origin + path;
    this.#purge = lastPurge(state.purges, path);
    this.key = cacheKey(origin, embedded.deployId, release, this.#purge, encodeURIComponent(role + path));
  }

  fromMemory(): Cacheable | undefined {
    const remembered = this.context.isolate.memory.get<Remembered>(this.#url);
    return remembered && isCurrent(remembered, this.liveState) ? remembered.response : undefined;
  }

  /** A response of the same release, even an expired or purged one. */
  lastResort(): Cacheable | undefined {
    const remembered = this.context.isolate.memory.get<Remembered>(this.#url);
    return remembered?.release === this.liveState.release ? remembered.response : undefined;
  }

  /** What it finds is then in memory too. It may have expired. */
  async fromCacheApi(): Promise<Cacheable | undefined> {
    const response = await fromCache(this.context, this.key, async (entry) => {
      const description = JSON.parse(decodeURIComponent(entry.headers.get(DESCRIPTION) ?? "")) as Omit<
        Cacheable,
        "body"
      >;
      return { ...description, body: new Uint8Array(await entry.arrayBuffer()) };
    });
    if (response) this.#remember(response);
    this.context.bytes += response?.body.length ?? 0;
    return response;
  }

  store(response: Cacheable): void {
    this.#remember(response);
    // The response's own headers travel as data, so that none of them changes how the Cache API treats it.
    const { body, ...description } = response;
    const headers = { [DESCRIPTION]: encodeURIComponent(JSON.stringify(description)) };
    this.context.later(toCache(this.context, this.key, body, headers));
  }

  #remember(response: Cacheable): void {
    const { release, state } = this.liveState;
    const remembered: Remembered = { response, path: this.path, release, purge: this.#purge, checked: state.number };
    this.context.isolate.memory.set(this.#url, remembered, response.body.length + RESPONSE_BYTES);
  }
}
