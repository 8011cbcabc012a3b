import { type Problem, problemsOf } from "../../../worker/problem.ts";
import { fileKey, folderOf } from "../document-paths.ts";
import type { Document, Page, PlainFile } from "../site.ts";
import { pathOf, placeOf } from "./address.ts";
import { type DocumentContext, headsListing, isArticle, pageOf, sectionOf } from "./documents.ts";
import type { Entry } from "./entry.ts";
import { Folders, inherited, type Source } from "./folders.ts";

/** Makes the pages and listings of a site's special files, and gives its plain files their paths. */
export function arrangeContent(
  entries: readonly Entry[],
  plain: readonly string[],
  context: DocumentContext & { drafts: boolean; problems: Problem[] },
): { documents: Document[]; files: PlainFile[] } {
  const { settings, drafts } = context;
  const all = entries.map((entry): Source => {
    const place = placeOf(entry.file, settings);
    return { entry, place, path: pathOf(entry, place, settings) };
  });
  const hidden = drafts ? [] : all.filter(({ entry }) => entry.draft && entry.listing).map(({ place }) => place);
  const isShown = ({ entry, place }: Source): boolean =>
    drafts || !(entry.draft || hidden.some(({ folder, lang }) => lang === place.lang && place.id.startsWith(folder)));
  const arrange = (sources: readonly Source[]): Folders =>
    new Folders(
      sources.filter((source) => !source.entry.listing && isArticle(source)),
      sources.filter(({ entry }) => entry.listing),
      settings.defaultLanguage,
    );
  const shown = all.filter(isShown);
  const folders = arrange(shown);

  const pages = new Map<Source, Page>();
  for (const source of shown.filter(({ entry }) => !entry.listing)) {
    try {
      const folder = folders.around(source.place);
      const page = pageOf(source, folder, context);
      page.draft ||= inherited(folder, ({ draft }) => draft || undefined) ?? false;
      pages.set(source, page);
    } catch (error) {
      context.problems.push(...problemsOf(error));
    }
  }
  const sections = folders.all().map((folder) => {
    const landing = folder.landing && pages.get(folder.landing);
    if (!landing || !headsListing(folder, landing, settings)) return sectionOf(folder, folder.settings?.entry, context);
    // The page stays, without a route, so that links to its file still lead to the folder.
    Object.assign(landing, { render: false, listed: false, aliases: [] });
    return sectionOf(folder, folder.landing?.entry, context);
  });

  const everyFolder = shown.length === all.length ? folders : arrange(all);
  const bundles = all.filter(({ place }) => place.name === "index" && !everyFolder.at(place.folder, place.lang));
  const open = plain.filter(
    (file) =>
      !hidden.some(({ folder, lang }) => lang === settings.defaultLanguage && file.normalize("NFC").startsWith(folder)),
  );
  return { documents: [...sections, ...pages.values()], files: placeFiles(open, bundles, pages) };
}

/** A file in the folder of an index page is published with that page, and is beside it too if the page moves. */
function placeFiles(
  plain: readonly string[],
  bundles: readonly Source[],
  pages: ReadonlyMap<Source, Page>,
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
      return [...new Set([fileKey(id), ...beside])].map((path) => ({ path, file, owner: page.id }));
    });
  });
}
