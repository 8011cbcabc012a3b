import { expect, test } from "vitest";
import { PACKAGE_ROOT } from "../../../build-index/package.ts";
import { writeSite } from "../../support/files.ts";
import { lazuli } from "../../support/processes.ts";

test("the starter has no errors or warnings", async () => {
  const { status, stdout, stderr } = await lazuli(["check", `${PACKAGE_ROOT}/content`, "--drafts"]);
  expect([status, stderr, stdout]).toEqual([0, "", expect.stringContaining("0 errors, 0 warnings")]);
  expect(stdout).toMatch(/new isolate.*\d ms +\d+ calls {2}\/\n/s);
});

test("check reports a broken link once, where it is written", async () => {
  const cwd = writeSite({ "content/a.md": "Text\n\nSee [this](/gone/).", "content/b.md": "![](../gone/)" });
  const { status, stderr } = await lazuli(["check"], { cwd });
  expect(status).toBe(1);
  expect(stderr).toContain("content/a.md:3:12: error: Broken link: nothing is at /gone/\n");
  expect(stderr).toContain("linked from /a/ and 1 more");
});

test("check follows links as the Worker answers them", async () => {
  const good = [
    "/docs/b/",
    "/docs/b",
    "../b/index.html",
    "/docs/b/#here",
    "/docs/b/?q=1",
    "/docs/my%20file.txt",
    "#top",
  ];
  const elsewhere = ["/other/", "https://example.com/gone/", "mailto:a@example.org", "/docs/old/thing"];
  const bad = ["https://example.org/docs/gone/", "gone.png", "/docs/b/#nowhere"];
  const cwd = writeSite({
    "content/a.md": [...good, ...elsewhere, ...bad].map((url) => `<a href="${url}">link</a>`).join("\n"),
    "content/b.md": "## Here",
    "content/my file.txt": "",
    "content/_redirects": "/docs/old/* /docs/b/ 301",
  });
  const { stdout } = await lazuli(["check", "--json", "--base-url", "https://example.org/docs"], { cwd });
  expect(JSON.parse(stdout)).toMatchObject({
    errors: [
      { cause: "Broken link: nothing is at /docs/gone/" },
      { cause: "Broken link: nothing is at /docs/a/gone.png" },
    ],
    warnings: [{ cause: "/docs/b/ has no anchor #nowhere" }],
  });
});

test("check names a route that is too heavy for the free plan", async () => {
  const cwd = writeSite({
    "content/slow.html": "---\nlayout: false\n---\n{{ dawdle() }}",
    "content/_helpers.ts":
      "export function dawdle() { let x = 1; for (let i = 0; i < 5e7; i++) x = Math.sqrt(x + 2); return x; }",
  });
  const { status, stdout } = await lazuli(["check"], { cwd });
  expect([status, stdout]).toEqual([0, expect.stringMatching(/too heavy for the free plan.* ms .* \/slow\.html\n/s)]);
});
