import type { Snapshot } from "../snapshot.ts";
import { type Delta, deltaOf, withDelta } from "./delta.ts";

/** The snapshots of one build: the one that was live, and how each scheduled one differs from the one before. */
export interface Timeline {
  live: Snapshot;
  scheduled: { from: number; delta: Delta }[];
}

/** The edge search index is left out, as a scheduled snapshot's never comes from the last build. */
export function scheduledStep(from: number, before: Snapshot, after: Snapshot): Timeline["scheduled"][number] {
  return { from, delta: deltaOf(before, { ...after, edgeSearch: undefined }) };
}

/** Gives the scheduled snapshot that starts at a time, if there is one. Times must be asked for in order. */
export function replay({ live, scheduled }: Timeline): (time: number) => Snapshot | undefined {
  let snapshot = live;
  let next = 0;
  return (time) => {
    for (let step = scheduled[next]; step && step.from <= time; step = scheduled[next]) {
      snapshot = withDelta(snapshot, step.delta);
      next++;
      if (step.from === time) return snapshot;
    }
    return undefined;
  };
}
