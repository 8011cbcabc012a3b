import type { Browser } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { axeViolations, launchBrowser, openPage, PHONE } from "../support/browser.ts";
import { type ServedSite, serveSite } from "../support/site.ts";

const KINDS = ["note", "tip", "important", "warning", "danger", "quote"];
const PAGE = [
  "# Markup",
  ...KINDS.map((kind) => `!!! ${kind}\n    Text with [a link](/).`),
  '=== "One"\n    First\n\n=== "Two"\n    Second',
  `$$\n${"x + ".repeat(60)}y\n$$`,
  "```mermaid\ngraph LR\n  A --> B\n```",
].join("\n\n");

let browser: Browser;
let site: ServedSite;
beforeAll(async () => {
  [browser, site] = await Promise.all([launchBrowser(), serveSite({ "a.md": PAGE })]);
});
afterAll(() => Promise.all([browser?.close(), site?.close()]));

test.each(["light", "dark"] as const)(
  "in %s, a diagram is drawn, and the page fits a phone and passes axe",
  async (colorScheme) => {
    const [page, errors] = await openPage(browser, { viewport: PHONE, colorScheme });
    await page.goto(`${site.url}/a/`);
    await page.locator("pre.mermaid svg .node").first().waitFor();
    expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(PHONE.width);
    expect([await axeViolations(page), errors]).toEqual([[], []]);
  },
);

test("tabs work without scripts", async () => {
  const [page] = await openPage(browser, { javaScriptEnabled: false });
  await page.goto(`${site.url}/a/`);
  const shown = () => Promise.all(["First", "Second"].map((text) => page.getByText(text).isVisible()));
  expect(await shown()).toEqual([true, false]);
  await page.getByText("Two").click();
  expect(await shown()).toEqual([false, true]);
});
