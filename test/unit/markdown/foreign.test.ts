import { beforeAll, describe, expect, test } from "vitest";
import { type Folder, folderOf, numbered, pagesOf } from "./folder.ts";

const FILES = {
  "posts/2020-01-02-hi.md": "---\npath: /hi/\n---\n## Part",
  "code.rs": "a\n// ANCHOR: x\nb\n// ANCHOR_END: x\n# c\n",
  ".env": "secret",
  "draft.md": "---\ndraft: true\n---\nsecret",
};

describe.each(
  Object.entries({
    jekyll: [
      [
        "{% highlight js %}\n{% raw %}{{ a }}{% endraw %}\n{% endhighlight %}",
        '<pre><code data-lang="js">{{ a }}\n</code></pre>',
      ],
      ["{% raw %}\n```\n{% if %}\n```\n{% endraw %}", "<pre><code>{% if %}\n</code></pre>"],
      ["[a]({{ site.baseurl }}{% post_url 2020-01-02-hi %})", '<p><a href="/hi/">a</a></p>'],
      ['[a]({{ "/hi/" | relative_url }}){% comment %}b{% endcomment %}', '<p><a href="/hi/">a</a></p>'],
      ["# {{ page.title }}", '<h1 id="p4">P4<span id="page-title"></span></h1>'],
      ["[a][b]{: .btn }\n\n[b]: /hi/", '<p><a href="/hi/">a</a></p>'],
      ["{% if a %}b{% endif %}{% include c %} *d*{: .big}", "<p>b <em>d</em></p>"],
    ],
    hugo: [
      ['[a]({{< ref "2020-01-02-hi.md#part" >}})', '<p><a href="/hi/#part">a</a></p>'],
      [
        '{{< figure src="code.rs" caption="<b>" >}}',
        '<figure><img src="/code.rs" alt=""><figcaption>&lt;b&gt;</figcaption></figure>',
      ],
      [
        "- {{< highlight go >}}\n  a\n  {{< /highlight >}}",
        '<ul><li><pre><code data-lang="go">a\n</code></pre></li></ul>',
      ],
      ["`{{</* a */>}}` {{% b %}}*c*{{% /b %}}", "<p><code>{{&lt; a &gt;}}</code> <em>c</em></p>"],
      [
        "{{% hint tip %}}a{{% /hint %}}",
        '<div class="admonition tip"><p class="admonition-title">Tip</p><p>a</p></div>',
      ],
    ],
    mdbook: [
      ["```\n{{#include code.rs:x}}\n{{#include code.rs:1}}\n```", "<pre><code>b\na\n</code></pre>"],
      ["```rust\n{{#include code.rs:3:}}\n```", '<pre><code data-lang="rust">b\n// ANCHOR_END: x\n</code></pre>'],
      ["\\{{#include a}}{{#include .env}}{{#include draft.md}}{{#include ../../x}}", "<p>{{#include a}}</p>"],
    ],
    docusaurus: [
      [
        "import A from 'a';\n\nexport const b = {\n\n  c: 1,\n};\n\nimport it\n\n```\nimport A from 'a'\n```",
        "<p>import it</p><pre><code>import A from &#39;a&#39;\n</code></pre>",
      ],
      [
        "<Card on={() => 1}>\n    *a*\n</Card>\n\n{/* b */}`<Card />`",
        "<p><em>a</em></p><p><code>&lt;Card /&gt;</code></p>",
      ],
      [
        '<Tabs>\n  <TabItem label="A">\n    a\n  </TabItem>\n</Tabs>',
        '<div class="tabs"><details name="/p2/#tabs-1" open><summary>A</summary><p>a</p></details></div>',
      ],
    ],
    github: [
      [
        "`{% raw %}` {{ a }} {% b %}\n\n```\n{{</* c */>}}\n```",
        "<p><code>{% raw %}</code> {{ a }} {% b %}</p><pre><code>{{&lt;/* c */&gt;}}\n</code></pre>",
      ],
    ],
  }),
)("written for %s", (tool, cases) => {
  let site: Folder;
  beforeAll(async () => {
    site = await folderOf({ ...FILES, ...pagesOf(cases) }, `written_for = "${tool}"`);
  });

  test.each(numbered(cases))("$text", ({ path, expected }) => expect(site.html(path)).toBe(expected));
});

test("each name without a translation gets one warning, with a count", async () => {
  const { warnings } = await folderOf(pagesOf([["a\n{{< x >}}b{{< /x >}} {{< x >}}"], ["{{< x 1 >}} {% y %}"]]));
  expect(warnings).toMatchObject([
    { file: "p0.md", line: 5, cause: expect.stringMatching(/^\{\{< x >\}\} .* 3 times in 2 files. It is left out/) },
    { file: "p1.md", line: 4, cause: expect.stringMatching(/^\{% y %\} .* once. It is shown/) },
  ]);
});
