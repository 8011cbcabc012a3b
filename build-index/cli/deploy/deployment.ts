import { copyFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Build } from "../../pipeline/build.ts";
import { writeEmbeddedRelease } from "./embedded-release.ts";

/** Writes into the state folder what wrangler.toml names: the embedded assets, the site's code and the entry point. */
export function writeDeployment(build: Build, state: string): void {
  writeEmbeddedRelease(build, join(state, "assets"));
  copyFileSync(build.codeModule, join(state, "site-code.js"));
  writeFileSync(join(state, "worker.js"), 'export { default } from "lazuli";\n');
}
