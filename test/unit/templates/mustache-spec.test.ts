import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { mustache } from "./harness.ts";

interface Example {
  name: string;
  template: string;
  partials?: Record<string, string>;
  data: unknown;
  expected: string;
}

/** The package holds an early edition. Set MUSTACHE_SPEC to the `specs` folder of a checkout to run a later one. */
const folder =
  process.env.MUSTACHE_SPEC ?? join(dirname(createRequire(import.meta.url).resolve("mustache-spec")), "specs");

describe.each(["comments", "delimiters", "interpolation", "inverted", "partials", "sections"])("%s", (module) => {
  const { tests } = JSON.parse(readFileSync(join(folder, `${module}.json`), "utf8")) as { tests: Example[] };

  test.each(tests)("follows the specification: $name", ({ template, partials, data, expected }) => {
    expect(mustache({ template, ...partials }, data)).toBe(expected);
  });
});
