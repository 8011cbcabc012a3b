import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { VERSION } from "../../package.ts";
import { writeWhole } from "../../write-whole.ts";
import type { SourceTree } from "../files/tree.ts";

import type { EntryPoint } from "./transpile.ts";

/** The site's TypeScript as one JavaScript file, with its source map beside it. */
export interface Module {
  /** Absolute, and named by the content. */
  path: string;
  /** A hash of its sources, the same on any machine. */
  digest: string;
}

/** An entry's text may hold this, and the module then has its own digest there. */
export const OWN_DIGEST = "__LAZULI_DIGEST__";

interface Kept extends Module {
  inputs: [file: string, digest: string][];
}

/** Bundles an entry, unless nothing that it imports has changed since the last time. */
export async function buildModule(entry: EntryPoint, tree: SourceTree, cache: string): Promise<Module> {
  const note = join(cache, "code", `${hash(JSON.stringify([VERSION, tree.root, entry]))}.json`);
  const digestOf = (file: string): string => tree.memo("code", file, () => hash(tree.read(file)));
  const kept = existsSync(note) ? (JSON.parse(readFileSync(note, "utf8")) as Kept) : undefined;
  const unchanged = kept?.inputs.every(([file, digest]) => tree.isFile(file) && digestOf(file) === digest);
  if (kept && unchanged && existsSync(kept.path)) return kept;

  const { transpile } = await import("./transpile.ts");
  const { text, sourceMap, files } = await transpile(entry, tree);
  const inputs = files.map((file): Kept["inputs"][number] => [file, digestOf(file)]);
  const digest = hash([entry.text, ...inputs.map(([, content]) => content).sort()].join("\n"));
  const path = writeModule(cache, text.replace(OWN_DIGEST, digest), sourceMap);
  writeWhole(note, JSON.stringify({ path, digest, inputs } satisfies Kept));
  return { path, digest };
}

export function writeModule(cache: string, text: string, sourceMap = ""): string {
  const path = join(cache, "code", `${hash(text + sourceMap)}.mjs`);
  if (existsSync(path)) return path;
  if (sourceMap) writeWhole(`${path}.map`, sourceMap);
  writeWhole(path, text);
  return path;
}

function hash(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("hex").slice(0, 32);
}
