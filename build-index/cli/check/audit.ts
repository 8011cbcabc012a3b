import { type Problem, positionAt, problemsOf } from "../../../worker/core/problem.ts";
import type { RenderedRoute } from "../../../worker/core/site/records.ts";
import { readText } from "../../load/files/text.ts";
import { SourceTree } from "../../load/files/tree.ts";
import type { Build, BuildOptions } from "../../pipeline/build.ts";
import { type OpenRelease, openRelease } from "../../pipeline/open.ts";
import { ColdSample, type RouteCost } from "./cold.ts";
import { LinkChecker, type LinkTarget } from "./links.ts";
import { linksToUnpublished } from "./unpublished.ts";

/** What Cloudflare's free plan allows one request. */
export const FREE_PLAN = { milliseconds: 10, calls: 50 } as const;

export interface Audit {
  rendered: number;
  links: number;
  errors: Problem[];
  warnings: Problem[];
  /** In a warm isolate, with their bundles in memory. Slowest first. */
  heavy: RouteCost[];
  /** A sample of routes, each as the first of a new isolate. */
  cold: RouteCost[];
}

/** Renders every route of a release, follows the links between them, and weighs each against the free plan. */
export async function audit(build: Build, progress: BuildOptions["progress"]): Promise<Audit> {
  const release = await openRelease(build);
  const checker = new LinkChecker(build, release);
  const errors: Problem[] = [];
  const suspects: [string, RenderedRoute][] = [];
  const sample = new ColdSample();
  let rendered = 0;

  for (const [path, route] of release.routes()) {
    if (route.kind === "file" || route.kind === "redirect") continue;
    rendered++;
    progress?.("Checking links", rendered, build.counts.routes);
    try {
      const started = performance.now();
      const { body, type, cost } = release.render(path, route);
      const isSuspect = isHeavy(performance.now() - started, cost.bundles);
      if (!release.prerendered(path)) {
        if (isSuspect) suspects.push([path, route]);
        sample.offer(path, route, body.length);
      }
      if (type.startsWith("text/html")) checker.add(path, body);
    } catch (error) {
      errors.push(...problemsOf(error));
    }
  }

  const { broken, unanchored } = checker.findings();
  const tree = new SourceTree(build.root);
  const report = (target: LinkTarget, cause: string, remedy: string): Problem => {
    const others = target.pages > 1 ? ` and ${target.pages - 1} more` : "";
    const route = release.route(target.firstPage);
    const place = route && "id" in route ? placeOf(target, tree, build.contentFolder + route.id) : {};
    return { ...place, cause, chain: [`linked from ${target.firstPage}${others}`], remedy };
  };
  return {
    rendered,
    links: checker.links,
    errors: errors.concat(
      broken.map((to) =>
        report(to, `Broken link: nothing is at ${to.path}`, "Correct the link, or add that page or file"),
      ),
    ),
    warnings: [
      ...unanchored.map((to) => report(to, `${to.path} has no anchor #${to.anchor}`, "Link to a heading's id")),
      ...linksToUnpublished(build.files, tree),
    ],
    heavy: suspects
      .map(([path, route]) => weigh(release, path, route))
      .filter(({ milliseconds, calls }) => isHeavy(milliseconds, calls))
      .sort((a, b) => b.milliseconds - a.milliseconds),
    cold: await sample.measure(build),
  };
}

function isHeavy(milliseconds: number, calls: number): boolean {
  return milliseconds > FREE_PLAN.milliseconds || calls > FREE_PLAN.calls;
}

/** The best of a few tries, as one alone may have paid for reading bundles, for the JIT or for a busy machine. */
function weigh(release: OpenRelease, path: string, route: RenderedRoute): RouteCost {
  const weight = { path, milliseconds: Number.POSITIVE_INFINITY, calls: 0 };
  for (let tries = 0; tries < 3 && weight.milliseconds > FREE_PLAN.milliseconds; tries++) {
    const [started, before] = [performance.now(), process.cpuUsage()];
    weight.calls = release.render(path, route).cost.bundles;
    // The clock counts other programs, and the process's CPU time counts V8's other threads.
    const { user, system } = process.cpuUsage(before);
    weight.milliseconds = Math.ceil(Math.min(weight.milliseconds, performance.now() - started, (user + system) / 1000));
  }
  return weight;
}

/** Where a page's source spells a link. Nowhere, if a template wrote it. */
function placeOf(
  { written, firstPage }: LinkTarget,
  tree: SourceTree,
  file: string,
): Pick<Problem, "file" | "line" | "column"> {
  if (!tree.isFile(file)) return {};
  const text = readText(tree, file);
  // Markdown puts the page's own URL before a relative link.
  const relative = written.slice(written.indexOf(firstPage) + firstPage.length);
  for (const spelling of written.includes(firstPage) && relative ? [written, relative] : [written]) {
    const opened = ["(", "(./", '"', "'", "<", " "]
      .map((mark) => text.indexOf(mark + spelling))
      .find((at) => at !== -1);
    if (opened !== undefined) return { file, ...positionAt(text, opened + 1) };
  }
  return {};
}
