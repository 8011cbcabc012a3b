import { posix } from "node:path";
import { ZOLA } from "../../../worker/core/dialects/zola.ts";
import { SiteError } from "../../../worker/core/problem.ts";
import { BUILT_IN } from "../../../worker/core/site/template-lookup.ts";
import type { Document, LoadOptions, Project, Site } from "../../model/site.ts";
import { scheduleOf } from "../../model/visibility.ts";
import type { ConfigDefaults } from "../config/config.ts";
import { type Config, openConfig, readConfig } from "../config/config.ts";
import { FOLDER_CONFIG_FILES, ZOLA_CONFIG_FILES } from "../config/file-names.ts";
import { readGlobs } from "../config/globs.ts";
import { readHostRules } from "../config/host-rules.ts";
import { olderHighlightTheme } from "../config/other-versions.ts";
import { loadImports, readImports } from "../data/imports.ts";
import type { Fields } from "../fields/fields.ts";
import { fromRoot } from "../files/sources.ts";
import type { SourceTree } from "../files/tree.ts";
import { syntaxProblems } from "../template-syntax.ts";
import { dropShadowedAliases } from "./aliases.ts";
import { CONTENT, type ContentFolder, publishedAt } from "./content.ts";
import { pagesOf, sectionsOf } from "./documents.ts";
import { colocate, type FileOptions, staticFiles, withStatic } from "./files.ts";
import { withFormerConfig } from "./former-config.ts";
import { inOwnVersion, type VersionOptions } from "./own-version.ts";
import { withOwnTemplates } from "./templates.ts";
import { applyTheme } from "./theme.ts";
import { readZolaVersion, signsInConfig } from "./version.ts";

const DEFAULTS: ConfigDefaults = {
  engine: "tera",
  brokenAnchors: "error",
  markdown: { alerts: false, bottomFootnotes: false, themes: null },
  feeds: false,
  feedLimit: null,
  taxonomies: [],
  // Zola refuses keys that it does not know.
  ownTable: true,
};

const FOLDER_SITE_SIGNS = [...FOLDER_CONFIG_FILES, "_layouts", "index.md", "_index.md", "index.html"];

/** A Zola config beside a content folder makes a Zola site. */
export function openZolaSite(options: LoadOptions): Project | undefined {
  const { tree } = options;
  const config = options.config ? fromRoot(tree, options.config) : ZOLA_CONFIG_FILES.find((file) => tree.isFile(file));
  const isZolaConfig = config !== undefined && /(?:^|\/)[^_/][^/]*\.toml$/.test(config);
  return isZolaConfig && hasZolaContent(tree) ? readProject(options, config) : undefined;
}

/** Git keeps no empty folder, so Zola's other folders stand in for `content/` where nothing speaks of a folder site. */
function hasZolaContent(tree: SourceTree): boolean {
  const isFolder = (name: string): boolean => tree.stat(name)?.isDirectory() ?? false;
  if (isFolder("content")) return true;
  return ["templates", "themes"].some(isFolder) && !FOLDER_SITE_SIGNS.some((name) => tree.stat(name));
}

function readProject(options: LoadOptions, configFile: string): Project {
  const { tree, warn } = options;
  const fields = openConfig(tree, configFile, warn, ZOLA.reading);
  const theme = applyTheme(fields, options);
  const highlightTheme = olderHighlightTheme(fields);
  const config = readConfig(fields, options, ZOLA, DEFAULTS);
  const skipsTemplating = readGlobs(fields, "skip_content_templating");
  const version = {
    chosen: readZolaVersion(config.lazuli),
    signs: [...signsInConfig(fields), ...(theme?.signs ?? [])],
    isTemplated: (id: string) => !skipsTemplating(id),
  };
  const files = {
    theme: theme?.folder ?? null,
    compileSass: fields.flag("compile_sass") ?? false,
    ignoredStatic: readGlobs(fields, "ignored_static"),
  };
  const outputFolder = posix.join(fields.text("output_dir") ?? "public", "/");
  const imports = readImports(config.lazuli);
  warnOfRelativePatterns(fields);
  fields.warnOfUnread();
  fields.check();
  const templates = tree.absolute("templates");
  return {
    code: config.code,
    directories: { input: tree.absolute("content"), layouts: templates, partials: templates, data: tree.root },
    outside: [],
    async load() {
      const site = loadSite(options, config, files, version, highlightTheme);
      return { ...site, outputFolder, ...(await loadImports(imports, site, options)) };
    },
  };
}

/** Zola holds these patterns against whole paths, which start with a slash. */
function warnOfRelativePatterns(fields: Fields): void {
  const pattern = fields.texts("ignored_content")?.find((glob) => /^[\w.]/.test(glob));
  if (pattern === undefined) return;
  fields.warn("ignored_content", `As in Zola, the pattern "${pattern}" matches no file`, `Write "*/${pattern}"`);
}

function loadSite(
  options: LoadOptions,
  written: Config,
  fileOptions: FileOptions,
  version: VersionOptions,
  highlightTheme: string,
): Omit<Site, "data"> {
  const { tree, warn } = options;
  const { theme } = fileOptions;
  const { config, templates, content, problems } = inOwnVersion(options, written, theme, version);
  const languages = withFormerConfig(config.settings.languages, templates.sources, highlightTheme, warn);
  const settings = withOwnTemplates({ ...config.settings, languages }, templates);
  const documentsOf = (content: ContentFolder): Document[] => {
    const context = { tree, settings, templates, content, problems, isTemplated: version.isTemplated };
    const documents = [...sectionsOf(context), ...pagesOf(context)];
    dropShadowedAliases(documents, content, warn);
    return documents;
  };
  const documents = documentsOf(content);
  const colocated = colocate(documents, content.assets);
  const statics = staticFiles(options, fileOptions, colocated, problems);
  if (problems.length > 0) throw new SiteError([...problems, ...syntaxProblems(templates.sources)]);

  const whole = { ...statics, documents, files: withStatic(colocated, statics.files) };
  const schedule = scheduleOf([...content.sections.values(), ...content.pages].map(({ frontMatter }) => frontMatter));
  const themeStatic = theme ? [`${theme}static/`] : [];
  const template = (name: string): string => templates.resolve(name) ?? BUILT_IN + name;
  return {
    settings,
    rules: readHostRules(tree, ["static/", ...themeStatic], warn),
    contentFolder: CONTENT,
    searchFolders: ["", "static/", CONTENT, ...themeStatic],
    templates: templates.sources,
    routeTemplates: {
      notFound: template("404.html"),
      robots: template("robots.txt"),
      sitemap: template("sitemap.xml"),
      sitemapIndex: template("split_sitemap_index.xml"),
      alias: templates.resolve("internal/alias.html") ?? null,
    },
    ...whole,
    schedule,
    contentAt(time) {
      if (schedule.length === 0) return whole;
      const published = publishedAt(time, content, settings.defaultLanguage);
      const documents = documentsOf(published);
      return { ...statics, documents, files: withStatic(colocate(documents, published.assets), statics.files) };
    },
  };
}
