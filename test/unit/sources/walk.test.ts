import { join } from "node:path";
import { expect, it } from "vitest";
import { listSources } from "../../../build-index/load/files/sources.ts";
import { writeSite } from "../../support/files.ts";
import { treeOf } from "../../support/loading.ts";

it("leaves out a project's tooling, at the site's root and above it, but not files of the same name below", () => {
  const names = ["package.json", "node_modules/a.json", "a.json", "site/wrangler.toml", "site/demo/package.json"];
  const tree = treeOf(join(writeSite(Object.fromEntries(names.map((name) => [name, ""]))), "site"));
  expect(listSources(tree, "", () => {})).toEqual(["demo/package.json"]);
  expect(
    listSources(
      tree,
      "../",
      () => {},
      (name) => name === "site",
    ),
  ).toEqual(["../a.json"]);
});
