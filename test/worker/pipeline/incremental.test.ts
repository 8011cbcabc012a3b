import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Builder } from "../../../build-index/pipeline/builder.ts";
import { openRelease } from "../../../build-index/pipeline/open.ts";
import { readStoredText } from "../../../build-index/release/files.ts";
import { BundleFolder } from "../../../build-index/release/folder.ts";
import { SiteError } from "../../../worker/core/problem.ts";
import { scratchFolder } from "../../support/files.ts";
import { buildProblems, buildSite, writeSite } from "../../support/site.ts";

const page = (n, { tag = "a", body = "", more = "" } = {}) =>
  `+++\ntitle = "Post ${n}"\ndate = 2020-01-${10 + (n % 18)}\n${more}\n[taxonomies]\ntags = ["${tag}"]\n+++\n# Top\n${body}`;

const ZOLA_SITE = {
  "config.toml": `base_url = "https://example.org"
generate_feeds = true
build_search_index = true
taxonomies = [{ name = "tags", paginate_by = 2 }]`,
  "content/blog/_index.md": '+++\nsort_by = "date"\npaginate_by = 2\n+++',
  "content/blog/p0.md": page(0),
  "templates/page.html": `{{ page.content | safe }}{% if page.lower %}{{ page.lower.title }}{% endif %}
{% for link in page.backlinks %}{{ link.title }}{% endfor %}
{{ load_data(path="notes/" ~ page.slug ~ ".txt", required=false) }}`,
  "templates/shortcodes/note.html": '<b>{{ load_data(path="notes/shared.txt", required=false) }}</b>',
};

const FOLDER_SITE = {
  "_layouts/default.html": "{{{ content }}}{{ site.name }}",
  "_layouts/shortcodes/note.html": "<b>note</b>",
  "blog/p0.md": page(0),
};

const slot = fc.nat(4);
const word = fc.constantFrom("a", "b", "c");
const body = fc.oneof(
  word,
  fc.constant("{{ note() }}"),
  fc.constant("Short <!-- more --> long"),
  slot.map((n) => `[link](@/blog/p${n}.md#top)`),
);
const more = fc.constantFrom("", "draft = true", 'aliases = ["/old/"]', 'slug = "moved"', "publish_at = 2999-01-01");

const anyChange = (content, others) =>
  fc.oneof(
    fc
      .tuple(slot, word, body, more)
      .map(([n, tag, body, more]) => ({ [`${content}p${n}.md`]: page(n, { tag, body, more }) })),
    slot.map((n) => ({ [`${content}p${n}.md`]: null })),
    fc
      .tuple(slot, slot)
      .map(([from, to]) => ({ [`${content}p${from}.md`]: null, [`${content}p${to}.md`]: page(from) })),
    fc.tuple(fc.constantFrom(...others), fc.option(word)).map(([file, text]) => ({ [file]: text })),
  );

const ZOLA_FILES = ["notes/p0.txt", "notes/shared.txt", "static/a.txt", "templates/shortcodes/note.html"];
const FOLDER_FILES = ["_data/site.yml", "a.txt", "_layouts/shortcodes/note.html"];

/** The release's id, or why there is none. */
const outcome = (building) =>
  building.then(
    ({ id }) => id,
    (error) => (error instanceof SiteError ? error.problems : Promise.reject(error)),
  );

