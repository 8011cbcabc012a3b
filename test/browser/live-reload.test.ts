import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { launchBrowser, openPage } from "../support/browser.ts";
import { writeSite } from "../support/files.ts";
import { LAZULI, type Server, startServer } from "../support/processes.ts";

const LAYOUT = `<!doctype html><meta http-equiv="Content-Security-Policy" content="default-src 'self'">
<body>{{{ content }}}</body>`;

const folder = writeSite({ "a.md": "First", "_layouts/page.html": LAYOUT });
let browser: Browser;
let site: Server;
let page: Page;

beforeAll(async () => {
  browser = await launchBrowser();
  site = await startServer([...LAZULI, "dev", folder, "--port", "0"]);
  [page] = await openPage(browser);
  await page.goto(`${site.url}/a/`);
});

afterAll(() => Promise.all([browser?.close(), site?.stop()]));

test("the page reloads by itself after an edit, under a strict CSP too", async () => {
  writeSite({ "a.md": "Second" }, folder);
  await page.getByText("Second").waitFor();
  expect(await page.locator("p").allTextContents()).toEqual(["Second"]);
});

test("an error shows in the page with its excerpt, as text, and clears once it is fixed", async () => {
  const overlay = page.getByRole("dialog", { name: "Build errors" });
  writeSite({ "a.md": "---\ndate: <b>never</b>\n---\n" }, folder);
  expect(await overlay.textContent()).toMatch(/a\.md:2.*2 \| date: <b>never<\/b>/s);

  writeSite({ "a.md": "Second" }, folder);
  await overlay.waitFor({ state: "detached" });
  expect(await page.locator("p").allTextContents()).toEqual(["Second"]);
});
