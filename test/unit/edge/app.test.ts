import { Hono } from "hono";
import { expect, test } from "vitest";
import { publish } from "../../../build-index/cli/publish/upload.ts";
import { createApp } from "../../../worker/app.ts";
import type { SiteCode } from "../../../worker/core/site/code.ts";
import type { Env } from "../../../worker/env.ts";
import NO_CODE from "../../../worker/no-site-code.ts";
import { Platform } from "./platform/platform.ts";
import { pageOf, versionedSite } from "./platform/sites.ts";

test.each(["", "/docs"])("mounted at %j, it works beside the routes and middleware of another app", async (base) => {
  const options = { baseUrl: `https://example.org${base}` };
  const [one, two] = [await versionedSite("one", {}, options), await versionedSite("two", {}, options)];
  const platform = new Platform();
  const mounted = () =>
    new Hono<{ Bindings: Env }>()
      .use(async (c, next) => {
        await next();
        c.res.headers.append("x-outer", "yes");
      })
      .get("/api", (c) => c.text("own"))
      .route(base || "/", createApp(NO_CODE));
  const isolate = platform.deploy(one, mounted).isolate();

  expect(await isolate.text("/api")).toBe("own");
  for (let visits = 0; visits < 3; visits++) {
    const response = await isolate.fetch(`${base}/a/`);
    expect([await response.text(), response.headers.get("x-outer")]).toEqual([pageOf("one"), "yes"]);
  }
  const target = await platform.listen(isolate);
  expect((await publish(two, { ...target, url: target.url + base })).url).toBe(`https://example.org${base}/`);
  expect(await isolate.text(`${base}/a/`)).toBe(pageOf("two"));
});

test("a release that needs no code is rendered without the Worker's", async () => {
  const site = await versionedSite("one");
  const code: SiteCode = { digest: "deployed", helpers: {}, plugins: [() => "changed by a plugin"] };
  expect(
    await new Platform()
      .deploy(site, () => createApp(code))
      .isolate()
      .text("/a/"),
  ).toBe(pageOf("one"));
});

test("a page that fails gets its expired copy where there is one, else a 500 that says nothing", async () => {
  const template = `{% if now(timestamp=true) % 1000000000 == 999999999 %}{{ throw(message="private") }}{% endif %}fine`;
  const site = await versionedSite("one", { "templates/index.html": template });
  const platform = new Platform();
  const deploy = platform.deploy(site);
  const warm = deploy.isolate();
  await warm.text("/");
  await platform.settle();
  platform.pass(1_999_999_999_000 - Date.now());

  expect(await warm.text("/")).toBe("fine");
  const response = await deploy.isolate("far").fetch("/");
  expect([response.status, await response.text()]).toEqual([500, "Internal Server Error\n"]);
  expect(response.headers.get("cache-control")).toBe("no-store");
  expect(platform.logs).toMatchObject([
    { event: "served-stale" },
    { event: "request-failed", path: "/", problems: [{ file: "templates/index.html", line: 1 }] },
  ]);
});

test("a request does not wait for ever on work that the platform has cancelled", async () => {
  const site = await versionedSite("one");
  const platform = new Platform();
  const isolate = platform.deploy(site).isolate();
  await isolate.text("/");
  await platform.settle();
  const held: (() => void)[] = [];
  platform.calls.fault = ({ store }) => store === "cache" && new Promise((resume) => held.push(resume));
  const stuck = isolate.fetch("/a/");
  await expect.poll(() => held.length).toBe(1);

  platform.calls.fault = () => undefined;
  platform.pass(30_000);
  expect(await isolate.text("/a/")).toBe(pageOf("one"));
  held[0]?.();
  await stuck;
});