describe("an incremental build equals a clean one", () => {
  it.each([
    ["Zola site", ZOLA_SITE, anyChange("content/blog/", ZOLA_FILES)],
    ["folder site", FOLDER_SITE, anyChange("blog/", FOLDER_FILES)],
  ])("after any edits, additions, renames and deletions in a %s", async (_, files, change) => {
    let releases = 0;
    await fc.assert(
      fc.asyncProperty(fc.array(change, { minLength: 6, maxLength: 10 }), async (changes) => {
        const [site, state] = [writeSite(files), scratchFolder()];
        const watching = new Builder({ site, state: scratchFolder() });
        await watching.build();
        for (const change of changes) {
          writeSite(change, site);
          const clean = await outcome(buildSite(site));
          expect(await outcome(buildSite(site, { state }))).toEqual(clean);
          expect(await outcome(watching.build(Object.keys(change).map((file) => join(site, file))))).toEqual(clean);
          if (typeof clean === "string") releases++;
        }
        await watching.close();
      }),
      { seed: 7, numRuns: Number(process.env.FUZZ_RUNS ?? 12) },
    );
    expect(releases).toBeGreaterThan(30);
  });
});

describe("with scheduled posts, an incremental build equals a clean one", () => {
  const HIDING = ["", "publish_at = 2998-01-01", "publish_at = 2999-01-01", "expiry_date = 2998-06-01", ""];
  const postsIn = (content, n, body) => ({ [`${content}p${n}.md`]: page(n, { more: HIDING[n], body }) });
  const withEdgeSearch = { ...ZOLA_SITE, "config.toml": `${ZOLA_SITE["config.toml"]}\n[lazuli]\nedge_search = true` };
  const text = fc.oneof(word, fc.constantFrom("Short <!-- more --> long", "{{ note() }}", "[link](@/blog/p4.md)"));

  it.each([
    ["Zola site", withEdgeSearch, "content/blog/", ZOLA_FILES.slice(0, 3)],
    ["folder site", { ...FOLDER_SITE, "_config.toml": "edge_search = true" }, "blog/", ["a.txt"]],
  ])("after edits to the text of a %s", async (_, files, content, others) => {
    const site = writeSite(Object.assign({ ...files }, ...HIDING.map((_, n) => postsIn(content, n, "First"))));
    const state = scratchFolder();
    const change = fc.oneof(
      { weight: 3, arbitrary: fc.tuple(slot, text).map(([n, body]) => postsIn(content, n, body)) },
      { weight: 1, arbitrary: fc.tuple(fc.constantFrom(...others), fc.option(word)).map(([f, to]) => ({ [f]: to })) },
    );
    for (const files of [{}, ...fc.sample(change, { seed: 3, numRuns: 25 })]) {
      const { id, manifest } = await buildSite(writeSite(files, site), { state });
      expect(manifest.schedule.length).toBeGreaterThan(1);
      expect(manifest.tables.search.children).toHaveLength(1);
      expect(id).toBe((await buildSite(site)).id);
    }
  });
});

