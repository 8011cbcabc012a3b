import { LIMITS } from "../../../worker/core/limits.ts";
import { type Problem, problemsOf } from "../../../worker/core/problem.ts";
import type { Settings } from "../../../worker/core/site/settings.ts";
import { BUILT_IN } from "../../../worker/core/site/template-lookup.ts";
import type { TemplateSource } from "../../../worker/core/templates/engine.ts";
import { closest } from "../fields/suggestion.ts";
import { ENGINES, splitName } from "../files/names.ts";
import { References } from "../files/references.ts";
import { listSources } from "../files/sources.ts";
import type { Warn } from "../files/text.ts";
import type { SourceTree } from "../files/tree.ts";
import type { LayoutName } from "./front-matter.ts";
import { readTemplateFile } from "./template-file.ts";

/** The rest of a layouts folder, such as an icon or a script, becomes a template only if something includes it. */
const TEMPLATE_FILE = /\.(html?|xml|json|txt|md|tera2?|mustache|eex|slime)$/i;

/** A site's layouts, partials and shortcodes, with every `layout:` between them resolved. */
export class Layouts {
  readonly #sources = new Map<string, TemplateSource>();
  readonly #files = new Map<string, string | undefined>();
  readonly #missing: LayoutName[] = [];
  readonly #problems: Problem[] = [];
  readonly #references: References;

  constructor(
    private readonly tree: SourceTree,
    private readonly settings: Pick<Settings, "engine" | "layoutFolders">,
    root: string,
    private readonly warn: Warn,
  ) {
    this.#references = new References(tree, settings.layoutFolders, root);
    for (const folder of settings.layoutFolders) {
      for (const file of listSources(tree, folder, warn).filter((path) => TEMPLATE_FILE.test(path))) {
        if (file.startsWith(`${folder}shortcodes/`)) this.#addShortcode(file);
        else this.#add(file, []);
      }
    }
  }

  get isEmpty(): boolean {
    return this.#sources.size === 0;
  }

  /** Whether a layout makes an HTML page of what it wraps. One that is not named, or not found, is built in. */
  makesHtml(layout: LayoutName | undefined): boolean {
    if (layout?.name === false) return false;
    const file = layout && this.#find(layout.name, layout);
    return /^(?:\.html?|\.md)?$/.test(splitName(file ?? "").extension);
  }

  /** The template for a layout that was asked for, or else `fallback`. Null is no layout. */
  named(layout: LayoutName | undefined, fallback: string | null, within: readonly string[] = []): string | null {
    if (!layout) return fallback;
    if (layout.name === false) return null;
    if (layout.name.startsWith(BUILT_IN)) return layout.name;
    const file = this.#find(layout.name, layout);
    if (file === undefined) this.#missing.push(layout);
    else if (within.includes(file) || within.length >= LIMITS.callDepth) this.#refuseCycle(layout, [...within, file]);
    else return this.#add(file, within);
    return fallback;
  }

  /** The site's own template for a role, such as "page.html" or "atom.xml", or else the built-in one. */
  standard(name: string, builtIn = BUILT_IN + name): string {
    const { stem, extension } = splitName(name);
    const bare = extension === ".html" ? ENGINES.map((engine) => `${stem}.${engine}`) : [];
    const spellings = [name, ...ENGINES.map((engine) => `${name}.${engine}`), ...bare];
    const files = this.settings.layoutFolders.flatMap((folder) => spellings.map((spelling) => folder + spelling));
    return files.find((file) => this.#sources.has(file)) ?? builtIn;
  }

  /** Every template that was met, and all that was wrong on the way. */
  finish(): { templates: TemplateSource[]; problems: Problem[] } {
    const templates = [...this.#sources.values()];
    const names = templates.filter(({ name, file }) => name === file).map(({ file }) => splitName(file).stem);
    const [first] = this.#missing;
    if (first && names.length === 0) {
      const cause = `The site has no layouts, so the built-in ones stand in for \`${first.name}\` and any others`;
      this.warn({
        file: first.file,
        line: first.line,
        cause,
        remedy: `Create them in ${this.settings.layoutFolders[0]}`,
      });
      return { templates, problems: this.#problems };
    }
    const missing = this.#missing.map(({ name, ...where }): Problem => {
      const meant = closest(splitName(String(name)).stem, names);
      const remedy = meant ? `Did you mean \`${meant}\`?` : `Create it in ${this.settings.layoutFolders[0]}`;
      return { ...where, cause: `There is no layout \`${name}\``, remedy };
    });
    return { templates, problems: [...this.#problems, ...missing] };
  }

  #find(name: string, where: Omit<Problem, "cause"> = {}): string | undefined {
    if (!this.#files.has(name))
      this.#files.set(
        name,
        this.#attempt(where, () => this.#references.layout(name)),
      );
    return this.#files.get(name);
  }

  #add(file: string, within: readonly string[]): string {
    if (this.#sources.has(file)) return file;
    const read = this.#read(file);
    if (!read) return file;
    const source = { ...read.source };
    this.#sources.set(file, source);
    source.layout = this.named(read.layout, null, [...within, file]) ?? undefined;
    return file;
  }

  #addShortcode(file: string): void {
    const { stem, extension } = splitName(file);
    const name = `shortcodes/${stem}${extension === ".md" ? ".md" : ".html"}`;
    const read = this.#sources.has(name) ? undefined : this.#read(file);
    if (read) this.#sources.set(name, { ...read.source, name });
  }

  #read(file: string): ReturnType<typeof readTemplateFile> | undefined {
    return this.#attempt({ file }, () => readTemplateFile(this.tree, file, this.settings.engine, this.warn));
  }

  #attempt<T>({ file, line }: Omit<Problem, "cause">, work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      this.#problems.push(...problemsOf(error, { file, line }));
      return undefined;
    }
  }

  #refuseCycle({ file, line }: LayoutName, chain: readonly string[]): void {
    const cycle = chain.slice(chain.indexOf(chain.at(-1) as string));
    const cause =
      cycle.length > 1
        ? `Layouts wrap each other in a cycle: ${cycle.join(" → ")}`
        : `Layouts are nested more than ${LIMITS.callDepth} deep`;
    this.#problems.push({ file, line, cause, remedy: "Remove `layout` from the outermost one" });
  }
}
