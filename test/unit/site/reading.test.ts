import { beforeAll, expect, test, vi } from "vitest";
import type { Build } from "../../../build-index/pipeline/build.ts";
import { DiskSource } from "../../../build-index/release/disk-source.ts";
import type { Bundle } from "../../../worker/core/release/bundle.ts";
import { ReleaseReader } from "../../../worker/core/release/reader.ts";
import type { RenderedRoute } from "../../../worker/core/site/records.ts";
import { prefetchShared, renderRoute } from "../../../worker/core/site/render.ts";
import { buildSite } from "../../support/site.ts";

const POSTS = 300;

let build: Build;
beforeAll(async () => {
  const posts = Array.from({ length: POSTS }, (_, n) => [
    `content/blog/${n}.md`,
    `+++\ntitle = "Post ${n}"\nweight = ${n}\ntaxonomies.tags = ["t${n % 7}"]\n+++\nText ${n}`,
  ]);
  build = await buildSite({
    ...Object.fromEntries(posts),
    "config.toml": 'base_url = "https://example.org"\ntaxonomies = [{ name = "tags", paginate_by = 2 }]',
    "content/blog/_index.md": '+++\nsort_by = "weight"\n+++',
    "templates/index.html": `{% set blog = get_section(path="blog/_index.md") -%}
      {{ blog.pages | length }}{% for post in blog.pages | slice(end=2) %}, {{ post.title }}{% endfor %}`,
    "templates/section.html": '{{ section.pages | reverse | map(attribute="title") | first }}',
    "templates/page.html": `{{ page.content | safe }}{% if page.higher %}{{ page.higher.title }}{% endif %}
      {%- for tag in page.taxonomies.tags %} {{ get_taxonomy_url(kind="tags", name=tag) }}{% endfor %}`,
    "templates/taxonomy_single.html": "{% for post in paginator.pages %}{{ post.title }};{% endfor %}",
    "templates/taxonomy_list.html": "{% for term in terms %}{{ term.page_count }} {% endfor %}",
  });
});

/** Renders as an isolate with nothing in memory would, and tells what that took. */
async function renderCold(path: string): Promise<{ body: string; rounds: number; pages: number; bodies: number }> {
  const disk = new DiskSource(build.folder);
  const reader = new ReleaseReader(build.manifest.tables, {
    peek: () => undefined,
    load: async (id) => disk.peek(id) as Bundle,
  });
  const reads = vi.spyOn(reader, "get");
  const context = { reader, code: { digest: null, helpers: {}, plugins: [] }, origin: "", now: 0 };
  let passes = 0;
  const { body } = await reader.rounds.run(() => {
    passes++;
    prefetchShared(reader);
    return renderRoute(context, path, reader.get("routes", path) as RenderedRoute);
  });
  const count = (table: string): number =>
    new Set(reads.mock.calls.filter(([name]) => name === table).map(String)).size;
  return { body, rounds: passes - 1, pages: count("pages"), bodies: count("bodies") };
}

test.each([
  ["/blog/5/", "<p>Text 5</p>\nPost 6 https://example.org/tags/t5/", 2, 1],
  ["/", `${POSTS}, Post 0, Post 1`, 2, 0],
  ["/blog/", `Post ${POSTS - 1}`, POSTS, 0],
  ["/tags/t0/", "Post 0;Post 105;", 2, 0],
  ["/tags/", "43 43 43 43 43 43 42 ", 0, 0],
])("%s reads only what it shows, in at most 4 rounds", async (path, body, pages, bodies) => {
  const { rounds, ...rest } = await renderCold(path);
  expect(rest).toEqual({ body, pages, bodies });
  expect(rounds).toBeLessThanOrEqual(4);
});
