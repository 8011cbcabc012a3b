import { statSync } from "node:fs";
import { resolve } from "node:path";
import type { HostRules } from "../../../worker/core/http/host-rules.ts";
import { type Problem, problemsOf, SiteError } from "../../../worker/core/problem.ts";
import { variantResource } from "../../../worker/core/resources/images.ts";
import { escapeHtml } from "../../../worker/core/text/escape.ts";
import { outputPathOf } from "../../../worker/core/text/path.ts";
import type { Build, BuildOptions } from "../../pipeline/build.ts";
import { type OpenRelease, openRelease } from "../../pipeline/open.ts";
import type { OutFolder } from "./out-folder.ts";
import { variantBytes } from "./variants.ts";

/** What the usual file systems allow for the name of one file or folder. */
const LONGEST_NAME_BYTES = 255;

/** Writes all that the Worker would serve. Returns warnings about what static files cannot do. */
export async function writeStaticSite(
  build: Build,
  out: OutFolder,
  progress: BuildOptions["progress"],
): Promise<Problem[]> {
  const release = await openRelease(build);
  refuseLongNames(release, build);
  const sources = new Map(build.files.map(({ path, file }) => [path, resolve(build.root, file)]));
  const problems: Problem[] = [];
  const hostless: string[] = [];

  for (const [path, route] of release.routes()) {
    progress?.("Exporting", out.files, build.counts.routes);
    const file = outputPathOf(path);
    try {
      if (route.kind === "file") {
        const source = sources.get(path);
        out.write(file, release.readFile(route.file), source === undefined ? undefined : statSync(source));
      } else if (route.kind === "redirect") {
        out.write(file, [redirectPage(route.to)]);
      } else {
        if (release.settings.baseUrl === "" && (route.kind === "feed" || route.kind === "sitemap")) hostless.push(path);
        out.write(file, [release.render(path, route, "").body]);
      }
    } catch (error) {
      problems.push(...problemsOf(error));
    }
  }
  // One obstacle in the folder stops every route below it in the same words.
  if (problems.length > 0) throw new SiteError([...new Map(problems.map((each) => [each.cause, each])).values()]);

  const variants = release.resourceKeys(variantResource.kind);
  let resized = 0;
  await Promise.all(
    variants.map(async (key) => {
      const { path, bytes } = await variantBytes(release, key);
      out.write(path.slice(1), [bytes]);
      progress?.("Resizing images", ++resized, variants.length);
    }),
  );
  for (const [file, lines] of hostFiles(release.rules)) {
    if (lines.length > 0) out.write(file, [`${lines.join("\n")}\n`]);
  }
  return exportWarnings(build, hostless);
}

/** Before anything is written, so that an earlier export stays whole. */
function refuseLongNames(release: OpenRelease, { contentFolder }: Build): void {
  const problems = new Map<string, Problem>();
  for (const [path, route] of release.routes()) {
    const name = path.split("/").find((segment) => Buffer.byteLength(segment) > LONGEST_NAME_BYTES);
    if (name === undefined || problems.has(name)) continue;
    problems.set(name, {
      file: "id" in route ? contentFolder + route.id : undefined,
      cause: `Cannot export ${path.replace(name, () => `${name.slice(0, 40)}…`)}: a file's name holds at most ${LONGEST_NAME_BYTES} bytes`,
      remedy: "Shorten the tag, slug or alias that gives this URL. Nothing was written",
    });
  }
  if (problems.size > 0) throw new SiteError([...problems.values()]);
}

function redirectPage(to: string): string {
  const url = escapeHtml(to);
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<title>Redirect</title>
<link rel="canonical" href="${url}">
<script>const to = new URL(document.querySelector("link").href); to.hash ||= location.hash; location.replace(to);</script>
<noscript><meta http-equiv="refresh" content="0; url=${url}"></noscript>
<p><a href="${url}">This page has moved.</a></p>
</html>
`;
}

function hostFiles({ redirects, headers }: HostRules): [file: string, lines: string[]][] {
  const headerLines = headers.flatMap(({ pattern, set, unset }) => [
    pattern,
    ...unset.map((name) => `  ! ${name}`),
    ...set.map(([name, value]) => `  ${name}: ${value}`),
  ]);
  return [
    ["_redirects", redirects.map(({ from, to, status }) => `${from} ${to} ${status}`)],
    ["_headers", headerLines],
  ];
}

function exportWarnings({ manifest }: Build, hostless: readonly string[]): Problem[] {
  const warnings: Problem[] = [];
  if (hostless.length > 0) {
    warnings.push({
      cause: `The site has no base URL, so the URLs in ${hostless.slice(0, 3).join(", ")} name no host`,
      remedy: "Pass --base-url, or set base_url in the config",
    });
  }
  const [next] = manifest.schedule;
  if (next) {
    warnings.push({
      cause: "Pages whose publish_at is still to come were left out, and exported pages do not expire",
      remedy: `Export again after ${new Date(next.from).toISOString()}`,
    });
  }
  return warnings;
}
