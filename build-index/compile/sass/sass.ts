import { posix } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { runInNewContext } from "node:vm";
import {
  type CompileResult,
  compileString,
  deprecations,
  Exception,
  type Importer,
  type SourceSpan,
  type Syntax,
} from "sass";
import { type Problem, problemsOf, SiteError } from "../../../worker/core/problem.ts";
import { fromRoot } from "../../load/files/sources.ts";
import { readText } from "../../load/files/text.ts";
import type { SourceTree } from "../../load/files/tree.ts";
import type { Stylesheet } from "../../model/site.ts";

interface Css {
  css: string;
  warnings: Problem[];
}

/** `sought` are the files that were read or looked for, from the root. It can cross between threads. */
export type SassResult = (Css | { problems: Problem[] }) & { sought: string[] };

/** A stylesheet can loop for ever. */
const LONGEST_SECONDS = 120;
const MISSING_TARGET = "The target selector was not found";

/**
 * Compiles one entry point, compressed as Zola does. Its files are decoded as all other text is.
 * Sass is held at 1.91: later versions order declarations and nested rules unlike Zola, and 2 drops slash division.
 */
export function compileSass(tree: SourceTree, entry: Stylesheet): SassResult {
  const sought = new Set([entry.file]);
  try {
    return { ...compileLeniently(tree, entry, sought), sought: [...sought] };
  } catch (error) {
    return { problems: problemsOf(error, { file: entry.file }), sought: [...sought] };
  }
}

function compileLeniently(tree: SourceTree, entry: Stylesheet, sought: Set<string>): Css {
  try {
    return compile(tree, entry, sought, (text) => text);
  } catch (error) {
    const [problem] = error instanceof SiteError ? error.problems : [];
    if (!problem?.cause.includes(MISSING_TARGET)) throw error;
    // Zola's compiler lets an @extend of a selector that is nowhere pass, and themes have come to rely on that.
    const sheet = compile(tree, entry, sought, (text) =>
      text.replace(/(@extend\s(?:[^;{}!\n]|#\{[^}\n]*\})+?)(?=\s*(?:[;}]|\/\/|$))/gm, "$1 !optional"),
    );
    sheet.warnings.push({ ...problem, cause: "This @extend has no effect, as no rule has its selector" });
    return sheet;
  }
}

function compile(
  tree: SourceTree,
  { file: entry, text: entryText }: Stylesheet,
  sought: Set<string>,
  prepare: (text: string) => string,
): Css {
  const warnings: Problem[] = [];
  const urlOf = (file: string): URL => pathToFileURL(tree.absolute(file));
  const fileOf = (url: URL | string): string => fromRoot(tree, fileURLToPath(url));
  const placeOf = (span?: SourceSpan): Pick<Problem, "file" | "line" | "column"> =>
    span && String(span.url).startsWith("file:")
      ? { file: fileOf(String(span.url)), line: span.start.line + 1, column: span.start.column + 1 }
      : { file: entry };
  // Front matter, which Jekyll wants on a stylesheet, is blanked so that the lines keep their numbers.
  const read = (file: string): string =>
    readText(tree, file, (warning) => warnings.push(warning)).replace(/^---.*\n(?:.*\n)*?---.*/, (matter) =>
      matter.replace(/.+/g, ""),
    );

  const importer: Importer<"sync"> = {
    canonicalize(url) {
      if (!url.startsWith("file:")) return null;
      const file = spellings(fileOf(url)).find((spelling) => sought.add(spelling) && tree.isFile(spelling));
      return file === undefined ? null : urlOf(file);
    },
    load: (url) => ({ contents: prepare(read(fileOf(url))), syntax: syntaxOf(url.pathname) }),
  };

  try {
    const run = (): CompileResult =>
      compileString(prepare(entryText ?? read(entry)), {
        url: urlOf(entry),
        syntax: syntaxOf(entry),
        style: "compressed",
        silenceDeprecations: Object.values(deprecations).filter(({ status }) => status === "active"),
        importer,
        logger: {
          warn(cause, { deprecation, span }) {
            if (!deprecation) warnings.push({ ...placeOf(span), cause });
          },
          debug: (cause, { span }) => void warnings.push({ ...placeOf(span), cause }),
        },
      });
    const { css } = runInNewContext("run()", { run }, { timeout: LONGEST_SECONDS * 1000 }) as CompileResult;
    return { css, warnings };
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_TIMEOUT") {
      const cause = `Sass did not finish within ${LONGEST_SECONDS} seconds`;
      throw new SiteError({ file: entry, cause, remedy: "Look for a loop that never ends" });
    }
    if (error instanceof RangeError)
      throw new SiteError({ file: entry, cause: "A Sass mixin or function calls itself without end" });
    if (!(error instanceof Exception)) throw error;
    throw new SiteError({ ...placeOf(error.span), cause: `Sass: ${error.sassMessage}` });
  }
}

/** The files that `@use "a/b"` may mean, in the order in which Sass tries them. */
function spellings(path: string): string[] {
  const withPartial = (file: string): string[] => [file, posix.join(posix.dirname(file), `_${posix.basename(file)}`)];
  if (/\.(?:s[ac]ss|css)$/i.test(path)) return withPartial(path);
  return [path, `${path}/index`].flatMap((stem) =>
    ["scss", "sass", "css"].flatMap((type) => withPartial(`${stem}.${type}`)),
  );
}

function syntaxOf(file: string): Syntax {
  if (/\.sass$/i.test(file)) return "indented";
  return /\.css$/i.test(file) ? "css" : "scss";
}
