import { randomUUID } from "node:crypto";
import type { Build } from "../../pipeline/build.ts";
import { writeEmbeddedRelease } from "../deploy/embedded-release.ts";
import { listReleases } from "../remote/admin.ts";
import { type LocalWorker, type LocalWorkerOptions, startWorker } from "./local-worker.ts";

export interface Deployed extends LocalWorker {
  token: string;
}

/** Does locally what a deploy does. Without a token it makes one up, which leaves the admin routes closed to others. */
export async function deployLocally(build: Build, options: Omit<LocalWorkerOptions, "code">): Promise<Deployed> {
  const token = options.token || randomUUID();
  writeEmbeddedRelease(build, options.assets);
  const worker = await startWorker({ ...options, code: build.codeModule, token });
  // The first admin request installs the embedded release. Better now than when someone waits for a publish.
  listReleases({ url: worker.url, token }).catch(() => {});
  return { ...worker, token };
}
