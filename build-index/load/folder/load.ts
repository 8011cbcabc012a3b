import { problemsOf, SiteError } from "../../../worker/core/problem.ts";
import type { Settings } from "../../../worker/core/site/settings.ts";
import { BUILT_IN } from "../../../worker/core/site/template-lookup.ts";
import type { TemplateSource } from "../../../worker/core/templates/engine.ts";
import type { Content, Document, LoadOptions, Site } from "../../model/site.ts";
import { collisionsAmong } from "../../model/url-owners.ts";
import { isHidden, scheduleOf } from "../../model/visibility.ts";
import { builtinTemplates } from "../builtins/index.ts";
import { readHostRules } from "../config/host-rules.ts";
import { loadImports } from "../data/imports.ts";
import { readHistory } from "../files/history.ts";
import { syntaxProblems } from "../template-syntax.ts";
import { applyCollection, withUsedTaxonomies } from "./collections.ts";
import type { FolderConfig } from "./config.ts";
import { contentOf } from "./content.ts";
import { Layouts } from "./layouts.ts";
import { nameOf, presentationOf, withTitle } from "./presentation/setup.ts";
import { expandRedirects } from "./redirect-to.ts";
import type { SpecialFile } from "./special-file.ts";
import { surveyFiles } from "./survey.ts";

/** Throws one `SiteError` with everything that is wrong. */
export async function loadFolderSite(config: FolderConfig, options: LoadOptions): Promise<Site> {
  const { tree, cache, drafts, warn } = options;
  const { conventions } = config;
  const layouts = new Layouts(tree, config.settings, conventions.contentFolder, warn);
  const standard = { page: layouts.standard("page.html"), section: layouts.standard("section.html") };
  const themed = conventions.listings && Object.values(standard).every((name) => name.startsWith(BUILT_IN));
  const [history, survey] = await Promise.all([readHistory(tree, cache, warn), surveyFiles(config, options, themed)]);
  const { problems } = survey;
  const specialFiles = survey.specialFiles.filter((special) => !isHidden(special, { drafts }));
  const presentation = themed ? presentationOf(specialFiles, config, layouts, tree) : undefined;
  const needsName = presentation?.keepsValues === false && config.title === undefined;
  const title = needsName ? nameOf(specialFiles, conventions.contentFolder, tree) : config.title;
  const untitled = settingsOf(config, specialFiles, layouts);
  const settings = needsName && title ? withTitle(untitled, title) : untitled;
  const contentFor = contentOf(survey, {
    settings,
    conventions,
    layouts,
    history,
    problems,
    warn,
    standard,
    presentation,
    paginateBy: config.paginateBy,
    homeTitle: title ?? "Home",
  });
  const whole = contentFor({ drafts });
  const { documents, files, stylesheets } = whole;
  const times = scheduleOf(specialFiles);
  const arrangedAt = (time: number): Content => (times.length === 0 ? whole : contentFor({ drafts, time }));
  const routeTemplates = {
    notFound: layouts.standard("404.html"),
    robots: layouts.standard("robots.txt"),
    sitemap: layouts.standard("sitemap.xml"),
    sitemapIndex: `${BUILT_IN}split_sitemap_index.xml`,
    alias: null,
  };
  const own = layouts.finish();
  const timeline = { settings, documents, schedule: times, contentAt: arrangedAt };
  const imported = await loadImports(config.imports, timeline, options).catch((error) => {
    problems.push(...problemsOf(error));
  });
  const all = [problems, own.problems, collisionsAmong(documents, [...stylesheets, ...files])].flat();
  const templates = [...own.templates, ...bodyTemplates(documents, specialFiles)];
  if (!imported || all.length > 0) throw new SiteError([...all, ...syntaxProblems(templates)]);

  return {
    settings,
    rules: readHostRules(tree, conventions.contentFolder, warn),
    contentFolder: conventions.contentFolder,
    searchFolders: [conventions.contentFolder],
    templates: [...builtinTemplates(), ...templates],
    routeTemplates,
    ...whole,
    ...imported,
    contentAt(time) {
      const content = arrangedAt(time);
      expandRedirects(content.documents, specialFiles, settings, (published) => imported.data(published, time));
      return content;
    },
  };
}

function settingsOf(config: FolderConfig, specialFiles: readonly SpecialFile[], layouts: Layouts): Settings {
  const { settings } = config;
  const used = specialFiles.flatMap(({ taxonomies }) => taxonomies.map(([name]) => name));
  return {
    ...settings,
    taxonomies: withUsedTaxonomies(settings, used).map((taxonomy) => applyCollection(taxonomy, config, layouts)),
    languages: settings.languages.map((language) => ({
      ...language,
      feedFiles: language.feedFiles.map(({ name, template }) => ({ name, template: layouts.standard(name, template) })),
    })),
  };
}

/** A body knows the layouts around it, since their front matter reaches it. */
function bodyTemplates(documents: readonly Document[], specialFiles: readonly SpecialFile[]): TemplateSource[] {
  const sources = new Map(specialFiles.flatMap(({ template }) => (template ? [[template.name, template]] : [])));
  return documents.flatMap(({ body, template, front }) => {
    const source = body.kind === "template" ? sources.get(body.template) : undefined;
    return source ? [{ ...source, front, layout: template ?? undefined }] : [];
  });
}
