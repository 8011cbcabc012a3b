import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { writeSite } from "../../support/files.ts";
import { EVENTUALLY, type Server, startServer } from "../../support/processes.ts";
import { initProject, offlineWrangler, WRANGLER } from "../../support/wrangler.ts";

const OWN_APP = `
import { Hono } from "hono";
import lazuli from "lazuli";

export default new Hono()
  .use(async (c, next) => {
    await next();
    c.header("x-own", "middleware");
  })
  .get("/api/hello", (c) => c.json({ hello: "world" }))
  .route("/", lazuli);
`;

let project: string;
let site: Server;

beforeAll(async () => {
  project = await initProject({
    "config.toml": 'base_url = "https://example.org/docs"\n[lazuli]\nplugins = ["_mark.ts"]',
    "content/hello.md": '+++\ntitle = "Hello"\n+++\nFirst',
    "templates/page.html": "{{ page.title | shout }} at {{ page.permalink | safe }}: {{ page.content | safe }}",
    "_helpers.ts": "export const shout = (text: string) => text.toUpperCase();",
    "_mark.ts": 'export default (html: string) => html + "<!-- mark -->";',
    "src/index.ts": OWN_APP,
  });
  const config = readFileSync(join(project, "wrangler.toml"), "utf8");
  writeSite({ "wrangler.toml": config.replace(".lazuli/worker.js", "src/index.ts") }, project);
  const command = [...WRANGLER, "dev", "--ip", "127.0.0.1", "--port", "0", "--inspector-port", "0"];
  site = await startServer(command, { cwd: project, env: offlineWrangler() });
});

afterAll(() => site?.stop());

test("wrangler dev serves the site with its helpers and plugins, and links stay local", async () => {
  expect(await site.text("/hello/")).toBe("HELLO at /hello/: <p>First</p>\n<!-- mark -->");
});

test("the site can be mounted beside the user's own routes and middleware", async () => {
  expect(await site.text("/api/hello")).toBe('{"hello":"world"}');
  for (const path of ["/hello/", "/hello/", "/hello", "/missing/"]) {
    expect((await site.fetch(path)).headers.get("x-own"), path).toBe("middleware");
  }
});

test("wrangler dev follows an edit", async () => {
  writeSite({ "content/hello.md": '+++\ntitle = "Hello"\n+++\nSecond' }, project);
  await expect.poll(() => site.text("/hello/"), EVENTUALLY).toContain("Second");
});
