import { expect, test } from "vitest";
import { rendererOf } from "../markdown/pages.ts";

test("a plugin sees a title on a collection's pages too", async () => {
  const render = await rendererOf({
    "_config.toml": 'plugins = ["_plugins/title.ts"]',
    "_plugins/title.ts": "export default (_html, page) => String(page.title);",
    "a.md": "---\ntitle: A\ntags: [Tea]\n---\n",
  });
  expect(["/a/", "/tags/", "/tags/tea/"].map(render)).toEqual(["A", "tags", "Tea"]);
});
