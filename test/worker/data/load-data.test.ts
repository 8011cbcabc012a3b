import { createHash } from "node:crypto";
import { once } from "node:events";
import { symlinkSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { text as bodyOf } from "node:stream/consumers";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { LIMITS } from "../../../worker/core/limits.ts";
import { zolaSite } from "../../support/loading.ts";
import { buildProblems, type Files, type ServedSite, serveSite, writeSite } from "../../support/site.ts";

const requests: string[] = [];
const source = createServer(async (request, response) => {
  const { url = "", method, headers } = request;
  requests.push(url);
  if (url === "/huge") return void response.end(Buffer.alloc(LIMITS.remoteBytes + 1));
  if (url === "/prose") return void response.end("Sorry");
  if (url.startsWith("/absent")) return void response.writeHead(404).end();
  response.end(JSON.stringify({ method, body: await bodyOf(request), accept: headers.accept, key: headers["x-key"] }));
}).listen(0, "127.0.0.1");
await once(source, "listening");
const origin = `http://127.0.0.1:${(source.address() as AddressInfo).port}`;
afterAll(() => void source.close());

const sha = (bits: number, text: string, encoding: "hex" | "base64"): string =>
  createHash(`sha${bits}`).update(text).digest(encoding);

describe("a site that loads data", () => {
  const cases: [name: string, expression: string, printed: string][] = [
    ["looks in the root first", 'load_data(path="a.txt")', "root"],
    ["then in static", 'load_data(path="/b.txt")', "static"],
    ["takes @/ for content", 'load_data(path="@/b.txt")', "content"],
    ["goes by the extension", 'load_data(path="d.JSON") | json_encode', '{"2024":1,"2023":2}'],
    ["goes by the format", 'load_data(path="d.JSON", format="plain")', '{"2024": 1, "2023": 2}'],
    ["finds a name in either Unicode form", 'load_data(path="café.txt")', "decomposed"],
    ["parses a literal", 'load_data(literal="a,b", format="csv") | json_encode', '{"headers":["a","b"],"records":[]}'],
    ["goes on without a file", 'load_data(path="absent.txt", required=false) | json_encode', "null"],
    ["goes on without a dotfile", 'load_data(path=".env", required=false) | json_encode', "null"],
    ["goes on without a URL", `load_data(url="${origin}/absent", required=false) | json_encode`, "null"],
    ["gets a URL", `load_data(url="${origin}/a", format="json") | get(key="accept")`, "application/json"],
    ["gets it again", `load_data(url="${origin}/a", format="json") | get(key="method")`, "GET"],
    [
      "posts",
      `load_data(url="${origin}/b", method="post", body="q", headers=["X-Key=a=b"])`,
      '{"method":"POST","body":"q","accept":"text/plain","key":"a=b"}',
    ],
    ["hashes a file", 'get_hash(path="b.txt")', sha(384, "static", "base64")],
    ["hashes by the older name", 'get_file_hash(path="a.txt", sha_type=512, base64=false)', sha(512, "root", "hex")],
    ["hashes a literal", 'get_hash(literal="é", sha_type=256)', sha(256, "é", "base64")],
    [
      "hashes compiled Sass",
      'get_url(path="s.css", cachebust=true) | split(pat="=") | last',
      sha(256, "a{top:0}", "hex").slice(0, 20),
    ],
    ["reads compiled Sass from Zola's output folder", 'load_data(path="public/s.css")', "a{top:0}"],
    ["hashes it there too", 'get_hash(path="public/s.css")', sha(384, "a{top:0}", "base64")],
    ["hashes a colocated file by its URL", 'get_hash(path="moved/c.js")', sha(384, "beside", "base64")],
  ];
  let site: ServedSite;
  let lines: string[];

  beforeAll(async () => {
    site = await serveSite(
      zolaSite("compile_sass = true", {
        "templates/index.html": cases.map(([, expression]) => `{{ ${expression} | safe }}`).join("\n"),
        "a.txt": "root",
        "static/a.txt": "static",
        "static/b.txt": "static",
        "content/b.txt": "content",
        "content/p/index.md": '+++\nslug = "moved"\n+++',
        "content/p/c.js": "beside",
        "d.JSON": '{"2024": 1, "2023": 2}',
        "cafe\u0301.txt": "decomposed",
        "sass/s.scss": "a { top: 0 }",
        "public/s.css": "stale",
        ".env": "secret",
      }),
    );
    lines = (await site.text("/")).split("\n");
  });
  afterAll(() => site.close());

  it.each(cases.map(([name, , printed], index) => ({ name, printed, index })))("$name", ({ printed, index }) => {
    expect(lines[index]).toBe(printed);
  });

  it("fetches each URL once, in the build", () => {
    expect(requests.toSorted()).toEqual(["/a", "/absent", "/b"]);
  });

  it("does not serve what it loaded", async () => {
    expect((await site.fetch("/d.JSON")).status).toBe(404);
  });
});

describe("the build stops", () => {
  function siteWith(call: string, files: Files = {}): string {
    const outer = writeSite({ "outside.txt": "secret" });
    const folder = writeSite(
      zolaSite("", { "templates/index.html": `\n{{ ${call} }}`, ".env": "secret", "static/a": "", ...files }),
      join(outer, "site"),
    );
    symlinkSync(join(outer, "outside.txt"), join(folder, "static/link.txt"));
    symlinkSync(".env", join(folder, "env.txt"));
    return folder;
  }

  it.each([
    ['path="absent.toml"', /no file absent.toml/],
    ['path="../outside.txt"', /outside the site/],
    ['path="static/link.txt"', /outside the site/],
    ['path="link.txt"', /outside the site/],
    ['path=".env"', /dotfile/],
    ['path="env.txt"', /dotfile/],
    ['path="a", literal="b"', /exactly one/],
    ['literal="a", format="ini"', /no format "ini"/],
    ['url="file:///etc/hostname"', /http:\/\/ or https:\/\//],
    [`url="${origin}/huge"`, /larger than 8 MiB/],
    [`url="${origin}/prose", format="json"`, /\/prose: This is not valid JSON/],
    [`url="${origin}/absent?token=secret", headers=["authorization=secret"]`, /status 404/],
    [`url="${origin}/a", headers=["authorization: secret"]`, /NAME=VALUE/],
  ])("at load_data(%s), and tells no secret", async (args, cause) => {
    const problems = await buildProblems(siteWith(`load_data(${args})`));
    expect(problems).toMatchObject([{ file: "templates/index.html", line: 2, cause: expect.stringMatching(cause) }]);
    expect(JSON.stringify(problems)).not.toContain("secret");
  });

  it("in the data file, if that is what is wrong", async () => {
    const problems = await buildProblems(siteWith('load_data(path="t.csv")', { "t.csv": "a,b\n1,2\n3" }));
    expect(problems).toMatchObject([{ file: "t.csv", line: 3 }]);
  });
});
