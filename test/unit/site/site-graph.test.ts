import { beforeAll, expect, test } from "vitest";
import { SourceTree } from "../../../build-index/load/files/tree.ts";
import { openProject } from "../../../build-index/load/project.ts";
import type { Page, Site } from "../../../build-index/model/site.ts";
import { buildSiteGraph, type SiteGraph } from "../../../build-index/model/site-graph.ts";
import { type Problem, problemsOf } from "../../../worker/core/problem.ts";
import { scratchFolder, writeSite } from "../../support/files.ts";

let site: Site;
beforeAll(async () => {
  const root = writeSite({
    "config.toml": 'base_url = "https://example.org"\ntaxonomies = [{ name = "tags" }]',
    "content/_index.md": '+++\nsort_by = "date"\n+++',
    "content/post.md": '+++\ndate = 2020-01-01\ntaxonomies.tags = ["a"]\n+++',
  });
  const options = { drafts: false, passthrough: [], cache: scratchFolder(), warn() {} };
  site = await (await openProject({ ...options, mode: "build", tree: new SourceTree(root) })).load();
});

/** The graph of the site with these variations of its one post. */
function graphOf(posts: Partial<Page>[], warnings: Problem[] = []): SiteGraph {
  const post = site.documents.find((document) => document.kind === "page") as Page;
  const pages = posts.map((own, n) => ({ ...post, id: `${n}.md`, file: `${n}.md`, path: `/${n}/`, time: n, ...own }));
  const documents = [...site.documents.filter((document) => document !== post), ...pages];
  return buildSiteGraph({ ...site, documents }, documents, (problem) => warnings.push(problem));
}

const posts = (count: number): Partial<Page>[] => Array.from({ length: count }, () => ({}));

test("all colliding URLs are reported at once, each with both files", () => {
  let problems: Problem[] = [];
  try {
    graphOf([{}, { path: "/0/" }, { aliases: ["/3/"] }, {}]);
  } catch (error) {
    problems = problemsOf(error);
  }
  expect(problems).toMatchObject([
    { file: "1.md", cause: "The URL /0/ is also the URL of 0.md" },
    { file: "2.md", cause: "The alias /3/ is also the URL of 3.md" },
  ]);
});

test("a page that its section cannot sort has no route, and a warning says so", () => {
  const warnings: Problem[] = [];
  expect(graphOf([{ time: undefined }], warnings).routes.has("/0/")).toBe(false);
  expect(warnings).toMatchObject([{ file: "0.md", cause: expect.stringContaining("left out") }]);
});

test("a page at the path of a built-in route replaces it", () => {
  expect(graphOf([{ path: "/robots.txt" }]).routes.get("/robots.txt")).toEqual({ kind: "page", id: "0.md" });
});

test("a sitemap of over 30,000 URLs is split", () => {
  const { routes } = graphOf(posts(30_001));
  expect(routes.get("/sitemap.xml")).toMatchObject({ kind: "sitemap-index", parts: 2 });
  expect(routes.get("/sitemap2.xml")).toMatchObject({ kind: "sitemap", start: 30_000 });
  expect(routes.has("/sitemap3.xml")).toBe(false);
});

test("a new post changes no record but its neighbour's", () => {
  const [before, after] = [graphOf(posts(50)), graphOf(posts(51))];
  const changed = (["links", "terms", "routes", "pages", "sections"] as const).flatMap((table) =>
    [...before[table].keys()].filter(
      (key) => JSON.stringify(before[table].get(key)) !== JSON.stringify(after[table].get(key)),
    ),
  );
  expect(changed).toEqual(["49.md"]);
});
