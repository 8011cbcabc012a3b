import { formatOf, parseData } from "../../../worker/core/data/parse.ts";
import { type Problem, problemsOf, SiteError } from "../../../worker/core/problem.ts";
import { fromData } from "../../../worker/core/site/plain-data.ts";
import { keyFor } from "../../../worker/core/site/snake-case.ts";
import { pack, unpack } from "../../../worker/core/templates/packed.ts";
import type { Value } from "../../../worker/core/templates/value.ts";
import { loadScript } from "../code/script.ts";
import type { LoaderSite } from "../code/types.ts";
import { remembered } from "../files/remembered.ts";
import { listSources } from "../files/sources.ts";
import { readText, type Warn } from "../files/text.ts";
import type { SourceTree } from "../files/tree.ts";

export interface DataContext {
  tree: SourceTree;
  cache: string;
  warn: Warn;
  /** What the site's code is told. */
  site(): LoaderSite;
}

export type DataTree = Map<string, Value>;

const SCRIPT = /(?<!\.d)\.m?[jt]s$/i;

/** The data in a folder, nested as its files are, or in one file, under its name. Names are in snake_case. */
export async function readDataFiles(
  path: string,
  context: DataContext,
  except: readonly string[] = [],
): Promise<DataTree> {
  const { tree, warn } = context;
  const single = tree.isFile(path);
  const folder = single ? path.slice(0, path.lastIndexOf("/") + 1) : path.replace(/\/?$/, "/");
  const files = (single ? [path] : listSources(tree, folder, warn))
    .filter((file) => !except.includes(file) && (SCRIPT.test(file) || formatOf(file) !== "plain"))
    .map((file) => ({
      file,
      keys: file
        .slice(folder.length)
        .replace(/\.\w+$/, "")
        .split(/[./]/)
        .map(keyFor),
    }))
    // nav.yml comes before nav/top.yml, which adds to it.
    .sort((a, b) => a.keys.length - b.keys.length);
  if (single && files.length === 0) {
    throw new SiteError({ cause: `${path} is not a data file`, remedy: "Use YAML, TOML, JSON, CSV or TypeScript" });
  }

  const data: DataTree = new Map();
  const owners = new Map<string, string>();
  const problems: Problem[] = [];
  for (const { file, keys } of files) {
    try {
      const name = keys.join(".");
      const owner = owners.get(name);
      if (owner) throw new SiteError({ cause: `This file and ${owner} are both \`${name}\``, remedy: "Rename one" });
      owners.set(name, file);
      setAt(data, keys, SCRIPT.test(file) ? await evaluate(file, context) : readStatic(file, context));
    } catch (error) {
      problems.push(...problemsOf(error, { file }));
    }
  }
  if (problems.length > 0) throw new SiteError(problems);
  return data;
}

/** The maps that `setAt` made. Any other may be shared with a cache, and is copied before it is changed. */
const branches = new WeakSet<DataTree>();

export function setAt(data: DataTree, [key = "", ...rest]: readonly string[], value: Value): void {
  if (rest.length === 0) return void data.set(key, value);
  const found = data.get(key);
  let inner: DataTree = found instanceof Map ? found : new Map();
  if (!branches.has(inner)) inner = new Map(inner);
  branches.add(inner);
  data.set(key, inner);
  setAt(inner, rest, value);
}

function readStatic(file: string, { tree, warn }: DataContext): Value {
  return unpack(remembered(tree, "data", file, warn, (noted) => pack(parse(file, readText(tree, file, noted), noted))));
}

function parse(file: string, text: string, warn: Warn): Value {
  const format = formatOf(file);
  if (format === "yaml") return yamlDocuments(file, text);
  const value = parseData(format, text, { file, warn });
  if (format !== "csv") return value;
  const headers = (value as DataTree).get("headers") as string[];
  const repeated = firstRepeated(headers);
  if (repeated !== undefined) {
    const cause = `Several columns have the header "${repeated}", so only the last of them is kept`;
    warn({ file, cause, remedy: "Give each column a name of its own, in one row" });
  }
  const records = (value as DataTree).get("records") as string[][];
  return records.map((cells) => new Map(headers.map((header, column) => [header, cells[column] ?? null])));
}

function firstRepeated(names: readonly string[]): string | undefined {
  const seen = new Set<string>();
  for (const name of names) {
    if (seen.has(name)) return name;
    seen.add(name);
  }
  return undefined;
}

/** Several documents in one file make a list. */
function yamlDocuments(file: string, text: string): Value {
  const documents: Value[] = [];
  let firstLine = 1;
  for (const part of text.startsWith("%") ? [text] : text.split(/^(?=---\s)/m)) {
    const value = parseData("yaml", part, { file, firstLine });
    if (value !== null) documents.push(value);
    firstLine += part.split("\n").length - 1;
  }
  return documents.length > 1 ? documents : (documents[0] ?? null);
}

/** Its default export, or what that returns, or else its named exports. */
async function evaluate(file: string, { tree, cache, site }: DataContext): Promise<Value> {
  const script = await loadScript(file, tree, cache, true);
  const { default: main, ...named } = script.exports;
  if (typeof main === "function") return fromData(await script.call("The data file", main, site()));
  return fromData(
    (await main) ?? Object.fromEntries(Object.entries(named).filter(([, value]) => typeof value !== "function")),
  );
}
