import type { BundleId } from "../core/release/bundle.ts";
import type { PreloadPack } from "../core/release/preload-pack.ts";
import { BUDGETS, Memory } from "./memory.ts";
import { SingleFlight } from "./single-flight.ts";
import type { EmbeddedRelease, State } from "./state.ts";

/** What an isolate knows of the site at one state. It is replaced whole when the state changes. */
export interface LiveState {
  state: State;
  embedded: EmbeddedRelease;
  /** What is live for this Worker's deploy. */
  release: string;
  /** Whether the embedded release has been copied into R2. */
  installed: boolean;
}

/** All that outlives a request. It holds plain data only, as workerd ties streams and bodies to their request. */
export class Isolate {
  readonly memory = new Memory();
  /** The search index has room of its own, so that no flood of queries can push out pages. */
  readonly searchMemory = new Memory(BUDGETS.search);
  readonly singleFlight = new SingleFlight();
  /** The large files that are being sent, and when each last moved. */
  readonly streams = new Map<object, number>();
  embedded?: EmbeddedRelease;
  liveState?: LiveState;
  /** Empty where storage had no pack for this release. */
  preloaded?: { release: BundleId; pack: PreloadPack };
  /** When R2 was last asked for the state, of the times that it answered. */
  confirmedAt = 0;
  /** From these times the state is read again in the background, and is too old to serve from. */
  refreshAt = 0;
  staleAt = 0;

  /** `code` is the digest of the Worker's helpers and plugins. */
  constructor(readonly code: string | null) {}
}
