import { afterAll, beforeAll, expect, test } from "vitest";
import { claimPort } from "../../../build-index/cli/serve/port.ts";
import { writeSite } from "../../support/files.ts";
import { EVENTUALLY, LAZULI, lazuli, type Server, startServer, succeed } from "../../support/processes.ts";
import { initProject } from "../../support/wrangler.ts";

const env = { ADMIN_TOKEN: "secret" };
const cwd = writeSite({ "content/a.md": "First", "content/draft.md": "---\ndraft: true\n---\nUnfinished" });
let site: Server;

const admin = (...args: string[]) => succeed([...LAZULI, ...args, "--to", site.url], { cwd, env });
const cacheStatus = async (path: string) => (await site.fetch(path)).headers.get("cache-status");

beforeAll(async () => {
  site = await startServer([...LAZULI, "serve", "--port", "0"], { cwd, env });
});

afterAll(() => site?.stop());

test("serve's address is the base URL, and its pages carry nothing for development", async () => {
  expect(await site.text("/sitemap.xml")).toContain(`${site.url}/a/`);
  expect(await site.text("/a/")).not.toContain("/_lazuli/live-reload");
});

test("publish, releases, rollback and prune look after a served site", async () => {
  const publish = async () => JSON.parse(await admin("publish", "--json", "--base-url", site.url));
  const first = await publish();
  expect(first).toMatchObject({
    release: expect.any(String),
    uploaded_bytes: 0,
    uploaded_bundles: 0,
    url: `${site.url}/`,
  });

  writeSite({ "content/a.md": "Second" }, cwd);
  const second = await publish();
  expect(second.uploaded_bundles).toBeGreaterThan(0);
  expect(await site.text("/a/")).toContain("Second");
  expect(await admin("releases")).toMatch(
    new RegExp(`^${second.release} .* publish +live\n${first.release} .* deploy\n$`),
  );

  expect(await admin("rollback")).toContain(first.release);
  expect(await site.text("/a/")).toContain("First");
  await admin("rollback", second.release.slice(0, 8));
  expect(await site.text("/a/")).toContain("Second");
  expect(await admin("prune", "--keep", "1")).toMatch(/^Dropped \d+ releases? and freed/);
});

test("a preview leaves the live site alone", async () => {
  const { url } = JSON.parse(await admin("publish", "--preview", "--json"));
  const cookie = (await fetch(url, { redirect: "manual" })).headers.get("set-cookie")?.split(";")[0] ?? "";
  expect((await site.fetch("/draft/", { headers: { cookie } })).status).toBe(200);
  expect((await site.fetch("/draft/")).status).toBe(404);
});

test.each([
  [["/a/"], "lazuli; hit"],
  [["/a*"], "lazuli; hit"],
  [[], "lazuli; fwd=miss"],
])("purge %j drops what it names", async (paths, home) => {
  await Promise.all([site.text("/a/"), site.text("/")]);
  await admin("purge", ...paths);
  expect([await cacheStatus("/a/"), await cacheStatus("/")]).toEqual(["lazuli; fwd=miss", home]);
});

test("a wrong token fails", async () => {
  const { status, stderr } = await lazuli(["releases", "--to", site.url], { env: { ADMIN_TOKEN: "wrong" } });
  expect([status, stderr]).toEqual([1, expect.stringContaining("ADMIN_TOKEN")]);
});

test("history outlives a restart", async () => {
  const [{ release }] = JSON.parse(await admin("releases", "--json"));
  await site.stop();
  site = await startServer([...LAZULI, "serve", "--port", "0"], { cwd, env });
  expect(await admin("releases")).toContain(release);
});

test.each(["serve", "dev"])("%s says so when its port is busy", async (command) => {
  const port = await claimPort(0);
  const { status, stderr } = await lazuli([command, "--port", String(port.number)], { cwd });
  await port.release();
  expect([status, stderr]).toEqual([1, expect.stringContaining(`Port ${port.number} is already in use`)]);
});

test.each([
  ["serve", "SIGINT", LAZULI],
  ["serve", "SIGTERM", ["npx", "--no", "--", "lazuli"]],
  ["dev", "SIGTERM", LAZULI],
  ["dev", "SIGHUP", LAZULI],
] as const)("%s leaves no process behind after %s", async (command, signal, program) => {
  const project = await initProject({ "content/a.md": "A" });
  const server = await startServer([...program, command, "--port", "0"], { cwd: project });
  const processes = async () => (await succeed(["ps", "-A", "-o", "pgid=,stat="])).split("\n");
  const alive = async () =>
    (await processes()).filter((row) => Number.parseInt(row, 10) === server.pid && !row.includes("Z"));
  expect((await alive()).length).toBeGreaterThan(1);
  await server.signal(signal);
  await expect.poll(alive, EVENTUALLY).toEqual([]);
});
