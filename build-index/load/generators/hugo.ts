import { slugify } from "../../../worker/core/text/slug.ts";
import { routeKey } from "../../model/document-paths.ts";
import { lastSegment, splitName } from "../files/names.ts";
import type { SpecialFile } from "../folder/special-file.ts";
import { type Data, frontData } from "./data.ts";
import type { Generator } from "./generator.ts";
import { alsoAt, fillPermalink, heldUntilItsDate } from "./pages.ts";
import type { ProjectFolder } from "./project-folder.ts";

const FORMATS = ["toml", "yaml", "yml", "json"];
const SETTINGS = "config/_default/";

export function hugo(project: ProjectFolder): Generator | undefined {
  const file = configFileOf(project);
  if (!file) return undefined;
  const config = project.data(file);
  const part = (name: string): Data => {
    const own = project.find(...FORMATS.map((format) => `${SETTINGS}${name}.${format}`));
    return own ? project.data(own) : config.at(name);
  };
  const language = config.at("defaultContentLanguage").text ?? "en";
  const languages = part("languages");
  const [code = language, named] =
    languages.entries.find(([, each]) => each.at("contentDir").folder === project.named) ?? [];
  const own = named ?? languages.at(language);
  const permalinks = part("permalinks");
  const taxonomies = part("taxonomies").entries.flatMap(([, plural]) => plural.texts);
  if (taxonomies.length === 0) taxonomies.push("tags", "categories");
  return {
    name: "a Hugo site",
    tool: "hugo",
    contentFolder: own.at("contentDir").folder ?? config.at("contentDir").folder ?? "content/",
    publicFolder: config.at("staticDir").folder ?? "static/",
    assetsFolder: config.at("assetDir").folder ?? "assets/",
    title: own.at("title").text ?? config.at("title").text,
    description: part("params").at("description").text,
    language: code,
    taxonomies,
    feed: "index.xml",
    excluded: ["**/*.gotmpl"],
    adapt(page, path, all) {
      if (describesTerm(path, all, taxonomies)) return undefined;
      if (isHeadless(frontData(page))) return page.listing ? { ...page, render: false } : undefined;
      const placed = atItsUrl(page, path, permalinks);
      return config.at("buildFuture").value === true ? placed : heldUntilItsDate(placed);
    },
  };
}

/** Zola has a config.toml too, which spells `base_url` otherwise. */
function configFileOf(project: ProjectFolder): string | undefined {
  const named = (...names: string[]): string[] => names.flatMap((name) => FORMATS.map((format) => `${name}.${format}`));
  const certain = project.find(...named("hugo", `${SETTINGS}hugo`, `${SETTINGS}config`));
  const shared = project.find(...named("config"));
  if (certain || !shared) return certain;
  const text = project.text(shared);
  return /^\s*"?(?:baseURL|languageCode)"?\s*[=:]/im.test(text) && !/^base_url\b/m.test(text) ? shared : undefined;
}

function atItsUrl(page: SpecialFile, path: string, permalinks: Data): SpecialFile {
  const url = frontData(page).at("url").text;
  if (url?.startsWith("/") && !url.startsWith("//")) return { ...page, permalink: url };
  const { folder, stem } = splitName(path);
  const filename = /^_?index$/.test(stem) ? lastSegment(folder) : stem;
  const [section = ""] = folder.split("/");
  const pattern = permalinks.at("page", section).text ?? permalinks.at(section).text;
  // Hugo writes URLs in lower case.
  if (!pattern || page.listing) return alsoAt(page, routeKey(urlized(filename === stem ? folder + stem : folder)));
  const title = slugify(page.title ?? filename);
  const slug = page.slug && urlized(page.slug);
  const name = urlized(filename);
  const permalink = fillPermalink(pattern, page, {
    section,
    sections: filename === stem ? folder : folder.slice(0, -filename.length - 1),
    title,
    slug: slug ?? title,
    filename: name,
    contentbasename: name,
    slugorfilename: slug ?? name,
    slugorcontentbasename: slug ?? name,
  });
  return { ...page, permalink };
}

function urlized(text: string): string {
  return text.toLowerCase().replaceAll(" ", "-");
}

/** categories/news/_index.md holds settings for a term's page, which it would otherwise replace. */
function describesTerm(path: string, all: readonly SpecialFile[], taxonomies: readonly string[]): boolean {
  const [, taxonomy = "", slug] = /^([^/]+)\/(?:([^/]+)\/)?_index\.\w+$/.exec(path) ?? [];
  if (!taxonomies.includes(taxonomy)) return false;
  const terms = all.flatMap((page) => new Map(page.taxonomies).get(taxonomy) ?? []);
  return terms.some((term) => slug === undefined || slugify(term) === slug);
}

function isHeadless(front: Data): boolean {
  const render = front.at("build", "render").value ?? front.at("_build", "render").value;
  return front.at("headless").value === true || render === "never" || render === false;
}
