import { expect, it } from "vitest";
import { readHostRules } from "../../../build-index/load/config/host-rules.ts";
import type { Problem } from "../../../worker/core/problem.ts";
import type { Files } from "../../support/files.ts";
import { treeOf } from "../../support/loading.ts";

function read(files: Files): ReturnType<typeof readHostRules> & { ignored: unknown[] } {
  const warnings: Problem[] = [];
  const rules = readHostRules(treeOf(files), "", (warning) => warnings.push(warning));
  return { ...rules, ignored: warnings.map(({ line }) => line) };
}

it("reads redirects, and names each line that it ignores", () => {
  const lines = ["# moved", "/a /b#c", "old/* https://example.org/:splat 301! # why", "/x", "/y /z 404", "/*/* /z"];
  expect(read({ _redirects: lines.join("\r\n") })).toMatchObject({
    redirects: [
      { from: "/a", to: "/b#c", status: 302 },
      { from: "/old/*", to: "https://example.org/:splat", status: 301 },
    ],
    ignored: [4, 5, 6],
  });
});

it("reads headers, and names each line that it ignores", () => {
  const lines = ["X-Early: 1", "/*", "  Link: <https://example.org>", "  ! ETag", "  Bad name: 1", "  X-Name: 北京"];
  expect(read({ _headers: lines.join("\n") })).toMatchObject({
    headers: [{ pattern: "/*", set: [["link", "<https://example.org>"]], unset: ["etag"] }],
    ignored: [1, 5, 6],
  });
});
