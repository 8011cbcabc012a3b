import { createRequire } from "node:module";
import { join } from "node:path";
import { escapeHtml } from "../../worker/core/text/escape.ts";
import type { PlainFile } from "../model/site.ts";
import { PACKAGE_ROOT } from "../package.ts";

/** Markup that needs files of ours. Only a site that has it serves them, and only a page that has it loads them. */
export type Feature = "math" | "diagrams";

const FOLDER = "/_markup/";

/** By the name that each is served under. */
const SOURCES: Record<Feature, Record<string, string>> = {
  math: { "temml.css": "temml/dist/Temml-Local.css", "Temml.woff2": "temml/dist/Temml.woff2" },
  diagrams: {
    "mermaid.js": "@mermaid-js/tiny/dist/mermaid.tiny.js",
    "diagrams.js": join(PACKAGE_ROOT, "build-index/load/builtins/theme/scripts/diagrams.js"),
  },
};

/** Their `file` is absolute. */
export function assetFiles(features: Iterable<Feature>): PlainFile[] {
  const { resolve } = createRequire(import.meta.url);
  const sources = [...new Set(features)].sort().flatMap((feature) => Object.entries(SOURCES[feature]));
  return sources.map(([name, source]) => ({ path: FOLDER + name, file: resolve(source) }));
}

/** What ends a body that has the feature. It is in the body so that it works in any layout. */
export function assetTags(feature: Feature, basePath: string): string {
  const url = (name: string): string => escapeHtml(basePath + FOLDER + name);
  if (feature === "math") return `<link rel="stylesheet" href="${url("temml.css")}">\n`;
  return ["mermaid.js", "diagrams.js"].map((name) => `<script defer src="${url(name)}"></script>\n`).join("");
}
