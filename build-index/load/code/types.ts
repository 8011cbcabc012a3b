/** The types of a site's own TypeScript: `import type { Helper } from "lazuli"`. */

import type { Data } from "../../../worker/core/site/code.ts";

export type { Data, Helper, Plugin } from "../../../worker/core/site/code.ts";

/** Absolute paths. `output` is where the release is written. */
export interface Directories {
  input: string;
  output: string;
  layouts: string;
  partials: string;
  data: string;
}

export type RunMode = "build" | "watch" | "serve";

/** "dry_run" when the build leaves no release behind. */
export type OutputMode = "file_system" | "dry_run";

/** A rendered route. */
export interface HookResult {
  /** The source, from the site's folder. Null for a route that has none, such as a tag's page. */
  input_path: string | null;
  /** Where `lazuli export` would write it: "blog/hello/index.html". */
  output_path: string;
  url: string;
  /** Rendered when it is read. */
  readonly content: string;
}

/**
 * Runs before every build and rebuild reads its sources, so it may write some.
 *
 * @example
 * export const before: BeforeHook = ({ input }) => writeFile(`${input}/version.txt`, "1.2.0");
 */
export type BeforeHook = (directories: Directories, runMode: RunMode, outputMode: OutputMode) => unknown;

/**
 * Runs after every build that succeeds.
 *
 * @example
 * export const after: AfterHook = (_directories, results) => console.log(`${results.length} pages`);
 */
export type AfterHook = (
  directories: Directories,
  results: HookResult[],
  runMode: RunMode,
  outputMode: OutputMode,
) => unknown;

/** What a loader is told. */
export interface LoaderSite {
  /** The site's folder. Absolute. */
  root: string;
  /** What templates see as `config`. */
  config: { [key: string]: Data };
  /** Global data so far: the data folder, then the imports before this one. */
  data: { [name: string]: Data };
}

/**
 * Makes the data of a `loader` import. The default export of a data file may be one too.
 *
 * @example
 * export const load: Loader = async ({ root }) => JSON.parse(await readFile(`${root}/../stock.json`, "utf8"));
 */
export type Loader = (site: LoaderSite) => unknown;

/**
 * Turns the body of a page into HTML. Its result is cached, so it must depend on its arguments alone.
 *
 * @example
 * export default ((text) => asciidoctor.convert(text)) satisfies Preprocessor;
 */
export type Preprocessor = (text: string, source: { file: string }) => string | Promise<string>;
