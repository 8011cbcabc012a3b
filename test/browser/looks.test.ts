import { join } from "node:path";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { PACKAGE_ROOT } from "../../build-index/package.ts";
import { axeViolations, DESKTOP, launchBrowser, openPage, PHONE } from "../support/browser.ts";
import { type ServedSite, serveSite } from "../support/site.ts";

const SITES = [
  {
    name: "the starter",
    folder: "content",
    paths: [
      "/",
      "/blog/",
      "/blog/start-here/",
      "/blog/writing-in-markdown/",
      "/blog/pictures-that-fit/",
      "/blog/going-live/",
      "/blues/",
      "/about/",
      "/tags/",
      "/tags/basics/",
    ],
  },
  {
    name: "the built-in theme",
    folder: "test/fixtures/plain-markdown",
    paths: ["/", "/notes/", "/notes/page/2/", "/notes/everything/", "/notes/own-title/", "/tags/", "/tags/markdown/"],
  },
];

let browser: Browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser?.close());

describe.each(SITES)("$name", ({ folder, paths }) => {
  let site: ServedSite;
  beforeAll(async () => {
    site = await serveSite(join(PACKAGE_ROOT, folder));
  });
  afterAll(() => site?.close());

  test.each([
    ["light", PHONE],
    ["dark", DESKTOP],
  ] as const)("is accessible, quiet and no wider than the screen: %s, %j", async (colorScheme, viewport) => {
    const [page, errors] = await openPage(browser, { colorScheme, viewport });
    for (const path of [...paths, "/missing/"]) {
      const response = await page.goto(site.url + path);
      expect.soft(response?.status(), path).toBe(path === "/missing/" ? 404 : 200);
      expect.soft(await axeViolations(page), path).toEqual([]);
      expect
        .soft(await page.evaluate("document.documentElement.scrollWidth"), path)
        .toBeLessThanOrEqual(viewport.width);
    }
    expect(errors.filter((error) => !error.startsWith(`${site.url}/missing/:`))).toEqual([]);
  });
});
