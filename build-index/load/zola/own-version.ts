import type { Dialect } from "../../../worker/core/dialects/dialect.ts";
import { ZOLA } from "../../../worker/core/dialects/zola.ts";
import type { Problem } from "../../../worker/core/problem.ts";
import type { LoadOptions } from "../../model/site.ts";
import type { Config } from "../config/config.ts";
import { type ContentFolder, readContent } from "./content.ts";
import { ContentSigns } from "./content-signs.ts";
import { signsInTemplates } from "./template-signs.ts";
import { readByBothVersions, readTemplates, type Templates } from "./templates.ts";
import { chooseDialect, type Sign } from "./version.ts";

/** What a site's config says of its version. */
export interface VersionOptions {
  chosen: Dialect | undefined;
  signs: Sign[];
  /** Whether 0.23 renders this file of the content folder as a template. */
  isTemplated(id: string): boolean;
}

interface Sources {
  config: Config;
  templates: Templates;
  content: ContentFolder;
  problems: Problem[];
}

/** A site as the version of Zola that it was written for reads it. `config` is that for 0.22. */
export function inOwnVersion(
  options: LoadOptions,
  config: Config,
  theme: string | null,
  version: VersionOptions,
): Sources {
  const older = new Attempt(options, config, theme);
  const dialect = version.chosen ?? detect(options, older, version);
  const {
    templates,
    content,
    problems,
    warnings,
    config: own,
  } = dialect === ZOLA ? older : new Attempt(options, forNewerZola(config, dialect), theme);
  for (const warning of warnings) options.warn(warning);
  return { config: own, templates, content, problems };
}

function detect({ tree, warn }: LoadOptions, older: Attempt, version: VersionOptions): Dialect {
  const hasHelpers = older.config.code.helpers.length > 0;
  const signs = [...signsInTemplates(tree, readByBothVersions(older.templates), hasHelpers), ...version.signs];
  const inContent = new ContentSigns(tree, older, version.isTemplated);
  if (signs.length === 0) signs.push(...inContent.ofNewer());
  if (signs.length > 0 && signs.every((sign) => sign.version === "0.23")) signs.push(...inContent.ofOlder());
  return chooseDialect(signs, warn);
}

function forNewerZola(config: Config, dialect: Dialect): Config {
  const { markdown } = config.settings;
  const highlighting = markdown.highlighting && { ...markdown.highlighting, numberedClasses: true as const };
  return {
    ...config,
    settings: { ...config.settings, dialect, engine: "tera2", markdown: { ...markdown, highlighting } },
  };
}

/** The sources as one version reads them. What it finds wrong counts only if that is the site's version. */
class Attempt implements Sources {
  readonly problems: Problem[] = [];
  readonly warnings: Problem[] = [];
  readonly templates: Templates;
  readonly #options: LoadOptions;
  #content: ContentFolder | undefined;

  constructor(
    options: LoadOptions,
    readonly config: Config,
    theme: string | null,
  ) {
    this.#options = { ...options, warn: (warning) => this.warnings.push(warning) };
    const engine = config.settings.dialect === ZOLA ? "tera" : "tera2";
    this.templates = readTemplates(this.#options, theme, engine, this.problems);
  }

  get content(): ContentFolder {
    this.#content ??= readContent(this.#options, this.config, this.problems);
    return this.#content;
  }
}
