import type { BundleId } from "../core/release/bundle.ts";
import { type Deploy, isServing, predecessorAt } from "./deploys.ts";
import { allPurged, type Purges } from "./purges.ts";

export const STATE_FORMAT = 1;

/** The one record that ever changes. Every release that it names is complete in R2. docs/format.md describes it. */
export interface State {
  format: number;
  /** One higher with every change. */
  number: number;
  /** What each deploy shows, by its id, the last changed first. One that is not here shows its embedded release. */
  deploys: Deploy[];
  /** Each release once, newest first. */
  history: HistoryEntry[];
  previews: { release: BundleId; expires: number }[];
  purges: Purges;
  /** How many prunes have begun to delete, and the time by which the last one is certain to have stopped. */
  sweep: { count: number; until: number };
  /** Bundles that a reader found missing or damaged in R2. The next publish sends them again. */
  damaged: BundleId[];
}

/** The release that was deployed with this Worker. The id tells one deploy from the next. */
export interface EmbeddedRelease {
  deployId: string;
  release: BundleId;
}

export interface HistoryEntry {
  release: BundleId;
  /** Milliseconds since 1970, as every time here. */
  time: number;
  via: "deploy" | "publish";
  /** What it replaced, and a rollback returns to. */
  previous: BundleId | null;
}

/** The most deploys, releases, previews or damaged bundles that the record lists. */
const LONGEST_LIST = 100;

export const FIRST_STATE: State = {
  format: STATE_FORMAT,
  number: 0,
  deploys: [],
  history: [],
  previews: [],
  purges: allPurged(0),
  sweep: { count: 0, until: 0 },
  damaged: [],
};

export function liveRelease(state: State, deployId: string): BundleId | undefined {
  return state.deploys.find((deploy) => deploy.stamp === deployId)?.live;
}

/** Records that the embedded release is complete in R2. What is live stays as it is. */
export function withInstalled(state: State, deploy: Deploy, time: number): State {
  if (liveRelease(state, deploy.stamp)) return state;
  const previous = predecessorAt(state.deploys, deploy)?.live ?? null;
  const history = historyWith(state, { release: deploy.live, time, via: "deploy", previous });
  return { ...state, deploys: [deploy, ...state.deploys].slice(0, LONGEST_LIST), history };
}

/** `deployIds` are this Worker's and then those of the versions that are to follow it. */
export function withPublished(state: State, deployIds: readonly string[], release: BundleId, time: number): State {
  const previous = liveRelease(state, deployIds[0] ?? "") ?? null;
  const switched = withLive(state, deployIds, release);
  if (previous === release) return switched;
  return { ...switched, history: historyWith(state, { release, time, via: "publish", previous }) };
}

/** The release is part of every cache key, so a switch is the moment to empty the list of purges at no cost. */
export function withLive(state: State, deployIds: readonly string[], live: BundleId): State {
  if (deployIds.every((id) => liveRelease(state, id) === live)) return state;
  const switched = deployIds.map((stamp) => ({
    ...state.deploys.find((deploy) => deploy.stamp === stamp),
    stamp,
    live,
  }));
  const others = state.deploys.filter(({ stamp }) => !deployIds.includes(stamp));
  return { ...state, deploys: [...switched, ...others].slice(0, LONGEST_LIST), purges: allPurged(state.number + 1) };
}

export function withPreview(state: State, release: BundleId, expires: number, now: number): State {
  const known = state.previews.find((preview) => preview.release === release);
  const others = state.previews.filter((preview) => preview !== known && preview.expires > now);
  const preview = { release, expires: Math.max(expires, known?.expires ?? 0) };
  return { ...state, previews: [preview, ...others].slice(0, LONGEST_LIST) };
}

export function withDamaged(state: State, id: BundleId): State {
  if (state.damaged.includes(id) || state.damaged.length === LONGEST_LIST) return state;
  return { ...state, damaged: [...state.damaged, id] };
}

/** Forgets all but the newest `keep` releases, those that this or any other deploy still serves, and running previews. */
export function withOnlyKept(state: State, deployId: string, keep: number, now: number): State {
  const serving = state.deploys.filter((deploy) => deploy.stamp === deployId || isServing(state.deploys, deploy, now));
  const newest = state.history.slice(0, keep);
  const kept = new Set([...serving.map(({ live }) => live), ...newest.map(({ release }) => release)]);
  return {
    ...state,
    deploys: state.deploys.filter((deploy) => kept.has(deploy.live)),
    history: state.history.filter((entry) => kept.has(entry.release)),
    previews: state.previews.filter((preview) => preview.expires > now),
  };
}

export function releasesOf(state: State): Set<BundleId> {
  const listed = [...state.history, ...state.previews].map((entry) => entry.release);
  return new Set([...state.deploys.map((deploy) => deploy.live), ...listed]);
}

function historyWith(state: State, entry: HistoryEntry): HistoryEntry[] {
  const known = state.history.find(({ release }) => release === entry.release);
  const previous = entry.previous === entry.release ? (known?.previous ?? null) : entry.previous;
  return [{ ...entry, previous }, ...state.history.filter((other) => other !== known)].slice(0, LONGEST_LIST);
}
