import { expect, test } from "vitest";
import { storedSettings } from "../../../worker/core/site/stored-settings.ts";
import { loadSite, zolaSite } from "../../support/loading.ts";

const stored = async (files) => JSON.parse(JSON.stringify(storedSettings((await loadSite(files)).settings)));

test("a Zola site is stored with the flags that deployed Workers read", async () => {
  expect(await stored(zolaSite('taxonomies = [{ name = "tags" }]'))).toMatchObject({
    cascade: false,
    encodeUrls: false,
    reading: "literal",
    markdown: { sourceLinks: false, unknownShortcodes: "error" },
    taxonomies: [{ sameTerm: "slug" }],
  });
});

test("so is a folder site, which needs no name", async () => {
  const settings = await stored({ "a.md": "" });
  expect(settings).not.toHaveProperty("dialect");
  expect(settings).toMatchObject({
    cascade: true,
    encodeUrls: true,
    reading: "forgiving",
    markdown: { sourceLinks: true, unknownShortcodes: "text" },
    taxonomies: [{ sameTerm: "name" }],
  });
});
