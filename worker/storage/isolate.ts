import { Memory } from "./memory.ts";
import { SingleFlight } from "./single-flight.ts";
import type { EmbeddedRelease, State } from "./state.ts";

/** What an isolate knows of the site at one state. A new state makes a new snapshot. */
export interface LiveState {
  state: State;
  embedded: EmbeddedRelease;
  /** What is live for this Worker's stamp. */
  release: string;
  /** Whether the carried release has been copied into R2. */
  installed: boolean;
}

/** All that outlives a request. It holds plain data only, as workerd ties streams and bodies to their request. */
export class Isolate {
  readonly memory = new Memory();
  readonly singleFlight = new SingleFlight();
  embedded?: EmbeddedRelease;
  liveState?: LiveState;
  /** From these times the snapshot is read again in the background, and is too old to serve from. */
  refreshAt = 0;
  staleAt = 0;
}
