import type { RemoteRequest } from "../core/data/remote.ts";
import { fetchText } from "../core/data/remote.ts";
import { remoteResource } from "../core/resources/files.ts";
import { PENDING, type Rounds } from "../core/rounds.ts";
import type { LiveData } from "../core/site/rendering.ts";
import { logFault } from "./faults.ts";
import { KEYS } from "./keys.ts";
import type { RequestContext } from "./request-context.ts";

/** The last good answer of a source, in memory and in R2. */
interface Copy {
  text: string | null;
  /** When the source was last asked, whether that failed, and the number of the state at that time. */
  askedAt: number;
  failed: boolean;
  number: number;
}

/** A failing source is asked again this soon, even if its `ttl` is longer. */
const RETRY_SECONDS = 30;

/** The `ttl` data of one render. */
export class RefreshedData implements LiveData {
  readonly #pinned = new Map<string, Copy>();

  /** `number` is that of the current state, and `purge` that of the state that last purged the page. */
  constructor(
    private readonly context: RequestContext,
    private readonly rounds: Rounds,
    private readonly state: { number: number; purge: number },
  ) {}

  get(request: RemoteRequest, ttl: number, validate: (text: string) => void): { text: string | null; expires: number } {
    const name = KEYS.data + remoteResource.key(request);
    const copy = this.#pinned.get(name) ?? this.#ifFresh(this.context.isolate.memory.get<Copy>(name), ttl);
    if (copy) {
      this.#pinned.set(name, copy);
      return { text: copy.text, expires: expiryOf(copy, ttl) };
    }
    const refresh = (): Promise<Copy> => this.#refresh(name, request, ttl, validate);
    this.rounds.want(name, async () => {
      this.#pinned.set(name, await this.context.share(`${name} ${this.state.purge}`, refresh));
    });
    throw PENDING;
  }

  #ifFresh(copy: Copy | undefined, ttl: number): Copy | undefined {
    return copy && copy.number >= this.state.purge && Date.now() < expiryOf(copy, ttl) ? copy : undefined;
  }

  async #refresh(name: string, request: RemoteRequest, ttl: number, validate: (text: string) => void): Promise<Copy> {
    const { context } = this;
    const { memory } = context.isolate;
    const stored = await context
      .readTwice("live data", async () => (await context.env.LAZULI_R2.get(name))?.json<Copy>())
      .catch(() => undefined);
    let copy = this.#ifFresh(stored, ttl);
    if (!copy) {
      const asked = { askedAt: Date.now(), number: this.state.number };
      try {
        const text = await fetchText(request);
        validate(text);
        copy = { ...asked, text, failed: false };
        const record = JSON.stringify(copy);
        context.later(context.call("keep live data", () => context.env.LAZULI_R2.put(name, record)));
      } catch (error) {
        logFault("live-data-failed", error);
        copy = { ...asked, askedAt: Date.now(), text: (stored ?? memory.get<Copy>(name))?.text ?? null, failed: true };
      }
    }
    memory.set(name, copy, 2 * (copy.text?.length ?? 0));
    return copy;
  }
}

function expiryOf({ askedAt, failed }: Copy, ttl: number): number {
  return askedAt + 1000 * (failed ? Math.min(ttl, RETRY_SECONDS) : ttl);
}
