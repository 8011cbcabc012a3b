import type { Manifest } from "../../../worker/core/release/manifest.ts";
import { ReleaseReader } from "../../../worker/core/release/reader.ts";
import type { Document } from "../../model/site.ts";
import { changedKeys } from "../../release/scan.ts";
import type { ResourceCache } from "../../resolvers/resource-cache.ts";
import type { Run } from "../run.ts";
import type { CompileState } from "./compile.ts";

/** What either kind of search index is made from. */
export interface SearchInput {
  documents: readonly Document[];
  tables: Partial<Manifest["tables"]>;
  resources: ResourceCache;
  /** Whether the documents differ from those of the earlier index in their text alone. */
  sameGraph: boolean;
  /** The ids of the documents that were added, removed or edited since, or whose HTML has changed. */
  edited: ReadonlySet<string>;
}

export function editedDocuments({ source }: Run, before: CompileState | undefined, after: CompileState): Set<string> {
  if (!before) return new Set();
  const edited = new Set(changedKeys(source, before.bodies.root, after.bodies.root));
  after.sources.forEach((signature, id) => {
    if (signature !== before.sources.get(id)) edited.add(id);
  });
  return edited;
}

/** `rendered` has the HTML of bodies that are templates. */
export function htmlReader(
  { source }: Run,
  tables: SearchInput["tables"],
  rendered: ReadonlyMap<string, string>,
): (id: string) => string {
  return (id) => {
    const body = new ReleaseReader(tables, source).get("bodies", id);
    return body && "html" in body ? body.html : (rendered.get(id) ?? "");
  };
}
