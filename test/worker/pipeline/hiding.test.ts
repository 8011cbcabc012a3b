import fc from "fast-check";
import { expect, test } from "vitest";
import type { Build } from "../../../build-index/pipeline/build.ts";
import { openRelease } from "../../../build-index/pipeline/open.ts";
import { DiskSource } from "../../../build-index/release/disk-source.ts";
import { buildSite, type Files, serveSite } from "../../support/site.ts";

const LATER = "2999-01-01";
const SCHEDULED = `publish_at = ${LATER}`;
const EXPIRING = `expiryDate = ${LATER}`;
const FOLDERS = ["", "a/", "a/b/", "a/b/c/", "d/"];
const SHARED_CONFIG = "build_search_index = true\ngenerate_feeds = true\n";

const KINDS = {
  folder: {
    root: "",
    config: { "_config.toml": `${SHARED_CONFIG}title = "Site"` },
    marks: ["draft = true", SCHEDULED, EXPIRING, "published = false", "expiryDate = 2001-01-01"],
  },
  Zola: {
    root: "content/",
    config: { "config.toml": `${SHARED_CONFIG}taxonomies = [{ name = "tags", feed = true }]`, "content/.keep": "" },
    marks: ["draft = true", SCHEDULED],
  },
};
type Kind = (typeof KINDS)[keyof typeof KINDS];

interface Source {
  folder: string;
  name: string;
  mark: string;
}

const isPage = ({ name }: Source) => name.endsWith(".md");
const idOf = ({ folder, name }: Source) => folder + name;
/** Stands in a source's text, title, tag and alias. */
const secretOf = (source: Source) => `zq${idOf(source).replace(/[\W_]/g, "x")}zq`;

/** The top folder has no index, and Zola refuses a folder with both kinds. */
const treesOf = ({ marks }: Kind) =>
  fc.uniqueArray(
    fc
      .record({
        folder: fc.constantFrom(...FOLDERS),
        name: fc.constantFrom("index.md", "_index.md", "p.md", "q.md", "pic.txt", "doc.txt"),
        mark: fc.oneof(fc.constant(""), fc.constantFrom(...marks)),
      })
      .filter(({ folder, name }) => folder !== "" || !name.includes("index")),
    { minLength: 4, maxLength: 14, selector: (source) => idOf(source).replace("_", "") },
  );

/** The manual's rules, told again. */
function published(tree: Source[], later: boolean, kind: Kind): Source[] {
  const isMarked = ({ mark }: Source) => mark !== "" && mark !== (later ? SCHEDULED : EXPIRING);
  const sections = tree.filter((source) => source.name === "_index.md" && isMarked(source));
  const open = tree.filter(({ folder }) => !sections.some((section) => folder.startsWith(section.folder)));
  const pages = open.filter((source) => isPage(source) && !isMarked(source));
  // Zola gives the files beside a draft to the page above.
  const owners = tree.filter((source) => isPage(source) && (kind !== KINDS.Zola || source.mark !== "draft = true"));
  const files = open.filter((file) => {
    const home = FOLDERS.findLast(
      (name) => file.folder.startsWith(name) && owners.some(({ folder }) => folder === name),
    );
    return !isPage(file) && (!home || pages.some(({ folder }) => folder.startsWith(home)));
  });
  return [...pages, ...files];
}

function filesOf(tree: Source[], { root, config }: Kind): Files {
  const textOf = (source: Source) => {
    const secret = secretOf(source);
    if (!isPage(source)) return secret;
    const own =
      source.name === "_index.md"
        ? ""
        : `date = 2020-01-01\nupdated = 2020-01-02\ntaxonomies.tags = ["all", "${secret}"]`;
    return `+++\ntitle = "${secret}"\naliases = ["${secret}"]\n${source.mark}\n${own}\n+++\n${secret}`;
  };
  return { ...config, ...Object.fromEntries(tree.map((source) => [root + idOf(source), textOf(source)])) };
}

const unmarked = (tree: Source[]) => tree.map((source) => ({ ...source, mark: "" }));
const build = (tree: Source[], kind: Kind) => buildSite(filesOf(tree, kind), { baseUrl: "https://example.org" });

/** Every response, by path. */
async function responses(built: Build, later = false): Promise<Record<string, string>> {
  const next = later ? built.manifest.schedule[0] : undefined;
  const manifest = next ? new DiskSource(built.folder).peek(next.manifest).get("") : built.manifest;
  const release = await openRelease({ ...built, manifest: manifest as Build["manifest"] });
  const entries = Array.from(release.routes(), ([path, route]) => {
    if (route.kind === "redirect") return [path, route.to];
    if (route.kind === "file") return [path, Buffer.concat([...release.readFile(route.file)]).toString()];
    return [path, release.render(path, route).body];
  });
  return Object.fromEntries(entries);
}

const SEED = 14;

test.each(Object.entries(KINDS))("a %s site equals one without what is hidden, now and later", async (_, kind) => {
  const property = fc.asyncProperty(treesOf(kind), async (tree) => {
    const whole = await build(tree, kind);
    for (const later of [false, true]) {
      const shown = published(tree, later, kind);
      const site = await responses(whole, later);
      expect(site).toEqual(await responses(await build(unmarked(shown), kind)));
      const everything = JSON.stringify(site);
      for (const source of tree) if (!shown.includes(source)) expect(everything).not.toContain(secretOf(source));
    }
  });
  await fc.assert(property, { seed: SEED, numRuns: 15 });
});

test.each(Object.entries(KINDS))("the Worker answers no URL of what a %s site hides", async (_, kind) => {
  const [tree = []] = fc.sample(
    treesOf(kind).filter(({ length }) => length > 10),
    { seed: SEED, numRuns: 1 },
  );
  const shown = await responses(await build(unmarked(published(tree, false, kind)), kind));
  const all = Object.keys(await responses(await build(unmarked(tree), kind)));
  const hidden = all.filter((path) => !(path in shown));
  expect(hidden.length).toBeGreaterThan(0);
  const site = await serveSite(filesOf(tree, kind));
  try {
    for (const path of hidden) expect((await site.fetch(path)).status, path).toBe(404);
  } finally {
    await site.close();
  }
});
