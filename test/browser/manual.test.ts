import { join } from "node:path";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { PACKAGE_ROOT } from "../../build-index/package.ts";
import { axeViolations, DESKTOP, launchBrowser, openPage, PHONE } from "../support/browser.ts";
import { type ServedSite, serveSite } from "../support/site.ts";

let browser: Browser;
let site: ServedSite;
beforeAll(async () => {
  [browser, site] = await Promise.all([launchBrowser(), serveSite(join(PACKAGE_ROOT, "docs"))]);
});
afterAll(() => Promise.all([browser?.close(), site?.close()]));

test.each([
  ["light", DESKTOP],
  ["dark", PHONE],
] as const)("our manual is accessible, quiet and no wider than the screen: %s, %j", async (colorScheme, viewport) => {
  const [page, errors] = await openPage(browser, { colorScheme, viewport });
  for (const path of ["/", "/content/", "/markdown-folders/"]) {
    await page.goto(site.url + path);
    expect.soft(await axeViolations(page), path).toEqual([]);
    expect.soft(await page.evaluate("document.documentElement.scrollWidth"), path).toBeLessThanOrEqual(viewport.width);
  }
  expect(errors).toEqual([]);
});

test("the menu opens on a phone without scripts", async () => {
  const [page] = await openPage(browser, { viewport: PHONE, javaScriptEnabled: false });
  await page.goto(`${site.url}/content/`);
  const link = page.locator(".sidebar").getByRole("link", { name: "Images" });
  expect(await link.isVisible()).toBe(false);
  await page.getByRole("button", { name: "Menu" }).click();
  await link.click();
  await page.waitForURL(`${site.url}/images/`);
});

test("code can be copied, and the contents stay in view and follow the reader", async () => {
  const [page] = await openPage(browser, { permissions: ["clipboard-read", "clipboard-write"] });
  await page.goto(`${site.url}/content/`);
  await page.getByRole("button", { name: "Copy" }).first().click();
  await page.getByRole("button", { name: "Copied" }).waitFor();
  expect(await page.evaluate("navigator.clipboard.readText()")).toMatch(/^---\ntitle: Hello\n.*My first post\.$/s);

  await page.locator(".contents").getByRole("link", { name: "Layouts" }).click();
  const box = await page.locator(".contents [aria-current]", { hasText: "Layouts" }).boundingBox();
  expect(box?.y).toBeGreaterThan(0);
});
