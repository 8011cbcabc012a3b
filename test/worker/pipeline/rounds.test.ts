import { describe, expect, it } from "vitest";
import { buildProblems } from "../../support/site.ts";

const site = (name) => ({
  "config.toml": 'base_url = "https://example.org"',
  "content/_index.md": "+++\n+++",
  "templates/index.html": `{% set name = ${name} %}{{ load_data(path=name ~ ".txt", required=false) }}`,
  "_helpers.ts": "export const chance = () => Math.random();",
});

describe("a template that asks for a file by chance", () => {
  it("settles, as a route always draws the same numbers", async () => {
    expect(await buildProblems(site("get_random(end=1000000000)"))).toEqual([]);
  });

  it("is refused if a helper draws them", async () => {
    expect(await buildProblems(site("chance()"))).toMatchObject([
      { cause: "Rendering still asks for new data after 500 rounds of loading", chain: ["while rendering /"] },
    ]);
  });
});
