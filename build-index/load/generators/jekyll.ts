import { NOT_FOUND } from "../../../worker/core/site/records.ts";
import { slugify } from "../../../worker/core/text/slug.ts";
import { isMarkdown, splitName } from "../files/names.ts";
import type { Treatment } from "../folder/conventions.ts";
import type { SpecialFile } from "../folder/special-file.ts";
import { datedName, dateInName } from "../front-matter/dates.ts";
import { type Data, frontData } from "./data.ts";
import type { Generator } from "./generator.ts";
import { alsoAsHtml, fillPermalink, heldUntilItsDate } from "./pages.ts";
import type { ProjectFolder } from "./project-folder.ts";

const JEKYLL_KEY =
  /^(?:(?:remote_)?theme|kramdown|highlighter|permalink|baseurl|gems|defaults):|^markdown: *\w|\bjekyll-/m;
/** A folder site may have a _config.yml, and may collect _posts/ without publishing it. */
const OUR_KEY = /^(?:base_url|data|engine|layouts|passthrough|hooks|helpers|paginate_by):/m;
const WORKINGS = [
  "_config*.y*ml",
  "Gemfile*",
  "Rakefile",
  "Makefile",
  "CNAME",
  "/vendor",
  "*.gemspec",
  "**/*.{rb,scss,sass}",
];
const POSTS = /(?:^|(?<=\/))_posts\//;

const STYLES = new Map([
  ["date", "/:categories/:year/:month/:day/:title:output_ext"],
  ["pretty", "/:categories/:year/:month/:day/:title/"],
  ["ordinal", "/:categories/:year/:y_day/:title:output_ext"],
  ["none", "/:categories/:title:output_ext"],
]);

