import { hash } from "node:crypto";
import { Regex } from "../../../worker/core/templates/elixir/values.ts";
import { isMatch } from "../../../worker/core/templates/regex/index.ts";
import { isList, type Value } from "../../../worker/core/templates/value.ts";
import type { CodeFiles, LoadOptions } from "../../model/site.ts";
import type { Fields } from "../fields/fields.ts";
import { isMarkdown, splitName } from "../files/names.ts";
import type { Treatment } from "../folder/conventions.ts";
import { hasEexTag } from "./common.ts";

/** The start of a path from the input folder, or a pattern for it. */
type Matcher = Value | undefined;

const IMAGES = /^\.(?:jpe?g|png)$/;
const SASS = /^\.s[ac]ss$/;

/** What Still does with each file of its input folder. */
export class StillFiles {
  /** By path from the input folder. Filled as files are treated. */
  readonly fingerprints = new Map<string, Value>();
  readonly #omitted: string[] = [];
  readonly #copies: { from: Matcher; to?: Value }[];
  readonly #ignored: readonly Value[];
  /** The modules that each extension goes through, where the config says. */
  readonly #chains: [extension: string, modules: string[]][];

  /** With no config to say which files are copied, all are. */
  constructor(
    private readonly own: Fields,
    private readonly site: { input: string; isConfigured: boolean; code: CodeFiles },
    private readonly options: LoadOptions,
  ) {
    this.#copies = entriesAt(own, "pass_through_copy").map((entry) =>
      isList(entry) ? { from: entry[0], to: entry[1] } : { from: entry },
    );
    this.#ignored = entriesAt(own, "ignore_files");
    const chains = own.table("preprocessors");
    this.#chains = chains.keys().map((key) => [key, chains.texts(key) ?? []]);
    this.#warnOfElixir();
  }

  isIgnored(path: string): boolean {
    return this.#ignored.some((matcher) => fits(path.slice(this.site.input.length), matcher));
  }

  treat(file: string): Treatment {
    const { input, isConfigured, code } = this.site;
    const { tree } = this.options;
    const path = file.slice(input.length);
    const copy = this.#copies.find(({ from }) => fits(path, from));
    if (copy) return { copyTo: [typeof copy.to === "string" ? path.replace(String(copy.from), copy.to) : path] };
    const { extension, engine } = splitName(file);
    if (engine || SASS.test(extension) || extension in code.preprocessors) return "usual";
    const chain = this.#chainFor(path, extension);
    const isAsset = extension === ".css" || extension === ".js";
    const has = (step: string): boolean => chain?.includes(`Still.Preprocessor.${step}`) ?? false;
    const runsEex = isAsset || isMarkdown(extension) || has("EEx");
    if (runsEex && hasEexTag(tree, file)) return "template";
    if (isMarkdown(extension) || has("Frontmatter")) return "usual";
    if (isAsset) return { copyTo: [path, ...this.#fingerprinted(file, path, extension)] };
    // The source of a page that only the site's own Elixir can make.
    if (has("AddLayout") && extension !== ".html") return "omitted";
    if (!isConfigured || chain || IMAGES.test(extension)) return { copyTo: [path] };
    this.#omitted.push(file);
    return "omitted";
  }

  warnOfOmitted(): void {
    const [file, ...others] = this.#omitted;
    if (file === undefined) return;
    this.options.warn({
      file,
      cause: `As in Still, this file is not published${others.length > 0 ? `, nor are ${others.length} others` : ""}`,
      remedy: "To publish a file that Still has no preprocessor for, add it to `pass_through_copy`",
    });
  }

  /** A key is an extension, or a pattern, which the config holds as its text. */
  #chainFor(path: string, extension: string): string[] | undefined {
    const found = this.#chains.find(([key]) =>
      key.startsWith("~r/") ? isMatch(path, key.slice(3, -1)) : key === extension,
    );
    return found?.[1];
  }

  /** The path that Still gives it: a hash of the file, which for CSS has lost its indentation and line breaks. */
  #fingerprinted(file: string, path: string, extension: string): string[] {
    if (!this.own.flag("url_fingerprinting")) return [];
    const { tree } = this.options;
    const digest = tree.memo("still fingerprint", file, () => {
      const text = tree.read(file).toString();
      return hash("md5", extension === ".css" ? text.replace(/^ +|\n */g, "") : text, "base64url");
    });
    const fingerprinted = `${path.slice(0, -extension.length)}-${digest}==${extension}`;
    this.fingerprints.set(path, fingerprinted);
    return [fingerprinted];
  }

  #warnOfElixir(): void {
    const { own, site } = this;
    for (const [extension, modules] of this.#chains) {
      const module = modules.find((name) => !name.startsWith("Still."));
      if (!module || SASS.test(extension) || extension in site.code.preprocessors) continue;
      const remedy =
        "If it moves pages, give them a `permalink`. If it makes HTML, write it in TypeScript: " +
        `config :lazuli, preprocessors: %{"${extension}" => "_name.ts"}`;
      own.warn("preprocessors", `The preprocessor ${module} is in Elixir, and is not run`, remedy);
    }
    if (entriesAt(own, "watchers").length > 0 && !site.code.hooks) {
      const remedy = "Run them yourself, or from `before` in _hooks.ts. What they have written is served";
      own.warn("watchers", "The commands in `watchers` are not run", remedy);
    }
  }
}

/** A list, whose tuples come as a map where it holds nothing else. */
function entriesAt(fields: Fields, key: string): readonly Value[] {
  const value = fields.value(key) ?? [];
  if (value instanceof Map) return [...value];
  return isList(value) ? value : [value];
}

function fits(path: string, matcher: Matcher): boolean {
  if (matcher instanceof Regex) return isMatch(path, matcher.pattern);
  return typeof matcher === "string" && path.startsWith(matcher);
}
