import { posix } from "node:path";
import { type Problem, problemsOf, SiteError } from "../../../worker/core/problem.ts";
import { fromData, toData } from "../../../worker/core/site/plain-data.ts";
import type { Settings } from "../../../worker/core/site/settings.ts";
import { keyFor, withSnakeKeys } from "../../../worker/core/site/snake-case.ts";
import { unpack } from "../../../worker/core/templates/packed.ts";
import type { Document, LoadOptions, Site } from "../../model/site.ts";
import { loadScript } from "../code/script.ts";
import type { LoaderSite } from "../code/types.ts";
import type { Fields } from "../fields/fields.ts";
import { isDotPath } from "../files/sources.ts";
import { type Addition, collectionImport } from "./collection-import.ts";
import { type DataContext, type DataTree, readDataFiles, setAt } from "./data-files.ts";

/** One entry of the config's `data`. */
export interface Import {
  type: "file" | "collection" | "loader";
  /** From the root, without a final slash. */
  path: string;
  /** The names that its data goes under, outermost first. */
  into: string[];
  /** Which names of a collection's files count. */
  only?: RegExp;
  where: Pick<Problem, "file" | "line">;
}

export function readImports(config: Fields): Import[] {
  const named = config.value("data");
  // Griffin names one folder.
  if (typeof named === "string") return [{ type: "file", path: tidy(named), into: [], where: config.where("data") }];
  return config.tables("data").flatMap((fields): Import[] => {
    const type = fields.oneOf("type", ["file", "collection", "loader"]) ?? "file";
    const [path, into, only] = [fields.text("path"), fields.text("into"), patternAt(fields, "only")];
    if (!path) fields.fail("type", "This import has no `path`", "Name its file or folder, from the site's folder");
    if (!into && type !== "file")
      fields.fail("type", `A ${type} import needs \`into\``, "Name the variable that gets its data");
    const names = (into ?? "").split(/[./]/).filter((name) => name !== "");
    return path ? [{ type, path: tidy(path), into: names.map(keyFor), only, where: fields.where("path") }] : [];
  });
}

/**
 * Runs the imports in order. A later one replaces what an earlier one put under the same name. The schedule that it
 * returns is the site's, with the times of collected files that are no pages.
 */
export async function loadImports(
  imports: readonly Import[],
  site: Pick<Site, "settings" | "documents" | "schedule" | "contentAt">,
  options: Pick<LoadOptions, "tree" | "cache" | "warn">,
): Promise<Pick<Site, "data" | "schedule">> {
  const additions: Addition[] = [];
  const schedule = [...site.schedule];
  const data = (published: readonly Document[], ...times: number[]): DataTree => {
    const tree: DataTree = new Map();
    for (const [into, value] of additions.flatMap((addition) => addition(published, times))) setAt(tree, into, value);
    return tree;
  };
  // Code runs once a build, so it sees only the pages that are out now and will stay so.
  const context = dataContext(site.settings, options, () => {
    const [now, last] = [Date.now(), Number.MAX_SAFE_INTEGER];
    const lasting = new Set(site.contentAt(last).documents.map(({ id }) => id));
    return data(
      site.contentAt(now).documents.filter(({ id }) => lasting.has(id)),
      now,
      last,
    );
  });
  const loaders = imports.filter(({ type }) => type === "loader").map(({ path }) => path);
  const problems: Problem[] = [];
  for (const entry of imports) {
    try {
      checkPath(entry, context);
      if (entry.type === "file") additions.push(await fileImport(entry, context, loaders));
      else if (entry.type === "loader") additions.push(await loaderImport(entry, context));
      else {
        const collection = await collectionImport(entry, site, context);
        additions.push(collection.addition);
        schedule.push(...collection.schedule);
      }
    } catch (error) {
      problems.push(...problemsOf(error, entry.where));
    }
  }
  if (problems.length > 0) throw new SiteError(problems);
  return { data, schedule };
}

export function dataContext(
  settings: Settings,
  { tree, cache, warn }: Omit<DataContext, "site">,
  soFar: () => DataTree,
): DataContext {
  const site = (): LoaderSite => ({
    root: tree.root,
    config: toData(unpack(settings.languages[0]?.config ?? null)) as LoaderSite["config"],
    data: toData(withSnakeKeys(soFar())) as LoaderSite["data"],
  });
  return { tree, cache, warn, site };
}

async function fileImport({ path, into }: Import, context: DataContext, loaders: readonly string[]): Promise<Addition> {
  const data = await readDataFiles(path, context, loaders);
  const isWhole = into.length > 0 && context.tree.isFile(path);
  return () => Array.from(data, ([name, value]) => [isWhole ? into : [...into, name], value]);
}

async function loaderImport({ path, into }: Import, { tree, cache, site }: DataContext): Promise<Addition> {
  const script = await loadScript(path, tree, cache, true);
  const value = fromData(await script.call("The loader's `load`", script.exports.load, site()));
  return () => [[into, value]];
}

function checkPath({ path, type }: Import, { tree }: DataContext): void {
  if (!tree.stat(path)) {
    throw new SiteError({
      cause: `The import's path ${path} does not exist`,
      remedy: "Give it from the site's folder",
    });
  }
  if (isDotPath(path)) throw new SiteError({ cause: `${path} is a dotfile, which no release may hold` });
  if (type === "collection" && tree.isFile(path)) {
    throw new SiteError({
      cause: `${path} is a file, but a collection is a folder`,
      remedy: "Name the folder that holds its members",
    });
  }
}

function patternAt(fields: Fields, key: string): RegExp | undefined {
  const source = fields.text(key);
  try {
    return source === undefined ? undefined : new RegExp(source);
  } catch {
    fields.fail(key, `${fields.name(key)} is not a valid regular expression`);
    return undefined;
  }
}

function tidy(path: string): string {
  return posix.normalize(`./${path}/`).slice(0, -1);
}