export function jekyll(project: ProjectFolder): Generator | undefined {
  const file = project.find("_config.yml", "_config.yaml");
  if (project.prefix !== "" || !isJekyll(project, file)) return undefined;
  const config = project.data(file);
  const collections = config.at("collections").entries.filter(([, each]) => each.at("output").value === true);
  const folders = new Set(["_posts", ...collections.map(([name]) => `_${name}`)]);
  const hasIndex = project.find("index.html") !== undefined;
  return {
    name: "a Jekyll site",
    tool: "jekyll",
    contentFolder: "",
    title:
      config.at("title").text ??
      config.at("name").text ??
      /^title: *["']?(.*?)["']?$/m.exec(project.peek("index.html"))?.[1],
    description: config.at("description").text,
    language: config.at("lang").text,
    taxonomies: ["categories"],
    feed: "feed.xml",
    excluded: [...WORKINGS, ...config.at("exclude").texts.map((glob) => `/${glob}`)],
    opens: (path) => folders.has(path.slice(path.lastIndexOf("/") + 1)),
    treat: (path) => treat(path, project),
    adapt(written, path) {
      const page = withDefaults(written, path, config);
      if (POSTS.test(path)) return post(page, path, config);
      if (path.startsWith("_")) return member(page, path, config);
      if (/^404\.\w+$/.test(path)) return { ...page, permalink: NOT_FOUND };
      // With a home page of its own, a README is about the repository.
      if (hasIndex && /^readme\.md$/i.test(path))
        return { ...page, slug: path.slice(0, -3), menu: { label: "README" } };
      return alsoAsHtml(page, path);
    },
  };
}

function isJekyll(project: ProjectFolder, file: string | undefined): boolean {
  const config = project.text(file);
  if (OUR_KEY.test(config)) return false;
  if (JEKYLL_KEY.test(config) || (project.find("Gemfile") && /jekyll|github-pages/.test(project.text("Gemfile"))))
    return true;
  const hasPosts = project.names.has("_posts") && project.list("_posts").some((name) => /^\d{4}/.test(name));
  return hasPosts && !project.find("_config.toml", "_dragon.yml");
}

/** HTML with front matter is a page, unless it is there to list others. Anything else with front matter is a template. */
function treat(path: string, project: ProjectFolder): Treatment {
  const { extension, stem } = splitName(path);
  const isPost = POSTS.test(path);
  if (isPost && datedName(stem) === undefined) return "omitted";
  if (isMarkdown(extension)) return "usual";
  if (!/^\.(?:html?|xml|json|css|js|txt|liquid|webmanifest)$/.test(extension))
    return path.startsWith("_") ? "omitted" : "usual";
  const text = project.peek(path);
  if (!/^---\s*\n/.test(text)) return "usual";
  const isListing = !isPost && /\{%-?\s*for\b|^---\n.*?\n---\s*$(?!.)/s.test(text);
  return extension.startsWith(".htm") && !isListing ? "usual" : "omitted";
}

/** Of what `defaults` sets, only these two keys bear on a page here. */
function withDefaults(page: SpecialFile, path: string, config: Data): SpecialFile {
  const type = /(?:^|\/)_([^/]+)\//.exec(path)?.[1] ?? "pages";
  const values = config
    .at("defaults")
    .items.filter((each) => (each.at("scope", "type").text ?? type) === type)
    .filter((each) => path.startsWith(each.at("scope", "path").text ?? ""))
    .map((each) => each.at("values"));
  const defaultOf = (key: string): Data | undefined => values.findLast((each) => each.at(key).exists)?.at(key);
  const isUnpublished = defaultOf("published")?.value === false && frontData(page).at("published").value !== true;
  const { folder, stem } = splitName(path);
  const pattern = page.permalink ?? defaultOf("permalink")?.text;
  const parts = { path: folder, basename: stem, title: stem, name: stem, output_ext: ".html" };
  const permalink = pattern && type === "pages" ? fillPermalink(pattern, page, parts) : pattern;
  return { ...page, permalink, draft: page.draft || isUnpublished };
}

function post(page: SpecialFile, path: string, config: Data): SpecialFile {
  const [above = "", below = ""] = path.split(POSTS);
  const { stem, extension } = splitName(below);
  const front = frontData(page);
  const categories = [
    ...above.split("/").filter(Boolean),
    ...front.at("category").texts,
    ...wordsOf(front.at("categories")),
  ];
  const taxonomies: SpecialFile["taxonomies"] = [
    ["tags", [...front.at("tag").texts, ...wordsOf(front.at("tags"))]],
    ["categories", [...new Set(categories)]],
  ];
  const dated = { ...page, date: page.date ?? dateInName(stem) };
  const title = page.slug ?? (datedName(stem)?.rest ?? stem).replace(/[^\p{L}\p{M}\p{N}._~!$&'()+,;=@]+/gu, "-");
  const style =
    page.permalink ?? config.at("collections", "posts", "permalink").text ?? config.at("permalink").text ?? "date";
  const permalink = fillPermalink(STYLES.get(style) ?? style, dated, {
    title,
    slug: slugify(title),
    categories: [...new Set(categories.map((name) => name.toLowerCase()))].join("/"),
    slugified_categories: categories.map(slugify).join("/"),
    output_ext: ".html",
  });
  const id = above + stem + extension;
  const placed = { ...dated, id, permalink, taxonomies: taxonomies.filter(([, values]) => values.length > 0) };
  return config.at("future").value === true ? placed : heldUntilItsDate(placed);
}

/** A page of a collection such as _docs/. */
function member(page: SpecialFile, path: string, config: Data): SpecialFile {
  const id = path.slice(1);
  const { folder, stem } = splitName(id);
  const [collection = "", ...inner] = (folder + stem).split("/");
  const pattern = page.permalink ?? config.at("collections", collection, "permalink").text;
  const parts = {
    collection,
    path: inner.join("/"),
    name: slugify(stem),
    title: page.slug ?? stem,
    output_ext: ".html",
  };
  return alsoAsHtml({ ...page, id, permalink: pattern && fillPermalink(pattern, page, parts) }, id);
}

/** Jekyll takes one text for a list of words. */
function wordsOf(list: Data): string[] {
  return list.text?.split(/[\s,]+/).filter(Boolean) ?? list.texts;
}
