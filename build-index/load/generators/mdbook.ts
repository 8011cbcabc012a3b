import { posix } from "node:path";
import { append } from "../../../worker/core/groups.ts";
import type { Generator } from "./generator.ts";
import { alsoAsHtml, alsoAt } from "./pages.ts";
import type { ProjectFolder } from "./project-folder.ts";

/** Its SUMMARY.md is read as in any folder. */
export function mdbook(project: ProjectFolder): Generator | undefined {
  if (!project.find("book.toml")) return undefined;
  const config = project.data("book.toml");
  const source = config.at("book", "src").folder ?? "src/";
  const moved = new Map<string, string[]>();
  for (const [from, { text = "" }] of config.at("output", "html", "redirect").entries) {
    const path = posix.join("/", from);
    append(
      moved,
      posix
        .resolve(posix.dirname(path), text)
        .slice(1)
        .replace(/\.html$/, ".md"),
      path,
    );
  }
  return {
    name: "an mdBook",
    tool: "mdbook",
    // A script may put the source together from the folder that the user named.
    contentFolder: source === "" || project.find(source) ? source : project.named,
    title: config.at("book", "title").text,
    description: config.at("book", "description").text,
    language: config.at("book", "language").text,
    isManual: true,
    excluded: source === "" ? ["/book.toml", "/book", "/theme"] : [],
    adapt: (page, path) => alsoAt(alsoAsHtml(page, path), ...(moved.get(path) ?? [])),
  };
}
