import { StorageError } from "./faults.ts";
import type { Visit } from "./request-context.ts";
import type { Carried } from "./state.ts";

const CARRIED = "release.json";

export async function readCarried(visit: Visit): Promise<Carried> {
  visit.isolate.carried ??= await visit.share(CARRIED, async () => {
    const bytes = await visit.read("the carried release", () => readAsset(visit, CARRIED));
    if (!bytes) throw new StorageError("LAZULI_ASSETS holds no release: was the Worker deployed without a build?");
    return JSON.parse(new TextDecoder().decode(bytes)) as Carried;
  });
  return visit.isolate.carried;
}

export async function readAsset({ env }: Visit, path: string): Promise<ArrayBuffer | undefined> {
  const response = await env.LAZULI_ASSETS.fetch(`https://assets.invalid/${path}`);
  if (response.ok) return response.arrayBuffer();
  await response.body?.cancel();
  if (response.status !== 404) throw new Error(`The assets answered ${response.status}`);
  return undefined;
}
