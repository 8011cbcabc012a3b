import { mapLimit } from "../core/map-limit.ts";
import type { BundleId } from "../core/release/bundle.ts";
import type { Manifest } from "../core/release/manifest.ts";
import { decodePack, encodePack, PRELOAD_PACK, type PreloadPack } from "../core/release/preload-pack.ts";
import { Bundles } from "./bundles.ts";
import { openAsset } from "./embedded-release.ts";
import { logFault } from "./faults.ts";
import type { LiveState } from "./isolate.ts";
import type { RequestContext } from "./request-context.ts";
import { isIntact } from "./tiers.ts";

/** The embedded release has its pack in the assets, and the last one that was switched to has its pack in R2. */
type Place = "assets" | "R2";
type Opened = Promise<Response | R2ObjectBody | null>;

/** R2 takes one write a second to a key. */
const RETRY_MS = 1100;

/** Gets the live release's preload pack into the isolate. It only saves time: without it, bundles are read one by one. */
export class Preloader {
  readonly #opened = new Map<Place, Opened>();

  constructor(private readonly context: RequestContext) {}

  /** Asks for the packs that the state, which is yet to be read, may turn out to need. */
  openAhead(): void {
    const places: Place[] = this.context.isolate.preloaded ? ["R2"] : ["R2", "assets"];
    for (const place of places) {
      const opened = this.#open(place);
      opened.catch(() => {});
      this.#opened.set(place, opened);
    }
  }

  /** Never fails. */
  async load({ release, embedded }: LiveState): Promise<void> {
    const { context } = this;
    if (context.isolate.preloaded?.release === release) return;
    const place = release === embedded.release ? "assets" : "R2";
    const opened = this.#opened.get(place) ?? this.#open(place);
    this.#opened.delete(place);
    try {
      const bytes = new Uint8Array((await (await opened)?.arrayBuffer()) ?? []);
      context.bytes += bytes.length;
      context.isolate.preloaded = { release, pack: await intactPartOf(bytes) };
    } catch (error) {
      logFault("tier-unreadable", error, { bundle: PRELOAD_PACK, tier: place });
    }
  }

  /** Lets go, unread, of what was opened in vain. */
  close(): void {
    for (const opened of this.#opened.values()) opened.then((stored) => stored?.body?.cancel()).catch(() => {});
  }

  #open(place: Place): Opened {
    const { context } = this;
    const open = (): Opened =>
      place === "R2" ? context.env.LAZULI_R2.get(PRELOAD_PACK) : openAsset(context, PRELOAD_PACK);
    return context.readTwice(`the preload pack from ${place}`, open);
  }
}

/**
 * Writes the pack of a release that is about to go live. It is put together here, mostly from the one before, so that
 * a small publish need not upload it. Never fails.
 */
export async function storePack(
  context: RequestContext,
  liveState: LiveState,
  release: BundleId,
  { preload = [] }: Manifest,
): Promise<void> {
  if (release === liveState.embedded.release) return;
  const { isolate } = context;
  const bundles = new Bundles(context);
  const store = async (): Promise<void> => {
    const earlier = isolate.preloaded?.pack;
    const entries = await mapLimit([release, ...preload], async (id) => {
      return [id, earlier?.get(id) ?? (await bundles.load(id)).bytes] as const;
    });
    const bytes = encodePack(new Map(entries));
    isolate.preloaded = { release, pack: decodePack(bytes) };
    await context.call("write the preload pack", () => context.env.LAZULI_R2.put(PRELOAD_PACK, bytes));
  };
  const storeIfLive = async (): Promise<void> => {
    if (isolate.liveState?.release === release) await store();
  };
  await new Preloader(context).load(liveState);
  await store().catch(() => context.later(scheduler.wait(RETRY_MS).then(storeIfLive)));
}

/** The pack may be that of another release, and is then still good for the bundles that the two share. */
async function intactPartOf(bytes: Uint8Array): Promise<PreloadPack> {
  const entries = bytes.length > 0 ? [...decodePack(bytes)] : [];
  const intact = await Promise.all(entries.map(([id, bundle]) => isIntact(id, bundle)));
  return new Map(entries.filter((_, index) => intact[index]));
}
