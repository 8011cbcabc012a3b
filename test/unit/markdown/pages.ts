import { openRelease } from "../../../build-index/pipeline/open.ts";
import type { Heading } from "../../../worker/core/markdown/headings.ts";
import type { RenderedRoute } from "../../../worker/core/site/records.ts";
import { buildSite, type Files } from "../../support/site.ts";

export interface ShownPage {
  content: string;
  summary: string | null;
  toc: Heading[];
  words: number;
}

const PAGE = `{"content": {{ page.content | json_encode | safe }}, "summary": {{ page.summary | json_encode | safe }},
"toc": {{ page.toc | json_encode | safe }}, "words": {{ page.word_count }} }`;

/** A Zola site with a page for each body: content/p0.md and so on, whose text starts on line 3. */
export function siteOf(bodies: readonly string[], config = "", files: Files = {}): Files {
  return {
    "config.toml": `base_url = "https://e.org"\n${config}`,
    "templates/page.html": PAGE,
    ...Object.fromEntries(bodies.map((body, index) => [`content/p${index}.md`, `+++\n+++\n${body}`])),
    ...files,
  };
}

/** Builds the site, and gives a function that renders one of its paths. */
export async function rendererOf(files: Files): Promise<(path: string) => string> {
  const release = await openRelease(await buildSite(files));
  return (path) => release.render(path, release.route(path) as RenderedRoute).body;
}

/** What templates see of each body, by the body. In what they see, the page's own URL is shortened to "HERE/". */
export async function showPages(
  bodies: string[],
  config?: string,
  files?: Files,
): Promise<(body: string) => ShownPage> {
  const render = await rendererOf(siteOf(bodies, config, files));
  return (body) => {
    const path = `/p${bodies.indexOf(body)}/`;
    return JSON.parse(render(path).replaceAll(`https://e.org${path}`, "HERE/")) as ShownPage;
  };
}

export type Case = [claim: string, markdown: string, expected: string];

export function bodiesOf(cases: readonly Case[]): string[] {
  return cases.map(([, markdown]) => markdown);
}
