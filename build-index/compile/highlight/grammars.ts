import type { IGrammar, IOnigLib } from "shiki/textmate";
import type { BundledLanguageInfo, LanguageRegistration } from "shiki/types";
import { PLAIN } from "../../../worker/core/markdown/code-block.ts";
import { loadOniguruma } from "./oniguruma.ts";

/** A piece of a line, with its scopes, outermost first. */
export interface ScopedToken {
  text: string;
  scopes: readonly string[];
}

/** Names that shiki knows and Zola 0.22 does not. A page must not change with the generator, so they stay unknown. */
const NEWER_THAN_ZOLA =
  /^(actionscript|as3|ahk[12]?|bird2?|chapel|chpl|tscn|tres|gd|just(file)?|nextflow-groovy|nsis|odin|org|pwsh|rbs|ruby-signature|ron|smithy|surrealql|surql)$/;

/** The cost of a line grows faster than its length, so minified code stays plain. */
const LONGEST_LINE = 10_000;

let engine: Promise<IOnigLib> | undefined;

/** shiki's grammars and a site's own. Nothing is loaded until a block needs it. */
export class Grammars {
  /** From every name, in lower case, to the language's own. */
  readonly #names = new Map([PLAIN, "txt", "text", ""].map((name) => [name, PLAIN]));
  readonly #loaded = new Map<string, Promise<IGrammar>>();

  constructor(
    private readonly bundled: readonly BundledLanguageInfo[],
    private readonly extra: readonly LanguageRegistration[],
  ) {
    for (const { id, aliases = [] } of bundled) {
      for (const name of [id, ...aliases]) if (!NEWER_THAN_ZOLA.test(name)) this.#names.set(name, id);
    }
    this.#names.set("cmd", "vb");
    for (const { name } of extra) this.#names.set(name.toLowerCase(), name);
  }

  /** The language that goes by this name: "shellscript" for "bash". */
  resolve(name: string): string | undefined {
    return this.#names.get(name.toLowerCase());
  }

  async tokenize(language: string, lines: readonly string[]): Promise<ScopedToken[][]> {
    const plain = (text: string): ScopedToken[] => (text ? [{ text, scopes: [] }] : []);
    if (language === PLAIN) return lines.map(plain);
    const grammar = await this.#grammar([language, ...(await this.#embedded(language, lines))]);
    let state: Parameters<IGrammar["tokenizeLine"]>[1] = null;
    return lines.map((line) => {
      if (line.length > LONGEST_LINE) return plain(line);
      const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
      state = ruleStack;
      return tokens
        .filter(({ startIndex }) => startIndex < line.length)
        .map(({ startIndex, endIndex, scopes }) => ({ text: line.slice(startIndex, endIndex), scopes }));
    });
  }

  /** Markdown and Vue can hold dozens of languages. Only those that this code names are loaded. */
  async #embedded(language: string, lines: readonly string[]): Promise<string[]> {
    const optional = (await this.#definitions(language)).flatMap((grammar) => grammar.embeddedLangsLazy ?? []);
    if (optional.length === 0) return [];
    const names = lines.map((line) => this.resolve(/(?:```|~~~|lang=["'])([\w+#-]+)/.exec(line)?.[1] ?? ""));
    if (lines.some((line) => /<[a-z!]/i.test(line))) names.push("html-derivative");
    return [...new Set(optional)].filter((name) => names.includes(name));
  }

  /** Each set of languages has a registry to itself, so that no result depends on what was highlighted before it. */
  #grammar(languages: readonly string[]): Promise<IGrammar> {
    const key = languages.join(" ");
    const grammar = this.#loaded.get(key) ?? this.#load(languages);
    this.#loaded.set(key, grammar);
    return grammar;
  }

  async #load(languages: readonly string[]): Promise<IGrammar> {
    engine ??= loadOniguruma();
    const [{ Registry }, onigLib, ...sets] = await Promise.all([
      import("shiki/textmate"),
      engine,
      ...languages.map((language) => this.#definitions(language)),
    ]);
    const byScope = new Map([...sets.flat(), ...this.extra].map((grammar) => [grammar.scopeName, grammar]));
    const main = sets[0]?.findLast(({ name }) => name === languages[0]) as LanguageRegistration;
    byScope.set(main.scopeName, main);
    return new Registry({ onigLib, loadGrammar: (scope) => byScope.get(scope) }).loadGrammar(
      main.scopeName,
    ) as IGrammar;
  }

  /** A language's grammar, after those that it includes. */
  async #definitions(language: string): Promise<LanguageRegistration[]> {
    const own = this.extra.findLast(({ name }) => name === language);
    if (!own) return this.#bundledDefinitions(language);
    const included = JSON.stringify(own).matchAll(/"include":"(?:source|text)\.([\w+-]+)/g);
    const names = new Set(Array.from(included, ([, name = ""]) => this.resolve(name) ?? PLAIN));
    return [...(await Promise.all([...names].map((name) => this.#bundledDefinitions(name)))).flat(), own];
  }

  async #bundledDefinitions(language: string): Promise<LanguageRegistration[]> {
    return (await this.bundled.find(({ id }) => id === language)?.import())?.default ?? [];
  }
}
