import { fileKey } from "../../model/document-paths.ts";
import type { Document, PlainFile } from "../../model/site.ts";
import { readText } from "../files/text.ts";
import type { SourceTree } from "../files/tree.ts";

const PICTURE_URL = /(?<=["'(])[\w/-][\w./-]*\.(?:png|jpe?g|gif|svg|webp|avif)(?=["')\s])/gi;

export interface FolderFiles {
  folder: string;
  available: ReadonlySet<string>;
}

/** Hugo publishes a picture of its assets folder only if a page uses it. Each is served where that page's URL for it leads. */
export function assetPictures(
  documents: readonly Document[],
  { folder, available }: FolderFiles,
  tree: SourceTree,
): PlainFile[] {
  if (available.size === 0) return [];
  return documents.flatMap(({ file: page, path, render }) => {
    if (page === null || !render) return [];
    const urls = tree.memo("picture urls", page, () => readText(tree, page).match(PICTURE_URL) ?? []);
    return urls.flatMap((url) => {
      const file = folder + url.replace(/^\//, "");
      const base = url.startsWith("/") ? "" : path.replace(/[^/]*$/, "");
      return available.has(file) ? { file, path: fileKey(base + url) } : [];
    });
  });
}
