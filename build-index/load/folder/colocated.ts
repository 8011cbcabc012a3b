import { fileKey, folderOf } from "../../model/document-paths.ts";
import type { Page, PlainFile } from "../../model/site.ts";
import type { PlacedFile } from "./folders.ts";

/** A file in the folder of an index page is one of that page's assets, and is beside it too if the page moves. */
export function placeFiles(
  plain: readonly string[],
  bundles: readonly PlacedFile[],
  pages: ReadonlyMap<PlacedFile, Page>,
): PlainFile[] {
  const owners = new Map<string, Page[]>();
  for (const source of bundles) {
    const page = pages.get(source);
    owners.set(source.place.folder, [...(owners.get(source.place.folder) ?? []), ...(page ? [page] : [])]);
  }
  return plain.flatMap((file): PlainFile[] => {
    const id = file.normalize("NFC");
    let folder = folderOf(id);
    while (folder !== "" && !owners.has(folder)) folder = folderOf(folder);
    const around = folder === "" ? undefined : owners.get(folder);
    if (!around) return [{ path: fileKey(id), file }];
    return around.flatMap((page) => {
      page.assets.push(id);
      const beside = page.path.endsWith("/") ? [fileKey(page.path + id.slice(folder.length))] : [];
      return [...new Set([fileKey(id), ...beside])].map((path) => ({ path, file }));
    });
  });
}
