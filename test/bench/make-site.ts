import { writeSite } from "../support/files.ts";

const CONFIG = `base_url = "https://example.com"
title = "Benchmark"
generate_feeds = true
feed_limit = 20
taxonomies = [{ name = "tags", paginate_by = 20 }]
`;

const TEMPLATES = {
  "base.html": `<!doctype html>
<html lang="{{ lang }}"><head><meta charset="utf-8"><title>{% block title %}{{ config.title }}{% endblock %}</title>
<link rel="stylesheet" href="{{ get_url(path="site.css", cachebust=true) }}"></head>
<body><nav><a href="{{ get_url(path="@/_index.md") }}">{{ config.title }}</a></nav><main>{% block main %}{% endblock %}</main></body></html>`,
  "listing.html": `{% for p in paginator.pages %}<article><h2><a href="{{ p.permalink }}">{{ p.title }}</a></h2>
<time>{{ p.date | date(format="%e %B %Y") }}</time>{{ p.summary | safe }}</article>{% endfor %}
{% if paginator.next %}<a href="{{ paginator.next }}">Older</a>{% endif %}`,
  "index.html": `{% extends "base.html" %}{% block main %}<ul>{% for name in section.subsections | sort %}
{% set s = get_section(path=name, metadata_only=true) %}<li><a href="{{ s.permalink }}">{{ s.title }}</a>{% endfor %}</ul>{% endblock %}`,
  "section.html": `{% extends "base.html" %}{% block main %}<h1>{{ section.title }}</h1>{% include "listing.html" %}{% endblock %}`,
  "taxonomy_single.html": `{% extends "base.html" %}{% block main %}<h1>{{ term.name }}</h1>{% include "listing.html" %}{% endblock %}`,
  "taxonomy_list.html": `{% extends "base.html" %}{% block main %}<ul>{% for t in terms %}<li><a href="{{ t.permalink }}">{{ t.name }}</a> {{ t.page_count }}{% endfor %}</ul>{% endblock %}`,
  "page.html": `{% extends "base.html" %}{% block title %}{{ page.title }}{% endblock %}{% block main %}<h1>{{ page.title }}</h1>
<p>{{ page.date | date(format="%e %B %Y") }}, {{ page.reading_time }} min</p>
<ol>{% for h in page.toc %}<li><a href="{{ h.permalink }}">{{ h.title }}</a>{% endfor %}</ol>{{ page.content | safe }}
{% for tag in page.taxonomies.tags %}<a href="{{ get_taxonomy_url(kind="tags", name=tag) }}">{{ tag }}</a>{% endfor %}
{% if page.lower %}<a href="{{ page.lower.permalink }}">{{ page.lower.title }}</a>{% endif %}
{% if page.higher %}<a href="{{ page.higher.permalink }}">{{ page.higher.title }}</a>{% endif %}{% endblock %}`,
};

const SYLLABLES = "ka lo mi ren tu sa vel no dri ath por en li qua zo bem".split(" ");
const SECTION_SIZE = 500;

export const postFile = (n) => `s${Math.floor(n / SECTION_SIZE)}/post-${n}.md`;
export const postPath = (n) => `/${postFile(n).replace(".md", "/")}`;

const times = (length, make) => Array.from({ length }, make);

export function seeded(first: number): () => number {
  let seed = first;
  return () => {
    seed = (seed * 48271) % 2147483647;
    return seed / 2147483647;
  };
}

function nonsense(random: () => number): () => string {
  const below = (n) => Math.floor(random() * n);
  const vocabulary = times(4000, () => times(1 + below(3), () => SYLLABLES[below(16)]).join(""));
  return () => vocabulary[below(4000)];
}

/** Writes a seeded Zola blog: posts of about 4 KB, 500 to a section, each with three tags from a long-tailed set. */
export function makeSite(count: number, language = nonsense): string {
  const random = seeded(1);
  const below = (n) => Math.floor(random() * n);
  const word = language(random);
  const words = (n) => times(n, word).join(" ");
  const paragraph = () =>
    `${words(30)}, **${words(2)}** ${words(20)}. *${words(3)}* \`${words(1)}\` [${words(2)}](https://example.org/${words(1)}) ${words(25)}.`;

  const site = writeSite({
    "config.toml": CONFIG,
    "static/site.css": "body { max-width: 42rem; margin: auto }\n",
    "content/_index.md": '+++\ntitle = "Home"\n+++\n',
    ...Object.fromEntries(Object.entries(TEMPLATES).map(([name, text]) => [`templates/${name}`, `${text}\n`])),
  });
  for (let n = 0; n < count; n++) {
    if (n % SECTION_SIZE === 0) {
      const section = n / SECTION_SIZE;
      const index = `+++\ntitle = "Section ${section}"\nsort_by = "date"\npaginate_by = 20\n+++\n`;
      writeSite({ [`content/s${section}/_index.md`]: index }, site);
    }
    const tags = new Set(times(3, () => `tag${Math.floor(random() ** 2 * Math.max(5, count / 50))}`));
    const post = `+++
title = "Post ${n}: ${words(4)}"
date = ${new Date(Date.UTC(2010, 0, 1) + n * 3_600_000).toISOString().replace(".000", "")}
[taxonomies]
tags = ${JSON.stringify([...tags])}
+++
${paragraph()}

<!-- more -->

## One ${words(3)}

${paragraph()}

${paragraph()}

- ${words(8)}
- ${words(8)}
- [${words(3)}](@/${postFile(below(count))})

## Two ${words(3)}

${paragraph()}

> ${words(25)}

\`\`\`
${words(6)}
${words(6)}
\`\`\`

${paragraph()}

${paragraph()}
`;
    writeSite({ [`content/${postFile(n)}`]: post }, site);
  }
  return site;
}
