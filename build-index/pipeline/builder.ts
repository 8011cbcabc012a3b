import { mkdirSync, mkdtempSync, realpathSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { type Problem, SiteError } from "../../worker/core/problem.ts";
import { BUILT_IN } from "../../worker/core/site/template-lookup.ts";
import { bundleSiteCode, loadSiteCode } from "../load/code/bundle.ts";
import { loadHooks } from "../load/code/hooks.ts";
import { preprocessorDigest } from "../load/code/preprocessors.ts";
import { withEdgeSearch, withoutEdgeSearch } from "../load/edge-search.ts";
import { type Memos, SourceTree } from "../load/files/tree.ts";
import { openProject } from "../load/project.ts";
import type { Project, Site } from "../model/site.ts";
import { DiskSource } from "../release/disk-source.ts";
import { reachableFrom } from "../release/scan.ts";
import type { Build, BuildOptions } from "./build.ts";
import { hookResults } from "./hook-results.ts";
import { signatureOf } from "./incremental/signature.ts";
import { type LastBuild, Workspace } from "./incremental/workspace.ts";
import { openRelease } from "./open.ts";
import { writeRelease } from "./release.ts";
import type { Run } from "./run.ts";
import { Pool } from "./threads/pool.ts";

/** Builds one site, again and again, each time redoing only what a change can have affected. */
export class Builder {
  /** Whether the last build ran hooks, which may write files that a watcher then sees. */
  hasHooks = false;
  readonly #state: string;
  readonly #cache: string;
  readonly #workspace: Workspace;
  readonly #source: DiskSource;
  readonly #pool: Pool;
  #tree: SourceTree;
  #last: LastBuild | undefined;
  #builds = 0;

  constructor(private readonly options: BuildOptions) {
    const { site, state, baseUrl, config, drafts = false, passthrough = [], mode = "build", dryRun } = options;
    const root = rootOf(site);
    this.#state = dryRun ? mkdtempSync(join(tmpdir(), "lazuli-")) : resolve(state);
    this.#cache = join(this.#state, "cache");
    mkdirSync(this.#cache, { recursive: true });

    const name = signatureOf([root, baseUrl, config, drafts, passthrough, mode]);
    this.#workspace = Workspace.claim(join(this.#state, "builds"), name);
    this.#source = new DiskSource(this.#workspace.folder.path);
    this.#pool = new Pool({ folder: this.#workspace.folder, source: this.#source });
    const { memos, last } = this.#workspace.load();
    this.#tree = this.#treeAt(root, memos);
    this.#last = last;
  }

  /** `changed` are absolute paths from a watcher; without them every file is looked at. Throws a `SiteError`. */
  async build(changed?: readonly string[]): Promise<Build> {
    // The site's path may be a symbolic link that now leads elsewhere.
    const root = rootOf(this.options.site);
    if (root !== this.#tree.root) this.#tree = this.#treeAt(root);
    else if (this.#builds > 0) this.#tree = this.#tree.next(changed);
    this.#builds++;
    const { runMode = "build", dryRun } = this.options;
    const outputMode = dryRun ? "dry_run" : "file_system";
    const warnings: Problem[] = [];
    const warn = (problem: Problem): void => void warnings.push(problem);
    try {
      let project = await this.#open(warn);
      this.hasHooks = project.code.hooks !== null;
      const hooks = await loadHooks(project, this.#tree, this.#cache, this.#workspace.folder.path);
      if (this.hasHooks) {
        await hooks.before(runMode, outputMode);
        // A hook may have written any file.
        this.#tree = this.#tree.next();
        project = await this.#open(warn);
      }
      const build = await this.#write(project, warn);
      const result = { ...build, warnings: tidy(warnings) };
      if (this.hasHooks) {
        const release = await openRelease(result);
        await hooks.after(() => hookResults(release, build.contentFolder), runMode, outputMode);
      }
      this.#tree.forgetUnused();
      return result;
    } catch (error) {
      throw error instanceof SiteError ? new SiteError(tidy(error.problems)) : error;
    } finally {
      await this.#pool.stop();
    }
  }

  /** The sources that the last build, even one that failed, looked for beyond the site's folder. Absolute. */
  beyondRoot(): string[] {
    return this.#tree.beyondRoot();
  }

  /** Saves the build cache, and frees the bundles that the last build does not need. It is done on return, so it can run on exit. */
  async close(): Promise<void> {
    if (this.options.dryRun) return rmSync(this.#state, { recursive: true, force: true });
    this.#workspace.save(this.#tree.memos, this.#last);
    this.#workspace.release();
  }

  #treeAt(root: string, memos?: Memos): SourceTree {
    return new SourceTree(root, [resolve(this.options.state), realpathSync(this.#state)], memos);
  }

  #open(warn: (problem: Problem) => void): Promise<Project> {
    const { config, baseUrl, drafts = false, passthrough = [], mode = "build" } = this.options;
    const flags = { config: config && resolve(config), baseUrl, drafts, passthrough, mode };
    return openProject({ ...flags, tree: this.#tree, cache: this.#cache, warn });
  }

  async #write(project: Project, warn: (problem: Problem) => void): Promise<Omit<Build, "warnings">> {
    const [tree, cache, { folder }] = [this.#tree, this.#cache, this.#workspace];
    const { preprocessors } = project.code;
    const loaded = await project.load();
    const site = this.options.isStatic ? withoutEdgeSearch(loaded, warn) : withEdgeSearch(loaded);
    if (!this.#last) this.#pool.expect(site.documents.length);
    const codeModule = await bundleSiteCode(project.code, tree, cache);
    const { digest } = await loadSiteCode(codeModule);
    const epoch = signatureOf([digest, await preprocessorDigest(preprocessors, tree, cache)]);

    const run: Run = {
      site,
      tree,
      folder,
      source: this.#source,
      pool: this.#pool,
      stage: { root: tree.root, cache, folder: folder.path, codeModule, preprocessors, now: Date.now() },
      once: onceByKey(),
      warn,
      progress: this.options.progress ?? (() => {}),
    };
    const earlier = this.#last?.epoch === epoch ? this.#last.timeline : undefined;
    const { id, manifest, timeline, documents, kept } = await writeRelease(run, digest, earlier);
    const bundles = reachableFrom(this.#source, id);
    this.#last = { epoch, timeline, bundles: new Set([...bundles, ...kept]) };

    const pages = documents.filter(({ kind }) => kind === "page").length;
    return {
      id,
      manifest,
      folder: folder.path,
      bundles,
      root: tree.root,
      outside: project.outside,
      codeModule,
      files: site.files,
      contentFolder: site.contentFolder,
      drafts: site.documents.filter(({ draft }) => draft).length,
      isEmpty: isEmpty(site),
      counts: { ...timeline.live.counts, pages, sections: documents.length - pages, files: site.files.length },
    };
  }
}

function rootOf(site: string): string {
  if (statSync(site, { throwIfNoEntry: false })?.isDirectory()) return realpathSync(site);
  throw new SiteError({
    cause: `There is no folder at ${site}`,
    remedy: "Name the site's folder, or start a site with `lazuli init`",
  });
}

/** A home page with no source file is the site's own if its template is. */
function isEmpty({ documents, files, stylesheets, templates }: Site): boolean {
  const isOwnTemplate = (name: string | null): boolean =>
    templates.some((template) => template.name === name && !template.file.startsWith(BUILT_IN));
  const hasPages = documents.some(({ file, template }) => file !== null || isOwnTemplate(template));
  return !hasPages && files.length + stylesheets.length === 0;
}

function onceByKey(): Run["once"] {
  const results = new Map<string, Promise<unknown>>();
  return <T>(key: string, work: () => Promise<T>): Promise<T> => {
    if (!results.has(key)) results.set(key, work());
    return results.get(key) as Promise<T>;
  };
}

/** Each problem once, in the order of files and lines, whichever thread or snapshot met it first. */
function tidy(problems: readonly Problem[]): Problem[] {
  const unique = new Map(problems.map((problem) => [JSON.stringify(problem), problem]));
  return [...unique.values()].sort(byPlace);
}

function byPlace(a: Problem, b: Problem): number {
  const [left, right] = [a.file ?? "", b.file ?? ""];
  if (left !== right) return left < right ? -1 : 1;
  return (a.line ?? 0) - (b.line ?? 0);
}
