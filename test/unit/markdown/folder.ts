import { openRelease } from "../../../build-index/pipeline/open.ts";
import type { Problem } from "../../../worker/core/problem.ts";
import type { RenderedRoute } from "../../../worker/core/site/records.ts";
import { buildSite, type Files } from "../../support/site.ts";

export interface Folder {
  /** A page's content, with no line breaks between tags. */
  html(path: string): string;
  has(path: string): boolean;
  warnings: Problem[];
}

/** Builds a folder site whose layouts print the content alone. `markdown` is that table of its config. */
export async function folderOf(files: Files, markdown = "", config = ""): Promise<Folder> {
  const build = await buildSite({
    "_config.toml": `${config}\n[markdown]\nhighlighting = false\n${markdown}`,
    "_layouts/page.html": "{{{ page.content }}}",
    "_layouts/section.html": "{{{ section.content }}}",
    ...files,
  });
  const release = await openRelease(build);
  const render = (path: string) => release.render(path, release.route(path) as RenderedRoute).body;
  return {
    html: (path) =>
      render(path)
        .replace(/(?<=>)\n(?=<)/g, "")
        .trim(),
    has: (path) => release.route(path) !== undefined,
    warnings: build.warnings,
  };
}

/** The pages p0.md, p1.md and so on. */
export function pagesOf(cases: readonly (readonly string[])[]): Files {
  return Object.fromEntries(cases.map(([text], index) => [`p${index}.md`, `---\ntitle: P${index}\n---\n${text}`]));
}

export function numbered(cases: readonly (readonly string[])[]) {
  return cases.map(([text, expected], index) => ({ text, expected, path: `/p${index}/` }));
}
