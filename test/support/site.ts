import { join } from "node:path";
import { writeEmbeddedRelease } from "../../build-index/cli/deploy/embedded-release.ts";
import { type LocalWorker, startWorker } from "../../build-index/cli/serve/local-worker.ts";
import { claimPort, localUrl } from "../../build-index/cli/serve/port.ts";
import type { Build, BuildOptions } from "../../build-index/pipeline/build.ts";
import { Builder } from "../../build-index/pipeline/builder.ts";
import { type Problem, SiteError } from "../../worker/core/problem.ts";
import { type Files, scratchFolder, writeSite } from "./files.ts";

export { type Files, writeSite };

export interface ServeOptions extends Partial<BuildOptions> {
  /** Null leaves the admin routes closed. */
  token?: string | null;
  inspectorPort?: number;
}

export interface ServedSite extends LocalWorker {
  token: string;
  build: Build;
  /** Does not follow redirects. */
  fetch(path: string, init?: RequestInit): Promise<Response>;
  /** The body, which must come with status 200. */
  text(path: string): Promise<string>;
}

/** Builds a folder, or files written to a new one. */
export async function buildSite(site: string | Files, options: Partial<BuildOptions> = {}): Promise<Build> {
  const folder = typeof site === "string" ? site : writeSite(site);
  const builder = new Builder({ site: folder, state: scratchFolder(), ...options });
  try {
    return await builder.build();
  } finally {
    await builder.close();
  }
}

/** What stops the build. Empty if nothing does. */
export async function buildProblems(site: string | Files, options: Partial<BuildOptions> = {}): Promise<Problem[]> {
  try {
    await buildSite(site, options);
    return [];
  } catch (error) {
    if (error instanceof SiteError) return [...error.problems];
    throw error;
  }
}

/** Builds a site and serves it from workerd. Its address is the base URL; `baseUrl: undefined` keeps the config's. */
export async function serveSite(site: string | Files, options: ServeOptions = {}): Promise<ServedSite> {
  const { token = "test-token", inspectorPort, ...buildOptions } = options;
  const port = await claimPort(0);
  const build = await buildSite(site, { baseUrl: localUrl(port.number), ...buildOptions }).finally(port.release);
  const assets = join(scratchFolder(), "assets");
  writeEmbeddedRelease(build, assets);
  const worker = await startWorker({
    code: build.codeModule,
    assets,
    port: port.number,
    token: token ?? undefined,
    inspectorPort,
  });
  return { ...worker, ...clientOf(worker.url), token: token ?? "", build };
}

export function clientOf(url: string): Pick<ServedSite, "fetch" | "text"> {
  const request = (path: string, init?: RequestInit) => fetch(url + path, { redirect: "manual", ...init });
  return {
    fetch: request,
    async text(path) {
      const response = await request(path);
      const body = await response.text();
      if (response.status !== 200) throw new Error(`${path} answered ${response.status}: ${body.slice(0, 300)}`);
      return body;
    },
  };
}
