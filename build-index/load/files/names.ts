/** What a file's name says about it. */

import type { EngineName } from "../../../worker/core/templates/engine.ts";
import { datedName } from "../front-matter/dates.ts";

export interface FileName {
  /** "" or "blog/". */
  folder: string;
  stem: string;
  /** In lower case, with its dot, or "". It is the one before an engine's suffix. */
  extension: string;
  engine: EngineName | undefined;
}

export const ENGINES = ["mustache", "tera", "tera2", "eex", "slime"] as const satisfies EngineName[];

export function splitName(file: string): FileName {
  const folder = file.slice(0, file.lastIndexOf("/") + 1);
  const name = file.slice(folder.length);
  const suffix = name.slice(name.lastIndexOf(".")).toLowerCase();
  const engine = suffix === ".slim" ? "slime" : ENGINES.find((known) => suffix === `.${known}`);
  const bare = engine ? name.slice(0, -suffix.length) : name;
  const dot = bare.lastIndexOf(".") > 0 ? bare.lastIndexOf(".") : bare.length;
  return { folder, stem: bare.slice(0, dot), extension: bare.slice(dot).toLowerCase(), engine };
}

export function isMarkdown(extension: string): boolean {
  return extension === ".md" || extension === ".markdown" || extension === ".mdx";
}

/** Whether a name is that of a listing's settings and text, in any language. */
export function isListing(name: string): boolean {
  return /^_index(\.[\w-]+)?\.(md|markdown)$/i.test(name);
}

/** Whether a file, or a folder above it, starts with an underscore. */
export function isMeta(file: string): boolean {
  return file.startsWith("_") || file.includes("/_");
}

/** "hello world" for "2021-04-30-hello_world". */
export function titleFromName(name: string): string {
  return (datedName(name)?.rest ?? name).replaceAll("_", " ").trim();
}

/** "b" for "a/b/". */
export function lastSegment(path: string): string {
  return path.split("/").findLast((segment) => segment !== "") ?? "";
}
