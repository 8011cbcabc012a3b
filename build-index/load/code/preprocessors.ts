import { SiteError } from "../../../worker/core/problem.ts";
import type { CodeFiles } from "../../model/site.ts";
import type { SourceTree } from "../files/tree.ts";
import { buildScript, loadScript, type Script } from "./script.ts";

type Preprocessors = CodeFiles["preprocessors"];

/** A tree lasts for one build, and so does what was loaded through it. */
const loaded = new WeakMap<SourceTree, Map<string, Promise<Script>>>();

/** Turns `text`, the body of `file`, into HTML with the site's preprocessor for `extension`. */
export async function preprocess(
  preprocessors: Preprocessors,
  tree: SourceTree,
  cache: string,
  extension: string,
  text: string,
  file: string,
): Promise<string> {
  const source = preprocessors[extension] as string;
  const scripts = loaded.get(tree) ?? new Map<string, Promise<Script>>();
  const loading = scripts.get(source) ?? loadScript(source, tree, cache);
  loaded.set(tree, scripts.set(source, loading));
  const script = await loading;
  const html = await script.call(`The preprocessor of ${file}`, script.exports.default, text, { file });
  if (typeof html === "string") return html;
  throw new SiteError({
    file: source,
    cause: `The preprocessor of ${file} did not return a string`,
    remedy: "Return HTML",
  });
}

/** Changes when any preprocessor does, or a file that one imports. */
export async function preprocessorDigest(
  preprocessors: Preprocessors,
  tree: SourceTree,
  cache: string,
): Promise<string> {
  const digests = Object.entries(preprocessors).map(
    async ([extension, file]) => `${extension}:${(await buildScript(file, tree, cache)).digest}`,
  );
  return (await Promise.all(digests)).join();
}
