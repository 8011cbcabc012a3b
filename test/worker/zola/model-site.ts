import type { Files } from "../../support/site.ts";

/** A Markdown file from lines of TOML. */
export function markdown(front: string[], body = ""): string {
  return `+++\n${front.join("\n")}\n+++\n${body}`;
}

/** A template that prints the variables as one JSON object, with null for those that are not defined. */
function dump(...names: string[]): string {
  const fields = names.map(
    (name) => `"${name}": {% if ${name} is defined %}{{ ${name} | json_encode | safe }}{% else %}null{% endif %}`,
  );
  return `{ ${fields.join(", ")} }`;
}

const PLACE = ["current_path", "current_url", "lang"];

/** The same five pages in a section for each order. */
function sortedSections(): Files {
  const pages = {
    "b-10": ['title = "apple 10"', "date = 2020-01-02", "weight = 2"],
    "b-9": ['title = "Apple 9"', "date = 2020-01-02", "weight = 2"],
    a: ['title = "Éclair"', "date = 2020-01-01", "updated = 2021-01-01", "weight = 10"],
    c: ['title = "(zebra)"', "date = 2020-01-02T01:00:00+02:00", "weight = 1"],
    d: ['slug = "0"'],
  };
  const orders = ["date", "update_date", "title", "title_bytes", "weight", "slug", "permalink"];
  return Object.fromEntries(
    orders.flatMap((order) => [
      [`content/by/${order}/_index.md`, markdown([`sort_by = "${order}"`])],
      ...Object.entries(pages).map(([name, front]) => [`content/by/${order}/${name}.md`, markdown(front)]),
    ]),
  );
}

/** A Zola site whose templates print what they are given. What the tests expect of it is what Zola 0.22 builds. */
export const MODEL_SITE: Files = {
  "config.toml": `
base_url = "https://example.org"
title = "Fish & Chips"
author = "Ada"
generate_feeds = true
feed_filenames = ["atom.xml", "rss.xml"]
feed_limit = 3
build_search_index = true
taxonomies = [
  { name = "tags", paginate_by = 2, paginate_path = "p", feed = true },
  { name = "Cast Members" },
  { name = "hidden", render = false },
  { name = "unused" },
]

[languages.fr]
title = "Poisson"
generate_feeds = true
build_search_index = true
taxonomies = [{ name = "tags" }]
`,
  "templates/index.html": dump("section", ...PLACE),
  "templates/section.html": dump("section", "paginator", ...PLACE),
  "templates/page.html": dump("page", ...PLACE),
  "templates/taxonomy_list.html": dump("taxonomy", "terms", ...PLACE),
  "templates/taxonomy_single.html": dump("taxonomy", "term", "paginator", ...PLACE),
  "templates/404.html": dump(...PLACE),
  "templates/shortcodes/where.html": "[{{ page.ancestors | join(sep=' ') | safe }}|{{ page.content }}]",

  "content/_index.md": markdown(['title = "Home"']),
  "content/_index.fr.md": markdown(['title = "Accueil"']),
  "content/blog/_index.md": markdown(
    ['title = "Blog"', 'sort_by = "date"', "paginate_by = 2", "generate_feeds = true", "weight = 2"],
    "All *posts*.",
  ),
  "content/blog/banner.txt": "banner",
  "content/blog/_index.fr.md": markdown(['title = "Carnet"', 'sort_by = "date"']),
  "content/blog/first/index.md": markdown(
    [
      'title = "First <post>"',
      'description = "The first"',
      "date = 2021-04-30",
      "updated = 2024-01-01",
      'authors = ["Bo", "Cy"]',
      'aliases = ["/old/first/", "older.html"]',
      'taxonomies = { tags = ["Rust", "web"] }',
      "extra = { mood = 'calm' }",
    ],
    "Running dogs.\n\n<!-- more -->\n\n# One\n\n## Two\n\n```\nsecret\n```\n",
  ),
  "content/blog/first/notes.txt": "notes",
  "content/blog/first/index.fr.md": markdown(
    ['title = "Premier"', "date = 2021-04-30", 'taxonomies = { tags = ["Été"] }'],
    "Les chevaux mangeaient.",
  ),
  "content/blog/second.md": markdown(
    ['title = "Second"', "date = 2021-05-01T10:00:00+02:00", 'taxonomies = { tags = ["rust"] }'],
    "See [the first](@/blog/first/index.md) & more.",
  ),
  "content/blog/undated.md": markdown(['title = "Undated"', 'taxonomies = { "Cast Members" = ["Tim Roth"] }']),
  "content/blog/unrendered.md": markdown(["date = 2019-01-01", "render = false", 'taxonomies = { tags = ["web"] }']),
  "content/blog/2022/_index.md": markdown(["transparent = true", 'sort_by = "date"', "render = false"]),
  "content/blog/2022/third.md": markdown(
    ['title = "Third"', "date = 2022-01-01", 'taxonomies = { tags = ["rust"] }', "in_search_index = false"],
    "Third.",
  ),
  "content/docs/_index.md": markdown(['redirect_to = "docs/deep/er"', "weight = 1"]),
  "content/docs/deep/er/_index.md": markdown([
    'sort_by = "weight"',
    "paginate_by = 2",
    'paginate_path = ""',
    "paginate_reversed = true",
  ]),
  "content/docs/deep/er/one.md": markdown(["weight = 1", 'taxonomies = { hidden = ["x"] }'], "{{ where() }}"),
  "content/docs/deep/er/two.md": markdown(["weight = 2"]),
  "content/docs/deep/er/three.md": markdown(["weight = 3"]),
  "content/loose/orphan.md": markdown(['title = "Orphan"']),
  ...sortedSections(),
};
