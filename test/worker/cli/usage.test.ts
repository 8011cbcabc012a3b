import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { VERSION } from "../../../build-index/package.ts";
import { writeSite } from "../../support/files.ts";
import { lazuli } from "../../support/processes.ts";

const COMMANDS = [
  "init",
  "dev",
  "serve",
  "build",
  "check",
  "export",
  "publish",
  "doctor",
  "releases",
  "rollback",
  "prune",
  "purge",
];

test("--version prints the version", async () => {
  expect(await lazuli(["--version"])).toEqual({ status: 0, stdout: `${VERSION}\n`, stderr: "" });
});

test.each(COMMANDS)("%s --help has examples", async (command) => {
  const { status, stdout } = await lazuli([command, "--help"]);
  expect(status).toBe(0);
  expect(stdout).toContain(`Examples:\n  lazuli ${command}`);
});

test.each([
  [[], "Usage: lazuli"],
  [["biuld"], "Did you mean build?"],
  [["build", "--draft"], "Did you mean --drafts?"],
  [["build", "one", "two"], "too many arguments"],
  [["build", "--base-url", "example.org"], "a full URL"],
  [["serve", "--port", "http"], "from 0 to 65535"],
  [["export"], "--out"],
  [["publish"], "--to"],
  [["prune", "--to", "http://127.0.0.1", "--keep", "0"], "1 or more"],
  [["purge", "blog", "--to", "http://127.0.0.1"], "starts with a slash"],
])("%j is wrong usage", async (args, message) => {
  expect(await lazuli(args)).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
});

test.each([
  [["build"], "lazuli init"],
  [["build", "nowhere"], "nowhere is not a folder"],
  [["releases", "--to", "http://127.0.0.1"], "ADMIN_TOKEN is not set"],
])("%j fails with advice", async (args, message) => {
  expect(await lazuli(args)).toEqual({ status: 1, stdout: "", stderr: expect.stringContaining(message) });
});

test("a failed build prints every error with its excerpt, and no stack trace or colour", async () => {
  const cwd = writeSite({ "content/a.md": "---\ntitle: [\n---\n", "content/b.md": "---\ndate: someday\n---\n" });
  const { status, stderr } = await lazuli(["build"], { cwd });
  expect(status).toBe(1);
  expect(stderr).toMatch(/^content\/a\.md:\d+.*: error: /m);
  expect(stderr).toMatch(/^content\/b\.md:2.*: error: .*\n {2}1 \| ---\n {2}2 \| date: someday\n/m);
  expect(stderr).not.toMatch(/\n\s+at /);
  expect(stderr).not.toContain("\x1b");
});

test("build writes only into the state folder, and --json reports the release", async () => {
  const cwd = writeSite({ "content/a.md": "A" });
  const { stdout } = await lazuli(["build", "--json"], { cwd });
  const { release, pages } = JSON.parse(stdout);
  expect(pages).toBe(1);
  expect(readdirSync(join(cwd, ".lazuli/assets/bundles"))).toContain(release);
  expect([readdirSync(cwd), readdirSync(join(cwd, "content"))]).toEqual([[".lazuli", "content"], ["a.md"]]);

  writeSite({ "content/a.md": "B" }, cwd);
  await lazuli(["build"], { cwd });
  expect(readdirSync(join(cwd, ".lazuli/assets/bundles"))).not.toContain(release);
});

test("a hook neither spoils --json nor keeps the command from ending", async () => {
  const hooks = 'export function before() { console.log("Noise"); setInterval(() => {}, 1000); }';
  const cwd = writeSite({ "content/a.md": "A", "content/_hooks.ts": hooks });
  const { stdout, stderr } = await lazuli(["build", "--json"], { cwd });
  expect([JSON.parse(stdout).pages, stderr]).toEqual([1, "Noise\n"]);
});

test("a dry run leaves nothing behind", async () => {
  const cwd = writeSite({ "content/a.md": "A" });
  expect((await lazuli(["build", "--dry-run"], { cwd })).status).toBe(0);
  expect(existsSync(join(cwd, ".lazuli"))).toBe(false);
});

test("a folder with a site config file is the site", async () => {
  const cwd = writeSite({ "_config.toml": "", "a.md": "A", "content/b.md": "B" });
  expect(JSON.parse((await lazuli(["build", "--json"], { cwd })).stdout).pages).toBe(2);
});
