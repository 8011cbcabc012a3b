import { expect, test } from "vitest";
import { scratchFolder, writeSite } from "../../support/files.ts";
import { lazuli } from "../../support/processes.ts";
import { buildSite } from "../../support/site.ts";

test("a rebuild follows embeds, names, diagrams and counts as a clean build does", async () => {
  const dated = (text: string) => `---\ndate: 2020-01-01\nupdated: 2020-01-01\n---\n${text}`;
  const root = writeSite({ "a.md": dated("![[b]] [[c]] {{< x >}}"), "b.md": dated("one\n\n<!-- more -->") });
  const state = scratchFolder();
  await buildSite(root, { state });
  for (const edit of [
    { "b.md": dated(`${"字".repeat(900)} {{< x >}}\n\n<!-- more -->\n\n\`\`\`mermaid\ngraph LR\n\`\`\``) },
    { "in/c.md": dated("$x$") },
    { "b.md": dated("two"), "in/c.md": null },
  ]) {
    writeSite(edit, root);
    const [rebuilt, clean] = [await buildSite(root, { state }), await buildSite(root)];
    expect([rebuilt.id, rebuilt.warnings]).toEqual([clean.id, clean.warnings]);
  }
});

test("check warns of plain HTML that needs a file with an underscore", async () => {
  const cwd = writeSite({ "content/api/index.html": '<link href="_static/s.css">', "content/api/_static/s.css": "" });
  const { warnings } = JSON.parse((await lazuli(["check", "--json"], { cwd })).stdout);
  expect(warnings).toMatchObject([{ cause: expect.stringMatching(/api\/_static\/s.css.*underscore/) }]);
});
