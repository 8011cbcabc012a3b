import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "smol-toml";
import { expect, test } from "vitest";
import { wranglerConfig } from "../../../build-index/cli/deploy/wrangler-config.ts";
import { PACKAGE_ROOT } from "../../../build-index/package.ts";
import { scratchFolder, writeSite } from "../../support/files.ts";
import { lazuli } from "../../support/processes.ts";

const read = (...path: string[]) => readFileSync(join(...path), "utf8");

test("init writes the starter and a wrangler.toml named for the folder", async () => {
  const cwd = scratchFolder();
  const { stdout } = await lazuli(["init", "Café Notes"], { cwd });
  expect(readdirSync(join(cwd, "Café Notes"))).toEqual([".gitignore", "content", "wrangler.toml"]);
  expect(parse(read(cwd, "Café Notes/wrangler.toml")).name).toBe("cafe-notes");
  expect(stdout).toContain("npx lazuli dev");
});

test("init in a Zola site adds only what deploying needs", async () => {
  const files = {
    "config.toml": 'base_url = "/"',
    "content/a.md": "",
    "templates/page.html": "",
    ".gitignore": "public",
  };
  const cwd = writeSite(files);
  const { stdout } = await lazuli(["init"], { cwd });
  expect(readdirSync(cwd)).toEqual([".gitignore", "config.toml", "content", "templates", "wrangler.toml"]);
  expect(readdirSync(join(cwd, "content"))).toEqual(["a.md"]);
  expect(read(cwd, ".gitignore")).toBe("public");
  expect(parse(read(cwd, "wrangler.toml")).build).toMatchObject({ watch_dir: ["config.toml", "content", "templates"] });
  expect(stdout).toContain("Add to .gitignore: node_modules .lazuli");
});

test("init keeps another wrangler config, and prints the settings that it lacks", async () => {
  const cwd = writeSite({ "wrangler.jsonc": "{}", "content/a.md": "" });
  const { stdout } = await lazuli(["init"], { cwd });
  expect(readdirSync(cwd)).not.toContain("wrangler.toml");
  expect(stdout).toContain('binding = "LAZULI_R2"');
});

test("the checkout's wrangler.toml is the one that init writes", () => {
  expect(read(PACKAGE_ROOT, "wrangler.toml")).toBe(wranglerConfig({ name: "lazuli", sources: ["content"] }));
});
