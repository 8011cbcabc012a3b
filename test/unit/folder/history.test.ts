import { execFileSync } from "node:child_process";
import { utimesSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, expect, test } from "vitest";
import { frontOf } from "../../../worker/core/site/cascade.ts";
import { type Files, scratchFolder, writeSite } from "../../support/files.ts";
import { type Loaded, load } from "./load.ts";

function git(cwd: string, ...args: string[]): void {
  const config = ["user.name=A", "user.email=a@example.org", "commit.gpgsign=false"].flatMap((pair) => ["-c", pair]);
  execFileSync("git", [...config, ...args], { cwd, stdio: "pipe" });
}

function commit(repository: string, date: string, files: Files): void {
  writeSite(files, repository);
  git(repository, "add", "-A");
  git(repository, "commit", "-m", "Change", "--date", date);
}

function datesOf(site: Loaded, id: string): unknown[] {
  const front = frontOf(site.document(id) ?? {});
  return [front?.get("date"), front?.get("date_modified")];
}

let repository: string;
beforeAll(() => {
  repository = scratchFolder();
  git(repository, "init");
  commit(repository, "2020-01-01T09:00:00+09:00", { "site/é b.md": "One", "site/old.md": "Moves", "other.md": "" });
  commit(repository, "2021-01-01T00:00:00Z", { "site/é b.md": "Two", "site/old.md": null, "site/new.md": "Moves" });
});

test("a page has the dates of its first and last commits, whatever it was called then", async () => {
  const site = await load(join(repository, "site"));
  expect(datesOf(site, "é b.md")).toEqual(["2020-01-01T00:00:00Z", "2021-01-01T00:00:00Z"]);
  expect(datesOf(site, "new.md")).toEqual(["2020-01-01T00:00:00Z", "2021-01-01T00:00:00Z"]);
  expect(site.warnings).toEqual([]);
});

test("a new commit is seen, though the history is cached", async () => {
  const cache = scratchFolder();
  await load(join(repository, "site"), { cache });
  commit(repository, "2022-01-01T00:00:00Z", { "site/late.md": "Late" });
  expect(datesOf(await load(join(repository, "site"), { cache }), "late.md")[0]).toBe("2022-01-01T00:00:00Z");
});

test("a shallow clone gets a warning", async () => {
  const clone = scratchFolder();
  git(clone, "clone", "--depth=1", pathToFileURL(repository).href, ".");
  expect((await load(clone)).warnings).toMatchObject([{ cause: expect.stringContaining("shallow") }]);
});

test.each([
  ["without git", false],
  ["before the first commit", true],
])("%s, both are the file's timestamp", async (_when, hasGit) => {
  const folder = writeSite({ "a.md": "" });
  if (hasGit) git(folder, "init");
  utimesSync(join(folder, "a.md"), 86_400, 86_400);
  const site = await load(folder);
  expect([datesOf(site, "a.md"), site.warnings]).toEqual([["1970-01-02T00:00:00Z", "1970-01-02T00:00:00Z"], []]);
});
