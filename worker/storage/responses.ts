import type { HeaderList } from "../core/http/headers.ts";
import type { BundleId } from "../core/release/bundle.ts";
import { logFault } from "./faults.ts";
import type { LiveState } from "./isolate.ts";
import { lastPurge } from "./purges.ts";
import type { RequestContext } from "./request-context.ts";

/** A response as the caches hold it. */
export interface Cacheable {
  body: Uint8Array;
  headers: HeaderList;
  /** When it stops being true. After that it is only good for standing in for an error. */
  expires: number | null;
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

/** A key never means anything else, so the Cache API may keep an entry for as long as it has room. */
const KEEP_SECONDS = 7 * 24 * 3600;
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
    this.key = `${origin}/_lazuli/${embedded.deployId}/${release}/${this.#purge}/${encodeURIComponent(role + path)}`;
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
    try {
      const response = await this.context.read("the Cache API", async () => {
        const stored = await caches.default.match(this.key);
        const description = stored?.headers.get(DESCRIPTION);
        if (!stored || !description) return undefined;
        const rest = JSON.parse(decodeURIComponent(description)) as Omit<Cacheable, "body">;
        return { ...rest, body: new Uint8Array(await stored.arrayBuffer()) };
      });
      if (response) this.#remember(response);
      this.context.bytes += response?.body.length ?? 0;
      return response;
    } catch (error) {
      logFault("cache-unreadable", error);
      return undefined;
    }
  }

  store(response: Cacheable): void {
    this.#remember(response);
    // The response's own headers travel as data, so that none of them changes how the Cache API treats it.
    const description = encodeURIComponent(JSON.stringify({ headers: response.headers, expires: response.expires }));
    const headers = { "cache-control": `max-age=${KEEP_SECONDS}`, [DESCRIPTION]: description };
    const put = (): Promise<void> => caches.default.put(this.key, new Response(response.body, { headers }));
    this.context.later(this.context.call("write to the Cache API", put));
  }

  #remember(response: Cacheable): void {
    const { release, state } = this.liveState;
    const remembered: Remembered = { response, path: this.path, release, purge: this.#purge, checked: state.number };
    this.context.isolate.memory.set(this.#url, remembered, response.body.length + RESPONSE_BYTES);
  }
}
