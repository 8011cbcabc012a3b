import { join } from "node:path";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { PACKAGE_ROOT } from "../../build-index/package.ts";
import { DESKTOP, launchBrowser, openPage, PHONE } from "../support/browser.ts";
import { LAZULI, succeed } from "../support/processes.ts";
import { type ServedSite, serveSite } from "../support/site.ts";

const STARTER = join(PACKAGE_ROOT, "content");

let browser: Browser;
let site: ServedSite;

beforeAll(async () => {
  browser = await launchBrowser();
  site = await serveSite(STARTER);
});

afterAll(() => Promise.all([browser?.close(), site?.close()]));

test("a reader can click from the home page through posts, tags and back", async () => {
  const [page] = await openPage(browser);
  await page.goto(site.url);
  const trail: [link: string, path: string, heading: string][] = [
    ["Blog", "/blog/", "Blog"],
    ["Start here", "/blog/start-here/", "Start here"],
    ["Older Writing in Markdown", "/blog/writing-in-markdown/", "Writing in Markdown"],
    ["writing", "/tags/writing/", "writing"],
    ["Tags", "/tags/", "Tags"],
    ["About", "/about/", "About"],
    ["six blues", "/blues/", "Six blues"],
  ];
  for (const [name, path, heading] of trail) {
    await page.getByRole("link", { name, exact: true }).click();
    await page.waitForURL(site.url + path);
    expect(await page.locator("h1").textContent()).toBe(heading);
  }
  expect(await page.locator("nav [aria-current]").allTextContents()).toEqual(["Blues"]);
});

test("a phone gets a smaller image than a desktop does", async () => {
  const bytes: number[] = [];
  for (const viewport of [PHONE, DESKTOP]) {
    const [page] = await openPage(browser, { viewport });
    const [image] = await Promise.all([page.waitForResponse(/\/processed_images\//), page.goto(site.url)]);
    expect(await page.evaluate("document.querySelector('img').naturalWidth")).toBeGreaterThan(0);
    bytes.push((await image.body()).length);
  }
  expect(bytes[0]).toBeLessThan(bytes[1] as number);
});

test("a preview link shows drafts to its holder alone", async () => {
  const command = [...LAZULI, "publish", STARTER, "--preview", "--json", "--to", site.url];
  const { url } = JSON.parse(await succeed(command, { env: { ADMIN_TOKEN: site.token } }));
  const [holder] = await openPage(browser);
  await holder.goto(url);
  await holder.getByRole("link", { name: "A draft" }).click();
  await holder.waitForURL(`${site.url}/blog/a-draft/`);
  expect(await holder.locator("h1").textContent()).toBe("A draft");

  const [stranger] = await openPage(browser);
  expect((await stranger.goto(holder.url()))?.status()).toBe(404);
});
