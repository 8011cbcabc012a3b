import type { Freed, ListedRelease, PurgeRequest } from "../../../worker/core/http/admin-api.ts";
import { command, type Target } from "./connection.ts";

/** Newest first. */
export async function listReleases(target: Target): Promise<ListedRelease[]> {
  return (await command<{ releases: ListedRelease[] }>(target, "releases")).releases;
}

/** To the release whose id starts with `release`, or else to the one that the live release replaced. */
export async function rollback(target: Target, release?: string): Promise<{ release: string }> {
  // Saying where it starts from keeps a request that is sent twice from going two releases back.
  const from = release ? undefined : (await listReleases(target)).find(({ live }) => live)?.release;
  return command(target, "rollback", { release, from });
}

/** Frees what only releases older than the newest `keep` need. */
export function prune(target: Target, keep?: number): Promise<Freed> {
  return command(target, "prune", { keep });
}

export async function purge(target: Target, request: PurgeRequest): Promise<void> {
  await command(target, "purge", request);
}
