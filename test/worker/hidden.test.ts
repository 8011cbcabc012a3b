import { expect, test } from "vitest";
import { openRelease } from "../../build-index/pipeline/open.ts";
import { loadSite, zolaSite } from "../support/loading.ts";
import { buildSite, serveSite } from "../support/site.ts";

const page = (front: string, text = "Text") => `---\n${front}\n---\n${text}`;
const LATER = "2999-01-01";
const shown = async (files: Record<string, string>, time = Date.now()) => {
  const { documents, files: plain, stylesheets } = (await loadSite(files)).contentAt(time);
  return [...documents, ...plain, ...stylesheets].map(({ path }) => path).sort();
};
const warnings = async (files: Record<string, string>) =>
  (await loadSite(files)).warnings.map(({ line, cause, remedy }) => `${line}: ${cause}. ${remedy}`);

test.each([
  "draft: true",
  "published: false",
  "publish: no",
  `publish_at: ${LATER}`,
  `publishAt: ${LATER}`,
  `publishDate: ${LATER}`,
  `publishdate: ${LATER}`,
  `extra: { publish_at: ${LATER} }`,
  "expiryDate: 2001-01-01",
])("`%s` hides a page or a section, with its folder and files", async (front) => {
  const files = {
    "trip/index.md": page(front),
    "trip/notes.md": page(front),
    "trip/img/a.png": "",
    "trip/map.scss": "",
    "plans/_index.md": page(front),
    "plans/a.md": "",
    "plans/b.png": "",
  };
  expect([await shown(files), await warnings(files)]).toEqual([["/"], []]);
});

test("a page is out from its first time until its last", async () => {
  const files = { "a/b.md": page("publishDate: 2990-01-01\nexpiryDate: 2991-01-01") };
  const [from, until] = (await loadSite(files)).schedule as [number, number];
  expect([from, until]).toEqual([Date.UTC(2990, 0), Date.UTC(2991, 0)]);
  const seen = await Promise.all([from - 1, from, until - 1, until].map((time) => shown(files, time)));
  expect(seen.map(String)).toEqual(["/", "/,/a/,/a/b/", "/,/a/,/a/b/", "/"]);
});

test.each(["published: 2020-01-01", "published_at: 2020-01-01", "publisher: Faber", "drafts: 3", "publish: true"])(
  "`%s` asks for nothing",
  async (front) => {
    const files = { "a.md": page(front) };
    expect([await shown(files), await warnings(files)]).toEqual([["/", "/a/"], []]);
  },
);

test.each([
  [page("title: A\ndrafts: true"), /^3: `drafts` has no effect.*mean `draft`/],
  [page("darft: true"), /^2: `darft`.*mean `draft`/],
  [page(`publishedAt: ${LATER}`), /^2: `publishedAt`.*mean `publish_at`/],
  [page("publishd: false"), /^2: `publishd`.*mean `published`/],
  [page("publishDate: soon"), /is not a date/],
  ["+++\n[extra]\na = 1\ndraft = true\n+++\n", /^4: `extra.draft`.*Move it above/],
  [`<!-- note -->\n\n${page("draft: true")}`, /^3: This front matter follows a comment/],
  [`\u200b${page("draft: true")}`, /^1: This front matter follows/],
])("a near miss is warned of: %j", async (text, warning) => {
  expect(await warnings({ "a.md": text })).toEqual([expect.stringMatching(warning)]);
});

test.each([
  "published = false",
  "publish = false",
  `publishDate = ${LATER}`,
  "expiryDate = 2001-01-01",
  "sitemap = false",
  "darft = true",
  `published_at = ${LATER}`,
  "extra.draft = true",
  `extra.publish_at = ${LATER}`,
])("a Zola site publishes `%s`, and warns", async (front) => {
  const files = zolaSite("", { "content/a.md": `+++\n${front}\n+++\n` }) as Record<string, string>;
  expect(await shown(files)).toEqual(["/", "/a/"]);
  expect(await warnings(files)).toEqual([expect.stringMatching(/^2: .* has no effect, so the page is not hidden/)]);
});

test.each(["trip/index.md", "trip/index.html"])("%s is withheld if its front matter cannot be read", async (file) => {
  const files = { [file]: "---js\n{ draft: true }\n---\nText", "trip/a.png": "" };
  expect([await shown(files), await warnings(files)]).toEqual([["/"], [expect.stringMatching(/^1: .*withheld/)]]);
});

test("backups and system files are left out of any site", async () => {
  const names = [
    "post.md.bak",
    "a.md.orig",
    "a.css.rej",
    "~$notes.docx",
    "pic.png:Zone.Identifier",
    "a.md.old",
    "a.zip",
  ];
  const below = (folder: string) => Object.fromEntries(names.map((name) => [folder + name, ""]));
  for (const files of [below(""), zolaSite("", { ...below("static/"), ...below("content/") })])
    expect(await shown(files as Record<string, string>)).toEqual(["/", "/a.zip"]);
});

test("the sitemap, loaders, collections and redirects follow what is published", async () => {
  const site = await serveSite({
    "_config.toml": `data = [
      { type = "collection", path = "blog", into = "posts" },
      { type = "collection", path = "_notes", into = "notes" },
      { type = "loader", path = "_seen.ts", into = "seen" },
    ]`,
    "_seen.ts": "export const load = ({ data }) => [...data.posts, ...data.notes].map(({ title }) => title).join();",
    "blog/past.md": page("publish_at: 2001-01-01\nsitemap: false", "## X"),
    "blog/soon.md": page(`publish_at: ${LATER}\ndate: ${LATER}`),
    "_notes/out.md": "",
    "_notes/due.md": page(`publish_at: ${LATER}`),
    "seen.txt": page("", "{{seen}} {{#notes}}{{title}}{{/notes}}"),
    "newest.md": page('redirect_to: "{{#posts}}{{{dst}}}{{/posts}}"'),
    "old.md": page('redirect_to: "@/blog/past.md#x"'),
  });
  try {
    expect(await site.text("/seen.txt")).toBe("past,out out");
    expect(await site.text("/sitemap.xml")).not.toMatch(/past|soon/);
    expect((await site.fetch("/newest/")).headers.get("location")).toBe("/blog/past/");
    expect((await site.fetch("/old/")).headers.get("location")).toBe("/blog/past/#x");
    expect(site.build.manifest.schedule.map(({ from }) => from)).toEqual([Date.parse(LATER)]);
  } finally {
    await site.close();
  }
});

test("a redirect to a source that is missing is left out, with a warning", async () => {
  const build = await buildSite({ "a.md": page('title: A\nredirect_to: "@/b.md"') });
  expect(build.warnings).toMatchObject([{ file: "a.md", line: 3, cause: expect.stringContaining("@/b.md") }]);
  expect((await openRelease(build)).route("/a/")).toBeUndefined();
});
