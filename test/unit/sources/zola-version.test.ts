import { expect, test } from "vitest";
import type { Files } from "../../support/files.ts";
import { loadSite, refusal, zolaSite } from "../../support/loading.ts";

const template = (text: string): Files => ({ "templates/a.html": text });
const content = (body: string): Files => ({ "content/a.md": `+++\n+++\n${body}` });
const theme = (version: string): Files => ({
  "themes/t/theme.toml": `min_version = "${version}"`,
  "themes/t/templates/index.html": "",
});
const MACRO = { "templates/old.html": "\n{% macro a() %}{% endmacro %}" };
const SHORTCODE = { "templates/shortcodes/note.html": "!" };

test.each<[string, Files]>([
  ["", template("{{ a[1:] }}")],
  ["", template("{{ a?.b }}")],
  ["", template("{% component a() %}{% endcomponent %}")],
  ["", template('{{ a is containing(pat="b") }}')],
  ["", template("{{ a | str }}")],
  ["", template("{{ a is none }}")],
  ["", { ...template("{{ [...a] }}"), ...SHORTCODE, ...content("{% raw %}{{ note() }}{% endraw %}") }],
  ["", content('{{ get_url(path="a") }}')],
  ["", content("{% raw %}{{ example() }}{% endraw %}")],
  ["skip_content_templating = []", {}],
  ['[markdown.highlighting]\ntheme = "nord"\ndata_attr_position = "pre"', {}],
  ['theme = "t"', theme("0.23.1")],
  ['[lazuli]\nzola_version = "0.23.6"', MACRO],
])("%j with %j is for Zola 0.23", async (config, files) => {
  expect((await loadSite(zolaSite(config, files))).settings.dialect.name).toBe("zola-0.23");
});

test.each<[string, Files]>([
  ["", template('{# {{ a[1:] }} #}{% raw %}{{ <a /> }}{% endraw %}{{ "a?.b | str" | escape }}')],
  ["", content("{{< hugo >}} {{ <a /> }} {% raw %}{{ url_for('a') }}{% endraw %} {{ missing() }}")],
  ["", SHORTCODE],
  ['theme = "t"', theme("0.17.0")],
  ['[lazuli]\nhelpers = ["h.ts"]', { ...template("{{ a | keys }}"), "h.ts": "export const keys = Object.keys;" }],
  ["[lazuli]\nzola_version = 0.22", template("{{ a | str }}")],
])("%j with %j is for Zola 0.22", async (config, files) => {
  const site = await loadSite(zolaSite(config, files));
  expect([site.settings.dialect.name, site.warnings]).toEqual(["zola", []]);
});

test.each<[Files, string, number]>([
  [MACRO, "templates/old.html", 2],
  [{ "templates/old.html": "{{ a.0 }}" }, "templates/old.html", 1],
  [{ "templates/old.html": "{{ a | slice(end=1) }}" }, "templates/old.html", 1],
  [{ "templates/old.html": '{{ a | date(format="%+") }}' }, "templates/old.html", 1],
  [{ ...SHORTCODE, ...content("\n{{ note() }}") }, "content/a.md", 4],
  [template("{{ a[1:] }}\n{% import 'b' as b %}"), "templates/a.html", 2],
])("a slice beside %j gives one location of each", async (files, file, line) => {
  const problems = await refusal(() => loadSite(zolaSite("", { ...template("{{ a[1:] }}"), ...files })));
  expect(problems).toMatchObject([
    { file: "templates/a.html", line: 1, remedy: expect.stringContaining("zola_version") },
    { file, line },
  ]);
});

test("a sign of 0.23 that need not stop 0.22 gives way to one of 0.22, with a warning", async () => {
  const site = await loadSite(zolaSite('theme = "t"', { ...theme("0.23.0"), ...MACRO }));
  expect(site.settings.dialect.name).toBe("zola");
  expect(site.warnings).toMatchObject([{ file: "themes/t/theme.toml", cause: expect.stringContaining("old.html:2") }]);
});

test("`hidden` in a site that is read as 0.22 gets a warning", async () => {
  const { warnings } = await loadSite(zolaSite("", { "content/a.md": "+++\nhidden = true\n+++\n" }));
  expect(warnings).toMatchObject([{ line: 2, remedy: expect.stringContaining("zola_version") }]);
});

test("`zola_version` must be a version", async () => {
  const problems = await refusal(() => loadSite(zolaSite('[lazuli]\nzola_version = "new"')));
  expect(problems).toMatchObject([{ file: "config.toml", line: 3 }]);
});
