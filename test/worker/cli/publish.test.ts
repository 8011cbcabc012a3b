import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, beforeEach, expect, test } from "vitest";
import { publish } from "../../../build-index/cli/publish/upload.ts";
import { scratchFolder, writeSite } from "../../support/files.ts";
import { LAZULI, launch, lazuli } from "../../support/processes.ts";
import { type Files, type ServedSite, serveSite } from "../../support/site.ts";

const FILES: Files = {
  "config.toml": 'base_url = "https://example.org"',
  "templates/index.html": "home",
  "templates/page.html": "{{ page.content | safe }}",
  "content/a.md": "+++\n+++\nA",
  "content/b.md": "+++\n+++\nB",
  "content/c.md": "+++\n+++\nC",
  "content/draft.md": "+++\ndraft = true\n+++\n",
  "static/kept.txt": "kept",
  "static/edited.txt": "old",
};
const OTHER: Files = { "_config.toml": 'base_url = "https://example.org"', "other.md": "Other" };

let site: ServedSite;

beforeAll(async () => {
  site = await serveSite(FILES, { baseUrl: undefined });
});
beforeEach(() => publish(site.build, site));
afterAll(() => site.close());

function run(folder: string, ...flags: string[]) {
  return lazuli(["publish", folder, "--to", site.url, ...flags], { env: { ADMIN_TOKEN: site.token } });
}

async function stored(): Promise<string[]> {
  const { objects } = await (await site.miniflare.getR2Bucket("LAZULI_R2")).list();
  return objects.map(({ key, etag }) => key + etag);
}

test("publish says what changes, and --dry-run says the same and changes nothing", async () => {
  const edits = { "content/a.md": "+++\n+++\nEdited", "content/new.md": "+++\n+++\n", "static/edited.txt": "new" };
  const folder = writeSite({ ...FILES, ...edits, "templates/index.html": "new home" });
  rmSync(join(folder, "content/b.md"));
  const summary = [
    "1 page added: /new/",
    "1 page changed: /a/",
    "1 page removed: /b/",
    "1 file changed: /edited.txt",
    "Also changed, which can affect any page: templates",
  ].join("\n");

  const before = await stored();
  expect(await run(folder, "--dry-run")).toEqual({ status: 0, stderr: "", stdout: expect.stringContaining(summary) });
  expect(JSON.parse((await run(folder, "--dry-run", "--json", "--drafts")).stdout)).toMatchObject({
    pages: { added: 2, changed: 1, removed: 1, urls: { added: ["/draft/", "/new/"] } },
    files: { added: 0, changed: 1, removed: 0 },
    base_url_change: null,
    drafts: 1,
    warnings: [{ cause: "This release makes 1 draft public" }],
  });
  expect(await stored()).toEqual(before);
  expect((await run(folder, "--max-removed", "1")).stdout).toContain(summary);
  expect(await site.text("/a/")).toContain("Edited");
});

test("an empty folder is refused, unless forced", async () => {
  expect(await run(scratchFolder())).toMatchObject({ status: 1, stderr: expect.stringContaining("no pages or files") });
  expect(await site.text("/")).toBe("home");
  expect((await run(scratchFolder(), "--force")).status).toBe(0);
  expect((await site.fetch("/a/")).status).toBe(404);
});

test("another site is refused by --max-removed, and otherwise warned of", async () => {
  const folder = writeSite(OTHER);
  const refusal = expect.stringContaining("removes 5 URLs, and --max-removed allows 4: /a/ /b/ /c/");
  expect(await run(folder, "--max-removed", "4")).toMatchObject({ status: 1, stderr: refusal });
  expect(await site.text("/")).toBe("home");
  expect(await run(folder)).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("removes most of the live site"),
  });
});

test("a new base URL is warned of, and a new base path moves every URL", async () => {
  const { stdout, stderr } = await run(writeSite(FILES), "--base-url", "http://localhost:1111/docs", "--dry-run");
  expect(stderr).toContain("The base URL changes from https://example.org to http://localhost:1111/docs");
  expect(stdout).toContain("2 files removed: /edited.txt /kept.txt");
});

test.runIf(process.platform === "linux" && existsSync("/usr/bin/script")).each([
  ["n", 1, 200],
  ["y", 0, 404],
])("on a terminal it asks first (answer: %s)", async (answer, status, afterwards) => {
  const command = [...LAZULI, "publish", writeSite(OTHER), "--to", site.url].join(" ");
  const env = { ADMIN_TOKEN: site.token, CI: undefined };
  const ended = await launch(["sh", "-c", `echo ${answer} | script -qec '${command}' /dev/null`], { env }).ended;
  expect(ended).toMatchObject({ status, stdout: expect.stringContaining("Publish it? [y/N]") });
  expect((await site.fetch("/a/")).status).toBe(afterwards);
});
