import { join } from "node:path";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { PACKAGE_ROOT } from "../../build-index/package.ts";
import { axeViolations, DESKTOP, launchBrowser, openPage, PHONE } from "../support/browser.ts";
import { type ServedSite, serveSite } from "../support/site.ts";

const POSTS = {
  "one.md": "# First\n\nAbout Markdown.\n\n## Further down\n\nAn okapi.",
  "two.md": "# Second\n\nMore Markdown.",
};
const OWN_THEME = {
  ...POSTS,
  "_config.toml": "edge_search = true",
  _headers: "/*\n  Content-Security-Policy: default-src 'self'",
  "_layouts/page.html": `<!doctype html><html lang="fr"><title>Own</title><link rel="icon" href="/one/">
<script src="/_search/dialog.js" data-label="Chercher"></script><main>{{{ content }}}</main>`,
};

let browser: Browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser?.close());

describe.each([
  ["the starter", join(PACKAGE_ROOT, "content")],
  ["the built-in theme", POSTS],
])("%s", (_, files) => {
  let site: ServedSite;
  beforeAll(async () => {
    site = await serveSite(files);
  });
  afterAll(() => site?.close());

  test.each([
    { viewport: DESKTOP, colorScheme: "light" },
    { viewport: PHONE, colorScheme: "dark" },
  ] as const)("has a dialog that works by keyboard and passes axe: $colorScheme", async (options) => {
    const [page, errors] = await openPage(browser, options);
    await page.goto(site.url);
    const link = page.getByRole("link", { name: "Search", exact: true });
    await link.click();
    expect(await axeViolations(page)).toEqual([]);
    await page.keyboard.press("Escape");
    expect(await link.evaluate((element) => element === document.activeElement)).toBe(true);

    await page.keyboard.press("/");
    await page.keyboard.type("markd");
    const second = page.getByRole("option").nth(1);
    const target = await second.getAttribute("href");
    expect(await page.getByRole("status").textContent()).toMatch(/^Results: \d/);
    await page.keyboard.press("ArrowDown");
    expect(await page.getByRole("combobox").getAttribute("aria-activedescendant")).toBe(
      await second.getAttribute("id"),
    );
    expect(await axeViolations(page)).toEqual([]);
    await Promise.all([page.waitForEvent("load"), page.keyboard.press("Enter")]);
    expect(page.url()).toBe(site.url + target);

    await page.goto(`${site.url}/_search/?q=markdown`);
    expect(await axeViolations(page)).toEqual([]);
    expect(errors).toEqual([]);
  });

  test("can be searched without scripts", async () => {
    const [page] = await openPage(browser, { javaScriptEnabled: false });
    await page.goto(site.url);
    await page.getByRole("link", { name: "Search", exact: true }).click();
    await page.getByRole("searchbox").fill("markdwon");
    await page.keyboard.press("Enter");
    expect(await page.locator("main mark").first().textContent()).toBe("Markdown");
  });
});

test("one script tag gives any theme a button, under a strict policy and whatever language it claims", async () => {
  const site = await serveSite(OWN_THEME);
  try {
    const [page, errors] = await openPage(browser);
    await page.goto(`${site.url}/one/`);
    await page.getByRole("button", { name: "Chercher" }).click();
    await page.keyboard.type("okapi");
    await page.keyboard.press("Enter");
    await page.waitForURL(`${site.url}/one/#further-down`);
    expect([await page.getByRole("dialog").count(), errors]).toEqual([0, []]);

    await page.route("**/_search?*", (route) => route.abort());
    await page.keyboard.press("Control+k");
    await page.keyboard.type("more");
    await page.getByText("Search is not available").waitFor();
    expect(await axeViolations(page)).toEqual([]);
  } finally {
    await site.close();
  }
});
