import type { Freed, ListedRelease, PurgeRequest, Status, Warned } from "../../../worker/core/http/admin-api.ts";
import { command, type LiveSite } from "./connection.ts";

/** Newest first. */
export async function listReleases(live: LiveSite): Promise<ListedRelease[]> {
  return (await command<{ releases: ListedRelease[] }>(live, "releases")).releases;
}

/** To the release whose id starts with `release`, or else to the one that the live release replaced. */
export async function rollback(live: LiveSite, release?: string): Promise<{ release: string } & Warned> {
  // Saying where it starts from keeps a request that is sent twice from going two releases back.
  const from = release ? undefined : (await listReleases(live)).find(({ live }) => live)?.release;
  return command(live, "rollback", { release, from });
}

/** Frees what only releases older than the newest `keep` need. */
export function prune(live: LiveSite, keep?: number): Promise<Freed> {
  return command(live, "prune", { keep });
}

export function purge(live: LiveSite, request: PurgeRequest): Promise<Warned> {
  return command(live, "purge", request);
}

export function status(live: LiveSite): Promise<Status> {
  return command(live, "status");
}
