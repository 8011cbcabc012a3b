import type { BuildOptions } from "../../../../build-index/pipeline/build.ts";
import { putValue } from "../../../../build-index/release/encode.ts";
import { BundleFolder } from "../../../../build-index/release/folder.ts";
import { FORMAT } from "../../../../worker/core/release/manifest.ts";
import { type Files, scratchFolder } from "../../../support/files.ts";
import { buildSite } from "../../../support/site.ts";
import type { Release } from "./platform.ts";

/** A site that shows its version in its config, template, page record and body, so a mixed page would give itself away. */
export function versionedSite(
  version: string,
  files: Files = {},
  options: Partial<BuildOptions> = {},
): Promise<Release> {
  const page = `+++\ntitle = "${version}"\n+++\n${version}`;
  const site = {
    "config.toml": `base_url = "https://example.org"\ntitle = "${version}"`,
    "templates/index.html": "home",
    "templates/page.html": `${version} {{ config.title }} {{ page.title }} {{ page.content | striptags | trim }}`,
    "content/a.md": page,
    "content/b.md": page,
    "static/version.txt": version,
    "static/same.txt": "the same in every version",
  };
  return buildSite({ ...site, ...files }, options);
}

/** What /a/ and /b/ of that site say. */
export function pageOf(version: string): string {
  return [version, version, version, version].join(" ");
}

/** A release with no routes, only the shape of a large site: index bundles that each lead to some pieces of files. */
export function bareRelease(groups: string[][], manifest: object = {}, path = scratchFolder()): Release {
  const folder = new BundleFolder(path);
  const bundles = new Set<string>();
  const indexes = groups.map((texts) => {
    const pieces = texts.map((text) => folder.put("f", Buffer.from(text)));
    for (const id of pieces) bundles.add(id);
    return putValue(folder, "i", null, pieces);
  });
  const fields = { format: FORMAT, basePath: "", code: null, drafts: false, tables: {}, schedule: [], ...manifest };
  const id = putValue(folder, "i", fields, indexes);
  return { id, folder: path, bundles: new Set([...bundles, ...indexes, id]) };
}
