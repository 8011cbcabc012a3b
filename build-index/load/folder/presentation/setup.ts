import type { Settings } from "../../../../worker/core/site/settings.ts";
import type { Packed } from "../../../../worker/core/templates/packed.ts";
import type { Visibility } from "../../../model/visibility.ts";
import { readText } from "../../files/text.ts";
import type { SourceTree } from "../../files/tree.ts";
import type { FolderConfig } from "../config.ts";
import type { Layouts } from "../layouts.ts";
import type { SpecialFile } from "../special-file.ts";
import type { Presentation } from "./presentation.ts";
import { siteNameOf } from "./site-name.ts";
import { readSummary, SUMMARY } from "./summary.ts";

/** What the built-in theme needs to know of a site. */
export function presentationOf(
  specialFiles: readonly SpecialFile[],
  { conventions }: FolderConfig,
  layouts: Layouts,
  tree: SourceTree,
): Presentation {
  const { contentFolder, book } = conventions;
  const namesLayout = ({ layout, listing }: SpecialFile): boolean => Boolean(layout?.name || listing?.pageLayout?.name);
  const keepsValues = specialFiles.some(
    (special) => /\{[{%]|<%/.test(special.template?.text ?? "") || (namesLayout(special) && !layouts.isEmpty),
  );
  const summary = specialFiles.find((special) => special.file === contentFolder + SUMMARY && isAlwaysShown(special));
  const chapters = summary && readSummary(readText(tree, summary.file));
  if (!chapters || book?.chapters?.length) return { ...book, keepsValues, contentFolder };
  return { ...book, chapters, isManual: true, summary: summary.file, keepsValues, contentFolder };
}

export function nameOf(specialFiles: readonly SpecialFile[], contentFolder: string, tree: SourceTree): string {
  const homes = ["_index.md", "index.md", "index.mdx", "readme.md"].map((name) =>
    specialFiles.find(({ file }) => file.slice(contentFolder.length).toLowerCase() === name),
  );
  return siteNameOf(
    tree.root,
    homes.find((home) => home && isAlwaysShown(home)),
  );
}

/** Sets `config.title` in the languages that have none. */
export function withTitle(settings: Settings, title: string): Settings {
  const titled = (config: Packed): Packed => ({
    map: (config as { map: [string, Packed][] }).map.map(([key, value]) => [
      key,
      key === "title" ? (value ?? title) : value,
    ]),
  });
  return { ...settings, languages: settings.languages.map((each) => ({ ...each, config: titled(each.config) })) };
}

function isAlwaysShown({ publishAt, expiresAt }: Visibility): boolean {
  return publishAt === undefined && expiresAt === undefined;
}
