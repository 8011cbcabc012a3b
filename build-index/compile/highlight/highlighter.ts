import { hash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { type CodeBlock, PLAIN, readAnnotations } from "../../../worker/core/markdown/code-block.ts";
import type { Highlighting } from "../../../worker/core/markdown/settings.ts";
import { messageOf, type Problem, SiteError } from "../../../worker/core/problem.ts";
import type { SourceTree } from "../../load/files/tree.ts";
import { VERSION } from "../../package.ts";
import { writeWhole } from "../../write-whole.ts";
import { type Extras, readExtras } from "./extras.ts";
import { Grammars } from "./grammars.ts";
import { CodeWriter } from "./markup.ts";
import { loadThemes, themeNames } from "./theme.ts";

/** Each build looks at the extras once. Compiled grammars are dear, so they outlive it if nothing has changed. */
const byBuild = new WeakMap<SourceTree, Promise<Highlighter>>();
let latest: { setup: string; highlighter: Promise<Highlighter> } | undefined;

export function highlighterFor(highlighting: Highlighting, tree: SourceTree): Promise<Highlighter> {
  const known = byBuild.get(tree);
  if (known) return known;
  const extras = readExtras(highlighting, tree);
  const shiki = (createRequire(import.meta.url)("shiki/package.json") as { version: string }).version;
  const setup = JSON.stringify([VERSION, shiki, highlighting, extras.digest]);
  if (latest?.setup !== setup) latest = { setup, highlighter: load(highlighting, extras, setup) };
  byBuild.set(tree, latest.highlighter);
  return latest.highlighter;
}

export function unknownLanguage(language: string): Problem {
  return {
    cause: `There is no grammar for the language \`${language}\``,
    remedy: "Correct the name, write `text` for plain text, or add a grammar to extra_grammars",
  };
}

async function load(highlighting: Highlighting, extras: Extras, setup: string): Promise<Highlighter> {
  const [{ bundledLanguagesInfo }, themes] = await Promise.all([
    import("shiki/langs"),
    loadThemes(themeNames(highlighting), extras.themes),
  ]);
  return new Highlighter(
    new Grammars(bundledLanguagesInfo, extras.grammars),
    new CodeWriter(highlighting, themes),
    setup,
  );
}

class Highlighter {
  /** `setup` stands for everything but the block that decides its HTML. */
  constructor(
    private readonly grammars: Grammars,
    private readonly markup: CodeWriter,
    private readonly setup: string,
  ) {}

  knows(language: string): boolean {
    return this.grammars.resolve(language) !== undefined;
  }

  /** A block in an unknown language is plain text. Results are kept below the folder `cache`. */
  async html({ info, code }: CodeBlock, cache: string): Promise<string> {
    const annotations = readAnnotations(info);
    const language = this.grammars.resolve(annotations.language) ?? PLAIN;
    const lines = code === "" ? [] : code.replace(/\n$/, "").split("\n");
    const render = async (): Promise<string> => {
      const tokens = await this.grammars.tokenize(language, lines).catch((error: unknown) => {
        throw new SiteError({ cause: `The grammar for \`${language}\` is faulty: ${messageOf(error)}` });
      });
      return this.markup.block(language, tokens, annotations);
    };
    if (language === PLAIN) return render();
    const path = join(cache, "highlight", hash("sha1", `${this.setup}\n${info}\n${code}`));
    if (existsSync(path)) return readFileSync(path, "utf8");
    const html = await render();
    writeWhole(path, html);
    return html;
  }
}
