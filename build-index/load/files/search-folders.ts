import { posix } from "node:path";
import { SiteError } from "../../../worker/core/problem.ts";
import { fileKey } from "../../model/document-paths.ts";
import type { Site } from "../../model/site.ts";
import { privacyOf } from "./privacy.ts";
import { isDotPath } from "./sources.ts";
import type { SourceTree } from "./tree.ts";

interface Sources {
  site: Site;
  tree: SourceTree;
}

/**
 * The file, from the root, that a template means by a path: one in the search folders, or the one served at that
 * path. Throws for a dotfile, and for a file outside the site that is not published anyway.
 */
export function findFile(sources: Sources, path: string): string | undefined {
  const served = servedFiles(sources.site);
  return searchFolders(sources, path, served.files) ?? served.byPath.get(fileKey(path));
}

/** The file in the first of the site's search folders that has it. Files in `exempt` are published anyway. */
export function searchFolders({ site, tree }: Sources, path: string, exempt?: ReadonlySet<string>): string | undefined {
  const name = posix.normalize(path.startsWith("@/") ? site.contentFolder + path.slice(2) : path.replace(/^\/+/, ""));
  if (isDotPath(name)) throw refusal(path, "dotfile");
  for (const folder of site.searchFolders) {
    const spellings = [name, name.normalize("NFC"), name.normalize("NFD")].map((form) => posix.join(folder, form));
    const file = spellings.find((spelling) => tree.isFile(spelling));
    if (file === undefined) continue;
    if (exempt?.has(file)) return file;
    // Sites read their version from package.json.
    const privacy = privacyOf(tree, file, folder).find((reason) => reason !== "tooling");
    if (privacy) throw refusal(path, privacy);
    return file;
  }
  if (name.startsWith("../")) throw refusal(path, "outside");
  return undefined;
}

const REFUSALS = {
  outside: { reason: "is outside the site", remedy: "Copy the file into the site's folder" },
  secrets: { reason: "may hold the Worker's secrets", remedy: "Copy what they need to a data file" },
  dotfile: { reason: "is a dotfile", remedy: "Give it a name, and a folder, that starts with no dot" },
};

function refusal(path: string, privacy: keyof typeof REFUSALS): SiteError {
  const { reason, remedy } = REFUSALS[privacy];
  return new SiteError({ cause: `${path} ${reason}, so templates cannot read it`, remedy });
}

const indexes = new WeakMap<Site, { byPath: Map<string, string>; files: Set<string> }>();

function servedFiles(site: Site): { byPath: Map<string, string>; files: Set<string> } {
  const index = indexes.get(site) ?? {
    byPath: new Map(site.files.map(({ path, file }) => [path, file])),
    files: new Set(site.files.map(({ file }) => file)),
  };
  indexes.set(site, index);
  return index;
}
