import type { Chapter } from "../../model/site.ts";
import { chapterAt } from "../folder/presentation/summary.ts";
import type { Data } from "./data.ts";
import type { Generator } from "./generator.ts";
import type { ProjectFolder } from "./project-folder.ts";

/** Python's own tags, such as `!!python/name:x` and `!ENV`. */
const TAG = /(?<=[:-] +)!!?[A-Za-z][\w/:.]*/g;

export function mkdocs(project: ProjectFolder): Generator | undefined {
  const file = project.find("mkdocs.yml", "mkdocs.yaml");
  if (!file) return undefined;
  const config = project.data(file, project.text(file).replace(TAG, ""));
  const docs = config.at("docs_dir").folder ?? "docs/";
  const workings = [config.at("theme", "custom_dir"), ...config.at("hooks").items].flatMap(({ texts }) => texts);
  const hidden = ["exclude_docs", "draft_docs"].flatMap((key) => config.at(key).text?.split("\n") ?? []);
  return {
    name: "an MkDocs site",
    tool: "mkdocs",
    contentFolder: docs,
    title: config.at("site_name").text,
    description: config.at("site_description").text,
    language: config.at("theme", "language").text,
    isManual: true,
    chapters: config.at("nav").items.map(chapterOf),
    excluded: [
      "/CNAME",
      "/templates",
      ...hidden,
      ...workings.filter((path) => path.startsWith(docs)).map((path) => `/${path.slice(docs.length)}`),
    ],
  };
}

/** An item is a file, or a title with a file or a list. A list that opens with an index file has that as its page. */
function chapterOf(item: Data): Chapter {
  const [title, value] = item.entries[0] ?? [undefined, item];
  if (value.text !== undefined) return { title, ...chapterAt(value.text) };
  const children = value.items.map(chapterOf);
  const [first, ...rest] = children;
  const hasIndex = first?.title === undefined && /(?:^|\/)(?:index|README)\.md$/.test(first?.target ?? "");
  return hasIndex ? { title, target: first?.target, children: rest } : { title, children };
}
