import { posix } from "node:path";
import { type Problem, problemsOf } from "../../../worker/core/problem.ts";
import type { Settings } from "../../../worker/core/site/settings.ts";
import { BUILT_IN } from "../../../worker/core/site/template-lookup.ts";
import type { TemplateSource } from "../../../worker/core/templates/engine.ts";
import type { LoadOptions } from "../../model/site.ts";
import { builtinTemplates, formerShortcodes } from "../builtins/index.ts";
import { listSources } from "../files/sources.ts";
import { readText } from "../files/text.ts";

export interface Templates {
  sources: TemplateSource[];
  names: string[];
  /** The site's template of that name, else the theme's, else the built-in one. */
  resolve(name: string): string | undefined;
}

export type ZolaEngine = "tera" | "tera2";

/** The files that are templates, for Zola up to 0.22 and for 0.23. */
const FROM_0_23 = /\.(?:html|xml|md|txt|json|ics)$/;
const TEMPLATE_FILES = {
  tera: { site: /\.(?:[^./]*ml|md|txt|json|ics)$/, theme: /\.(?:[^./]*ml|md)$|\/robots\.txt$/ },
  tera2: { site: FROM_0_23, theme: FROM_0_23 },
};

/** Those that Zola has too, and that a site's templates can name. */
const IN_ZOLA = /^(?:404\.html|anchor-link\.html|summary-cutoff\.html|robots\.txt|.*\.xml)$/;

/** A theme's "page.html" is also "THEME/templates/page.html", so that the site's own can extend it. */
export function readTemplates(
  { tree, warn }: LoadOptions,
  theme: string | null,
  engine: ZolaEngine,
  problems: Problem[],
): Templates {
  const sources = new Map<string, TemplateSource>();
  const readFolder = (folder: string, pattern: RegExp, prefixes: string[]): void => {
    for (const file of listSources(tree, folder, warn).filter((path) => pattern.test(path))) {
      const source = {
        file,
        engine,
        fromTheme: folder === "templates/" ? undefined : true,
        autoescape: /\.(?:html?|xml)$/.test(file),
        text: "",
        firstLine: 1,
      } as const;
      const names = prefixes.map((prefix) => prefix + file.slice(folder.length).normalize("NFC"));
      let text = "";
      try {
        text = readText(tree, file, warn);
      } catch (error) {
        problems.push(...problemsOf(error, { file }));
      }
      for (const name of names) sources.set(name, { ...source, name, text });
    }
  };

  for (const builtin of builtinTemplates()) {
    const name = builtin.name.slice(BUILT_IN.length);
    sources.set(builtin.name, builtin);
    if (IN_ZOLA.test(name)) sources.set(`__zola_builtins/${name}`, { ...builtin, name: `__zola_builtins/${name}` });
  }
  if (theme)
    readFolder(`${theme}templates/`, TEMPLATE_FILES[engine].theme, [
      "",
      `${posix.relative("themes", theme)}/templates/`,
    ]);
  readFolder("templates/", TEMPLATE_FILES[engine].site, [""]);
  for (const shortcode of engine === "tera" ? formerShortcodes(sources) : []) sources.set(shortcode.name, shortcode);

  return {
    sources: [...sources.values()],
    names: [...sources.keys()],
    resolve(name) {
      if (sources.has(name)) return name;
      return [name.normalize("NFC"), BUILT_IN + (name === "index.html" ? "section.html" : name)].find((other) =>
        sources.has(other),
      );
    },
  };
}

/** Of the templates that Zola 0.22 reads, the site's and the theme's that 0.23 reads too. */
export function readByBothVersions({ sources }: Templates): TemplateSource[] {
  return sources.filter(({ file }) => !file.startsWith(BUILT_IN) && FROM_0_23.test(file));
}

/** The settings with the site's own templates in place of the built-in ones. */
export function withOwnTemplates(settings: Settings, templates: Templates): Settings {
  const own = (builtin: string | null, ...names: string[]): string | null =>
    builtin && (names.map(templates.resolve).find(Boolean) ?? builtin);
  return {
    ...settings,
    languages: settings.languages.map((language) => ({
      ...language,
      feedFiles: language.feedFiles.map(({ name, template }) => ({
        name,
        template: zolaFeed(templates.resolve(name) ?? template),
      })),
    })),
    taxonomies: settings.taxonomies.map((taxonomy) => ({
      ...taxonomy,
      listTemplate: own(taxonomy.listTemplate, `${taxonomy.name}/list.html`, "taxonomy_list.html"),
      termTemplate: own(taxonomy.termTemplate, `${taxonomy.name}/single.html`, "taxonomy_single.html"),
    })),
  };
}

/** Where Zola's built-in feeds depart from their specifications, so do those of a Zola site. */
function zolaFeed(template: string): string {
  const name = ["atom.xml", "rss.xml"].find((feed) => template === BUILT_IN + feed);
  return name ? `${BUILT_IN}zola-${name}` : template;
}
