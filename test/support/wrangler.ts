import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../../build-index/package.ts";
import { type Files, writeSite } from "./files.ts";
import { LAZULI, succeed } from "./processes.ts";

export const WRANGLER = [process.execPath, join(PACKAGE_ROOT, "node_modules/wrangler/bin/wrangler.js")];

/** Keeps wrangler off the network and away from the user's own login. */
export function offlineWrangler(): Record<string, string | undefined> {
  // The update check has no switch, but trusts this file.
  const home = writeSite({ "update-check/wrangler-latest.json": '{"latest":null,"lastUpdate":4102444800000}' });
  const account = Object.keys(process.env).filter((name) => /^(CLOUDFLARE|CF)_|^(https?|all)_proxy$/i.test(name));
  return {
    ...Object.fromEntries(account.map((name) => [name, undefined])),
    TMPDIR: home,
    XDG_CONFIG_HOME: home,
    NO_COLOR: "1",
    WRANGLER_SEND_METRICS: "false",
    WRANGLER_SEND_ERROR_REPORTS: "false",
    WRANGLER_HIDE_BANNER: "true",
    CLOUDFLARE_CF_FETCH_ENABLED: "false",
  };
}

/** A project in which this checkout is installed and `lazuli init` has run. */
export async function initProject(files: Files): Promise<string> {
  const project = writeSite({ "package.json": '{ "private": true }', ...files });
  const modules = join(project, "node_modules");
  mkdirSync(join(modules, ".bin"), { recursive: true });
  symlinkSync(PACKAGE_ROOT, join(modules, "lazuli"));
  symlinkSync(join(PACKAGE_ROOT, "node_modules/hono"), join(modules, "hono"));
  symlinkSync(join(PACKAGE_ROOT, "dist/cli.js"), join(modules, ".bin/lazuli"));
  await succeed([...LAZULI, "init"], { cwd: project });
  return project;
}
