import { BUILT_IN } from "../../worker/core/site/template-lookup.ts";
import type { Site } from "../model/site.ts";
import { ENGINES } from "./files/names.ts";
import type { Warn } from "./files/text.ts";

const RESULTS = "search_results";
const THEME: readonly (string | null)[] = [`${BUILT_IN}page.html`, `${BUILT_IN}section.html`];

/** Settles whether the Worker answers searches, and which template shows their results. */
export function withEdgeSearch(site: Site): Site {
  if (!wantsEdgeSearch(site)) return site;
  return {
    ...site,
    settings: { ...site.settings, edgeSearch: true },
    routeTemplates: { ...site.routeTemplates, searchResults: resultsTemplateOf(site) },
  };
}

/** For a site that will have no Worker. */
export function withoutEdgeSearch(site: Site, warn: Warn): Site {
  if (!wantsEdgeSearch(site)) return site;
  warn({
    cause: "Search is answered by the Worker, so the exported site has no search box",
    remedy: "Deploy the site to keep it, or set `edge_search = false` to do without",
  });
  return { ...site, settings: { ...site.settings, edgeSearch: false } };
}

/** Unless the config says, a site does if the built-in theme shows most of it. */
function wantsEdgeSearch({ settings, documents }: Site): boolean {
  if (settings.edgeSearch !== undefined) return settings.edgeSearch;
  const written = documents.filter(({ file }) => file !== null);
  const counted = written.length > 0 ? written : documents;
  return counted.filter(({ template }) => THEME.includes(template)).length > counted.length / 2;
}

function resultsTemplateOf({ settings, templates }: Site): string {
  const extensions = ["html", ...ENGINES.flatMap((engine) => [`html.${engine}`, engine])];
  const folders = settings.layoutFolders.length > 0 ? settings.layoutFolders : [""];
  const own = folders.flatMap((folder) => extensions.map((extension) => `${folder}${RESULTS}.${extension}`));
  return own.find((name) => templates.some((template) => template.name === name)) ?? `${BUILT_IN}${RESULTS}.html`;
}
