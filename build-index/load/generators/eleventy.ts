import { folderOf } from "../../model/document-paths.ts";
import { lastSegment, splitName } from "../files/names.ts";
import type { Generator } from "./generator.ts";
import { onlyPagesAndMedia } from "./pages.ts";
import type { ProjectFolder } from "./project-folder.ts";
import { Script } from "./script-data.ts";

const CONFIG_FILES = [
  ".eleventy.js",
  ".eleventy.cjs",
  ...["js", "mjs", "cjs", "ts"].map((each) => `eleventy.config.${each}`),
];
/** A folder that is copied to the root of the site. */
const COPIED_TO_ROOT = /["'](?:\.\/)?([\w/-]+?)\/?["']\s*:\s*["'](?:\/|\.\/?)["']/;

export function eleventy(project: ProjectFolder): Generator | undefined {
  const file = project.find(...CONFIG_FILES);
  if (!file) return undefined;
  const text = project.text(file);
  const dir = new Script(text).first("dir");
  const input =
    dir.at("input").folder ?? /setInputDirectory\(["'](?:\.\/)?([\w/-]+?)\/?["']/.exec(text)?.[1]?.concat("/") ?? "";
  const dataFolder = input + (dir.at("data").folder ?? "_data/");
  const about = project.list(dataFolder).find((name) => /^(?:metadata|site|meta)\.(?:[cm]?js|json)$/.test(name));
  const site = new Script(project.text(about && dataFolder + about));
  const copied = COPIED_TO_ROOT.exec(text)?.[1];
  const ignored = [".eleventyignore", ".gitignore"].flatMap((each) => project.text(each).split("\n"));
  return {
    name: "an Eleventy site",
    tool: "eleventy",
    contentFolder: input,
    publicFolder: copied && `${copied}/`,
    title: site.first("title").text ?? site.first("name").text,
    description: site.first("description").text,
    language: site.first("language").text,
    excluded: [
      ...["includes", "layouts", "data", "output"].flatMap((key) => dir.at(key).texts),
      ...ignored
        .map((line) => line.replace(/^\.?\//, ""))
        .map((line) => (line.startsWith(input) ? line.slice(input.length) : line)),
    ],
    treat: onlyPagesAndMedia,
    adapt(page, path) {
      const { folder, stem, extension } = splitName(path);
      return stem === lastSegment(folderOf(path)) ? { ...page, id: `${folder}index${extension}` } : page;
    },
  };
}
