import { readdirSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { PACKAGE_ROOT } from "../../build-index/package.ts";
import { scratchFolder, writeSite } from "../support/files.ts";
import { EVENTUALLY, startServer, succeed } from "../support/processes.ts";
import { offlineWrangler } from "../support/wrangler.ts";

const INSTALL_MS = 600_000;
const NPX = ["npx", "--no", "--"];

const cwd = scratchFolder();

beforeAll(async () => {
  const packed = scratchFolder();
  await succeed(["npm", "pack", "--pack-destination", packed], { cwd: PACKAGE_ROOT });
  await succeed(["npm", "install", "--prefix", cwd, "--prefer-offline", join(packed, ...readdirSync(packed))], { cwd });
  await succeed([...NPX, "lazuli", "init"], { cwd });
}, INSTALL_MS);

test("lazuli dev serves the starter, and follows an edit", async () => {
  const site = await startServer([...NPX, "lazuli", "dev", "--port", "0"], { cwd });
  onTestFinished(async () => void (await site.stop()));
  const [, image = ""] = /<img src="([^"]+)"/.exec(await site.text("/")) ?? [];
  expect((await fetch(image)).headers.get("content-type")).toBe("image/jpeg");
  expect(await site.text("/atom.xml")).toContain("Start here");
  expect(await site.text("/_lazuli/live-reload.js")).toContain("EventSource");
  writeSite({ "content/about.md": "Edited" }, cwd);
  await expect.poll(() => site.text("/about/"), EVENTUALLY).toContain("Edited");
});

test("wrangler deploy --dry-run builds and bundles it", async () => {
  const printed = await succeed([...NPX, "wrangler", "deploy", "--dry-run"], { cwd, env: offlineWrangler() });
  expect(printed).toMatch(/LAZULI_KV.*LAZULI_R2.*LAZULI_ASSETS/s);
});

test("the types describe the app, hooks, loaders, helpers and plugins", async () => {
  const source = `
    import { Hono } from "hono";
    import lazuli, { type AfterHook, type BeforeHook, type Helper, type Loader, type Plugin } from "lazuli";
    export default new Hono().route("/", lazuli);
    export const before: BeforeHook = ({ input }) => input.length;
    export const after: AfterHook = (_, results) => results.map(({ url }) => url);
    export const load: Loader = ({ root }) => root;
    export const shout: Helper = (text: string) => text.toUpperCase();
    // @ts-expect-error: a plugin returns the page's text
    export const plugin: Plugin = (html) => html.length;`;
  writeSite({ "own.mts": source }, cwd);
  const tsc = join(PACKAGE_ROOT, "node_modules/.bin/tsc");
  expect(await succeed([tsc, "--noEmit", "--strict", "--module", "nodenext", "own.mts"], { cwd })).toBe("");
});