describe("a rebuild", () => {
  const posts = Object.fromEntries(Array.from({ length: 300 }, (_, n) => [`content/blog/p${n}.md`, page(n)]));
  const site = writeSite({ ...ZOLA_SITE, ...posts, "content/blog/p1.md": page(1, { body: "{{ note() }}" }) });
  const state = scratchFolder();
  const rebuild = async (files) => (await buildSite(writeSite(files, site), { state })).counts;

  it("does everything at first, on threads, and nothing when nothing has changed", async () => {
    const first = await rebuild({});
    expect(first.compiled).toBe(302);
    expect(first.checked).toBeGreaterThan(600);
    expect(await rebuild({})).toMatchObject({ compiled: 0, checked: 0 });
  });

  it("compiles an edited page alone, and checks only the routes that show it", async () => {
    const { compiled, checked } = await rebuild({ "content/blog/p7.md": page(7, { body: "More words" }) });
    expect(compiled).toBe(1);
    expect(checked).toBeLessThan(10);
  });

  it("compiles the callers of an edited shortcode, and nothing for an edited layout", async () => {
    expect(await rebuild({ "templates/shortcodes/note.html": "<i>new</i>" })).toMatchObject({ compiled: 1 });
    const layout = `${ZOLA_SITE["templates/page.html"]}!`;
    expect(await rebuild({ "templates/page.html": layout })).toMatchObject({ compiled: 0, checked: 300 });
  });

  it("checks a route again when a file that it looked for in vain appears", async () => {
    expect(await rebuild({ "notes/p9.txt": "Here now" })).toMatchObject({ compiled: 0, checked: 1 });
  });

  it("compiles again the pages with code, and no other, when an extra grammar is edited", async () => {
    const grammar = (word) =>
      JSON.stringify({ name: "toy", scopeName: "source.toy", patterns: [{ match: word, name: "keyword.toy" }] });
    const folder = writeSite({
      ...ZOLA_SITE,
      "config.toml": `${ZOLA_SITE["config.toml"]}\n[markdown.highlighting]\ntheme = "nord"\nextra_grammars = ["toy.json"]`,
      "content/blog/p1.md": page(1, { body: "```toy\none two\n```" }),
      "toy.json": grammar("one"),
    });
    const before = await buildSite(folder, { state });
    const after = await buildSite(writeSite({ "toy.json": grammar("two") }, folder), { state });
    expect(after.counts.compiled).toBe(1);
    expect(after.id).not.toBe(before.id);
    expect(after.id).toBe((await buildSite(folder)).id);
  });

  it("gives the release that a clean build in another folder gives", async () => {
    const files = { ...ZOLA_SITE, ...posts };
    expect((await buildSite(files)).id).toBe((await buildSite(files)).id);
  });

  it("starts afresh from a damaged cache", async () => {
    const { folder, id } = await buildSite(site, { state });
    writeSite({ "../cache": "not a cache" }, folder);
    expect(await buildSite(site, { state })).toMatchObject({ id, counts: { compiled: 302 } });
  });

  it("reports a mistake in a layout once, with the routes that it fails", async () => {
    writeSite({ "templates/page.html": "\n{{ page.nope }}" }, site);
    const problems = await buildProblems(site, { state });
    expect(problems).toMatchObject([{ file: "templates/page.html", line: 2 }]);
    expect(problems[0].chain).toEqual(["while rendering /blog/p0/ and 299 more"]);
  });
});

describe("files that are copied on threads", () => {
  const texts = Array.from({ length: 600 }, (_, n) => `File ${n % 500}`);
  const files = Object.fromEntries(texts.map((text, n) => [`static/${n}.txt`, text]));

  it("are all in the release, also those that are alike, and after a rebuild that freed other bundles", async () => {
    const [site, state] = [writeSite({ ...ZOLA_SITE, ...files }), scratchFolder()];
    await buildSite(site, { state });
    const build = await buildSite(writeSite({ "static/599.txt": "Edited" }, site), { state });
    const release = await openRelease(build);
    const folder = new BundleFolder(build.folder);
    const stored = texts.map((_, n) => readStoredText(folder, release.route(`/${n}.txt`).file));
    expect(stored).toEqual(texts.with(599, "Edited"));
  });
});

describe("Sass on another thread", () => {
  const posts = Object.fromEntries(Array.from({ length: 60 }, (_, n) => [`content/blog/p${n}.md`, page(n)]));
  const files = {
    ...ZOLA_SITE,
    ...posts,
    "config.toml": `compile_sass = true\n${ZOLA_SITE["config.toml"]}`,
    "content/blog/p1.md": page(1, { body: "{{ note() }}" }),
    "templates/shortcodes/note.html": '{{ load_data(path="a.css") }}',
  };

  it("is waited for by a shortcode that reads its CSS", async () => {
    const release = await openRelease(await buildSite({ ...files, "sass/a.scss": "a { top: 1 + 1 }" }));
    expect(release.render("/blog/p1/", release.route("/blog/p1/")).body).toContain("a{top:2}");
  });

  it("has its mistake reported in its own file, and not in the pages that read it", async () => {
    const problems = await buildProblems({ ...files, "sass/a.scss": "\na { top: $absent }" });
    expect(problems).toMatchObject([{ file: "sass/a.scss", line: 2 }]);
  });
});
