import { expect, test } from "vitest";
import { publish } from "../../../build-index/cli/publish/upload.ts";
import { listReleases, rollback } from "../../../build-index/cli/remote/admin.ts";
import { buildSite, type Files } from "../../support/site.ts";
import { FakeFrontCache } from "../edge/platform/front-cache.ts";
import { type FakeIsolate, Platform, START } from "../edge/platform/platform.ts";

const page = (text: string, more = "") => `+++\ntitle = "A page"\n${more}\n+++\n${text}\n`;
const at = (minutes: number) => new Date(START + minutes * 60_000).toISOString();

async function live(files: Files) {
  const platform = new Platform();
  platform.front = new FakeFrontCache();
  const deploy = platform.deploy(await buildSite(files));
  const owner = await platform.listen(deploy.isolate());
  await listReleases(owner);
  return { platform, deploy, owner, visitor: deploy.isolate("far") };
}

async function found(visitor: FakeIsolate, q: string, headers = {}): Promise<string[]> {
  const { total, results } = await (await visitor.fetch(`/_search?q=${q}`, { headers })).json();
  expect(total).toBe(results.length);
  return results.map(({ url }) => url);
}

test("search follows a publish, a rollback and a preview", async () => {
  const { platform, owner, visitor } = await live({ "old.md": page("walrus") });
  const next = await buildSite({ "new.md": page("walrus") });
  const after = async <T>(change: Promise<T>) => {
    const result = await change;
    await platform.settle();
    platform.pass(5000);
    return result;
  };
  expect(await found(visitor, "walrus")).toEqual(["/old/"]);
  await after(publish(next, owner));
  expect(await found(visitor, "walrus")).toEqual(["/new/"]);
  await after(rollback(owner));
  expect(await found(visitor, "walrus")).toEqual(["/old/"]);

  const { url } = await after(publish(next, { ...owner, preview: true }));
  const cookie = (await visitor.fetch(url)).headers.get("set-cookie").split(";")[0];
  expect(await found(visitor, "walrus", { cookie })).toEqual(["/new/"]);
  expect(await found(visitor, "walrus")).toEqual(["/old/"]);
});

test("a page is found from when it appears until it expires, by its words, their starts and their typos", async () => {
  const { platform, visitor } = await live({
    "always.md": page("other"),
    "early.md": page("narwhal", `expiryDate = ${at(20)}`),
    "late.md": page("narwhal narwhal", `publish_at = ${at(10)}\nexpiryDate = ${at(30)}`),
    "list.html": page('{{#get_section(path="_index.md")}}{{#pages}}{{ url }} {{/pages}}{{/get_section}}'),
  });
  for (const expected of [["/early/"], ["/late/", "/early/"], ["/late/"], []]) {
    for (const q of ["narwhal", "narw", "narwahl"]) expect(await found(visitor, q), q).toEqual(expected);
    expect(await found(visitor, "late")).toEqual(expected.includes("/late/") ? ["/list.html"] : []);
    platform.pass(10 * 60_000);
  }
});

test("a new isolate waits for five far reads at most, and no query enters a cache of responses", async () => {
  const words = (n: number) => Array.from({ length: 300 }, (_, k) => `word${(n * 131 + k * k).toString(36)}`).join(" ");
  const files = Object.fromEntries(Array.from({ length: 100 }, (_, n) => [`p${n}.md`, page(`${words(n)} pelican`)]));
  const { platform, deploy } = await live(files);
  for (const path of ["/_search?q=pelcian+word1", "/_search/?q=pelcian+word1"]) {
    const visitor = deploy.isolate(path);
    const timings = [];
    for (const _ of ["cold", "warm"]) {
      const { headers } = await visitor.fetch(path);
      expect(headers.get("cf-cache-status")).not.toBe("HIT");
      timings.push(/cache;desc=(\w+).*rounds;desc=(\d+)/.exec(headers.get("server-timing")).slice(1).join(" "));
      await platform.settle();
    }
    expect(timings).toEqual([expect.stringMatching(/^miss [1-5]$/), "miss 0"]);
  }
});
