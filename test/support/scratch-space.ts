import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Gives the run a temporary folder of its own, and removes it with all that tests and their tools left there. */
export function setup(): () => void {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "lazuli-")));
  Object.assign(process.env, { TMPDIR: folder, TEMP: folder });
  return () => rmSync(folder, { recursive: true, force: true });
}
