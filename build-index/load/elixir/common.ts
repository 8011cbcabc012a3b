/** What the loaders of Griffin, Still and Dragon share. */

import { dict, type Value } from "../../../worker/core/templates/value.ts";
import type { Document, Project, Site } from "../../model/site.ts";
import type { SourceTree } from "../files/tree.ts";
import type { LayoutName } from "../folder/front-matter.ts";
import type { SpecialFile } from "../folder/special-file.ts";

/** In a folder site's keys: templates are EEx, Markdown is as Earmark writes it, and there are no pages of ours. */
export function usualKeys(): Map<string, Value> {
  return dict({
    engine: "eex",
    generate_feeds: false,
    generate_sitemap: false,
    generate_robots_txt: false,
    taxonomies: [dict({ name: "tags", render: false })],
    markdown: earmarkKeys(),
  });
}

export function earmarkKeys(): Map<string, Value> {
  const lacking = [
    "highlighting",
    "math",
    "mermaid",
    "admonitions",
    "wikilinks",
    "foreign_tags",
    "github_alerts",
    "external_links_external",
  ];
  return new Map([["smart_punctuation", true], ...lacking.map((key): [string, Value] => [key, false])]);
}

/** The site's TypeScript may be in the input folder, as well as beside mix.exs. */
export function codeKeys(tree: SourceTree, input: string): [string, Value][] {
  return ["helpers", "hooks"].flatMap((key): [string, Value][] => {
    const file = `${input}_${key}.ts`;
    return tree.isFile(file) && !tree.isFile(`_${key}.ts`) ? [[key, file]] : [];
  });
}

/** Without a tag, a file is the same before and after EEx, and the prebuild can compile it once. */
export function hasEexTag(tree: SourceTree, file: string): boolean {
  return tree.memo("eex tag", file, () => tree.read(file).includes("<%"));
}

/** A page whose `path`, `slug` and `template` are only data, as they are to these generators. */
export function withLayout(special: SpecialFile, layout: LayoutName): SpecialFile {
  return { ...special, layout, path: undefined, slug: undefined };
}

/** The layout that the key `layout` names. */
export function namedLayout({ front, layout }: SpecialFile): LayoutName | undefined {
  return front.some(([key]) => key === "layout") ? layout : undefined;
}

export function extended(project: Project, extend: (site: Site) => Site | Promise<Site>): Project {
  return { ...project, load: async () => extend(await project.load()) };
}

export function withData(site: Site, more: (documents: readonly Document[]) => Iterable<[string, Value]>): Site {
  return { ...site, data: (documents, time) => new Map([...site.data(documents, time), ...more(documents)]) };
}
