import type { Settings } from "../../../../worker/core/site/settings.ts";
import { aliasKey, fileKey, languagePrefix, routeKey } from "../../../model/document-paths.ts";
import type { PlacedFile } from "../folders.ts";

/** Makes a README, or a page that has taken its folder's URL, the index of a folder that has no other. */
export function withIndexes<Source extends PlacedFile>(
  sources: readonly Source[],
  plain: readonly string[],
  settings: Settings,
): Source[] {
  const folderPath = ({ place }: Source): string => routeKey(`${languagePrefix(place.lang, settings)}/${place.folder}`);
  const taken = new Set(plain.map(fileKey));
  for (const source of sources) {
    taken.add(source.special.listing ? folderPath(source) : source.path);
    for (const alias of source.special.aliases ?? []) taken.add(aliasKey(alias));
  }
  return sources.map((source) => {
    const { special, place } = source;
    if (special.listing || place.name === "index") return source;
    const path = folderPath(source);
    const isReadme = /^readme$/i.test(place.name) && !(special.permalink ?? special.path ?? special.slug);
    if (source.path !== path && (!isReadme || taken.has(path))) return source;
    taken.add(path);
    const formerPaths = [...(special.formerPaths ?? []), source.path];
    return { ...source, path, place: { ...place, name: "index" }, special: { ...special, formerPaths } };
  });
}
