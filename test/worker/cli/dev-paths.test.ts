import { renameSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { writeSite } from "../../support/files.ts";
import { EVENTUALLY, LAZULI, type Server, startServer } from "../../support/processes.ts";

const cwd = writeSite({
  "one/a.md": "First",
  "one/site.scss": '@use "../shared/colours";',
  "one/_data/facts.ts": 'export { default } from "../../shared/facts.ts";',
  "one/facts.txt": "---\n---\n{{ facts }}",
  "shared/_colours.scss": "a { color: red }",
  "shared/facts.ts": 'export default "old"',
  "linked/b.md": "Linked",
});
let site: Server;

const shows = (path: string, text: string) =>
  expect.poll(async () => (await site.fetch(path)).text(), EVENTUALLY).toContain(text);

beforeAll(async () => {
  symlinkSync("one", join(cwd, "site"));
  symlinkSync("../linked", join(cwd, "one/notes"));
  site = await startServer([...LAZULI, "dev", "site", "--port", "0"], { cwd });
});

afterAll(() => site?.stop());

test("dev follows Sass and TypeScript imports from outside the site", async () => {
  writeSite({ "shared/_colours.scss": "a { color: tan }" }, cwd);
  await shows("/site.css", "tan");
  writeSite({ "shared/facts.ts": "export default (" }, cwd);
  await expect.poll(site.output, EVENTUALLY).toContain("shared/facts.ts");
  writeSite({ "shared/facts.ts": 'export default "mended"' }, cwd);
  await shows("/facts.txt", "mended");
});

test("dev follows a linked folder that goes and comes back", async () => {
  writeSite({ linked: null }, cwd);
  await expect.poll(async () => (await site.fetch("/notes/b/")).status, EVENTUALLY).toBe(404);
  for (const text of ["Returned", "Edited"]) {
    writeSite({ "linked/b.md": text }, cwd);
    await shows("/notes/b/", text);
  }
});

test.each<[string, string, () => unknown]>([
  ["deleted and made again", "one", () => writeSite({ one: null, "one/a.md": "Anew" }, cwd)],
  ["moved away", "one", () => renameSync(join(cwd, "one"), join(cwd, "old"))],
  [
    "a link that is repointed",
    "two",
    () => {
      symlinkSync("two", join(cwd, "next"));
      renameSync(join(cwd, "next"), join(cwd, "site"));
    },
  ],
])("dev follows a site that is %s", async (how, folder, replace) => {
  replace();
  for (const text of [`Once ${how}`, `Twice ${how}`]) {
    writeSite({ [`${folder}/a.md`]: text }, cwd);
    await shows("/a/", text);
  }
});
