import { chmodSync, mkdirSync, readdirSync, readFileSync, statSync, symlinkSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { PACKAGE_ROOT } from "../../../build-index/package.ts";
import { scratchFolder, writeSite } from "../../support/files.ts";
import { lazuli } from "../../support/processes.ts";

const exportTo = (out: string, cwd: string) =>
  lazuli(["export", "--out", out, "--base-url", "https://example.org"], { cwd });
const filesIn = (folder: string) => readdirSync(folder, { recursive: true }) as string[];

test("export writes pages, feeds, redirects, styles and resized images", async () => {
  const out = scratchFolder();
  const { stderr } = await lazuli(["export", `${PACKAGE_ROOT}/content`, "--out", out]);
  const read = (file: string) => readFileSync(join(out, file), "utf8");
  expect(filesIn(out)).toEqual(expect.arrayContaining(["404.html", "css/site.css", "tags/basics/index.html"]));
  expect(read("colophon/index.html")).toContain('content="0; url=/about/"');
  expect(read(/<img src="([^"]+)"/.exec(read("index.html"))?.[1] ?? "").length).toBeGreaterThan(1000);
  expect(read("sitemap.xml")).toContain("<loc>/about/</loc>");
  expect(stderr).toContain("no base URL");
  expect(stderr).toContain("no search box");
  expect(read("index.html") + filesIn(out)).not.toContain("_search");
});

test("without a base URL, a site's own feed names no host", async () => {
  const cwd = writeSite({ "content/a.md": "A", "content/_layouts/atom.xml.tera": "{{ feed_url }}" });
  await lazuli(["export", "--out", "out"], { cwd });
  expect(readFileSync(join(cwd, "out/atom.xml"), "utf8").replace("&#x2F;", "/")).toBe("/atom.xml");
});

test("plain files keep their modes and times, and host rules are kept", async () => {
  const cwd = writeSite({ "content/run.sh": "echo", "content/_redirects": "/a /b 302" });
  chmodSync(join(cwd, "content/run.sh"), 0o555);
  utimesSync(join(cwd, "content/run.sh"), 1e9, 1e9);
  await exportTo("out", cwd);
  expect(statSync(join(cwd, "out/run.sh"))).toMatchObject({ mode: 0o100555, mtimeMs: 1e12 });
  expect(readFileSync(join(cwd, "out/_redirects"), "utf8")).toBe("/a /b 302\n");
});

test("export removes its own stale files, and nobody else's", async () => {
  const cwd = writeSite({ "content/stale.md": "", "content/touched.md": "", "content/a.md": "", "out/CNAME": "" });
  await exportTo("out", cwd);
  writeSite({ "content/stale.md": null, "content/touched.md": null, "out/touched/index.html": "Mine now" }, cwd);
  await exportTo("out", cwd);
  expect(filesIn(join(cwd, "out"))).toEqual(expect.arrayContaining(["CNAME", "touched/index.html", "a/index.html"]));
  expect(filesIn(join(cwd, "out"))).not.toContain("stale");
});

test.each([
  ["a", "."],
  ["index.html", "kept"],
])("export does not write through a symbolic link at %s", async (link, target) => {
  const cwd = writeSite({ "content/a.md": "A", "outside/kept": "Kept" });
  mkdirSync(join(cwd, "out"));
  symlinkSync(join(cwd, "outside", target), join(cwd, "out", link));
  expect(await exportTo("out", cwd)).toMatchObject({ status: 1, stderr: expect.stringContaining("symbolic link") });
  expect([filesIn(join(cwd, "outside")), readFileSync(join(cwd, "outside/kept"), "utf8")]).toEqual([["kept"], "Kept"]);
});

test.each([".", "content", "content/public", "content/a.md"])("export refuses --out %s", async (out) => {
  const cwd = writeSite({ "content/a.md": "A" });
  expect(await exportTo(out, cwd)).toMatchObject({ status: 1, stderr: expect.stringContaining("Cannot export") });
  expect(filesIn(join(cwd, "content"))).toEqual(["a.md"]);
});
