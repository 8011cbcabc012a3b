import { StorageError } from "./faults.ts";
import type { RequestContext } from "./request-context.ts";
import type { EmbeddedRelease } from "./state.ts";

const DESCRIPTION_FILE = "release.json";

export async function readEmbedded(context: RequestContext): Promise<EmbeddedRelease> {
  context.isolate.embedded ??= await context.share(DESCRIPTION_FILE, async () => {
    const bytes = await context.readTwice("the embedded release", () => readAsset(context, DESCRIPTION_FILE));
    if (!bytes) throw new StorageError("LAZULI_ASSETS holds no release: was the Worker deployed without a build?");
    const { stamp, release } = JSON.parse(new TextDecoder().decode(bytes)) as { stamp: string; release: string };
    return { deployId: stamp, release };
  });
  return context.isolate.embedded;
}

export async function readAsset(context: RequestContext, path: string): Promise<ArrayBuffer | undefined> {
  return (await openAsset(context, path))?.arrayBuffer();
}

export async function openAsset({ env, subrequests }: RequestContext, path: string): Promise<Response | null> {
  subrequests.made++;
  const response = await env.LAZULI_ASSETS.fetch(`https://assets.invalid/${path}`);
  if (response.ok) return response;
  await response.body?.cancel();
  if (response.status !== 404) throw new Error(`The assets answered ${response.status}`);
  return null;
}
