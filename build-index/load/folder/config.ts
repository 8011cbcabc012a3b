import { posix, relative } from "node:path";
import type { Dialect } from "../../../worker/core/dialects/dialect.ts";
import { FOLDER } from "../../../worker/core/dialects/folder.ts";
import { SiteError } from "../../../worker/core/problem.ts";
import type { Value } from "../../../worker/core/templates/value.ts";
import type { LoadOptions } from "../../model/site.ts";
import type { ConfigDefaults } from "../config/config.ts";
import { type Config, openConfig, readConfig } from "../config/config.ts";
import type { Tool } from "../config/extensions.ts";
import { FOLDER_CONFIG_FILES } from "../config/file-names.ts";
import { type Import, readImports } from "../data/imports.ts";
import type { Fields } from "../fields/fields.ts";
import type { SourceTree } from "../files/tree.ts";
import { type Collection, readCollection } from "./collections.ts";
import { type Conventions, FOLDER_CONVENTIONS } from "./conventions.ts";
import type { Passthrough } from "./passthrough.ts";

export const DATA_FOLDER = "_data";

const PAGINATE_BY = 20;

/** Dragon's keys for where it writes, and which Dragon that is. */
const IDLE_KEYS = ["version", "build", "staging"];

const DEFAULTS: Omit<ConfigDefaults, "taxonomies"> = {
  engine: "mustache",
  brokenAnchors: "warn",
  markdown: {
    alerts: true,
    bottomFootnotes: true,
    themes: { light: "github-light-default", dark: "github-dark-default" },
  },
  feeds: true,
  feedLimit: 50,
  ownTable: false,
};

export interface FolderConfig extends Pick<Config, "settings" | "code" | "ignoredContent"> {
  /** From the root. */
  file: string | null;
  title: string | undefined;
  collections: Collection[];
  imports: Import[];
  passthrough: Passthrough[];
  /** For the listings that set nothing themselves. */
  paginateBy: number | null;
  conventions: Conventions;
}

/** A config in a folder site's keys. Another generator's loader translates its own into one. */
export interface ConfigSource {
  /** From the root. */
  file: string | null;
  fields: Fields;
  dialect: Dialect;
  /** Where layouts are unless `layouts` says, without final slashes. */
  layoutFolders: string[];
  /** Whose Markdown the pages are in. Without it, they get no extensions. */
  writtenFor?: Tool;
}

/** The file that the options name, or the usual one. Null if there is none. */
export function configFileOf({ tree, config }: LoadOptions): string | null {
  return config ? relative(tree.root, config).replaceAll("\\", "/") : findConfig(tree);
}

export function openFolderConfig(options: LoadOptions): ConfigSource {
  const file = configFileOf(options);
  const layoutFolders = file?.endsWith("_dragon.yml") ? ["_lib/layout", "_layouts"] : ["_layouts"];
  const fields = openConfig(options.tree, file, options.warn);
  return { file, fields, dialect: FOLDER, layoutFolders, writtenFor: "github" };
}

export function readFolderConfig(options: LoadOptions, source = openFolderConfig(options)): FolderConfig {
  const { tree } = options;
  const { file, fields, dialect, layoutFolders, writtenFor } = source;
  for (const key of IDLE_KEYS) fields.value(key);
  translateDragonPlugins(fields.data);

  const declared = fields.table("collections");
  const taxonomies = ["tags", ...declared.keys()];
  const defaults = { ...DEFAULTS, taxonomies, markdown: { ...DEFAULTS.markdown, writtenFor } };
  const { settings, code, lazuli, ignoredContent } = readConfig(fields, options, dialect, defaults);
  const config: FolderConfig = {
    file,
    code,
    ignoredContent,
    settings: {
      ...settings,
      layoutFolders: layoutFoldersOf(lazuli, tree, layoutFolders),
      // A file's name is its URL, unless the site asks for slugs.
      slugs: fields.table("slugify").has("paths") ? settings.slugs : { ...settings.slugs, paths: "off" },
    },
    title: fields.text("title"),
    collections: declared.keys().map((name) => readCollection(name, declared.table(name))),
    imports: withDataFolder(readImports(lazuli), tree),
    passthrough: [
      ...["passthrough", "passthrough_copies"].flatMap((key) =>
        (lazuli.texts(key) ?? []).map((pattern) => ({ pattern, ...lazuli.where(key) })),
      ),
      ...options.passthrough.map((pattern) => ({ pattern })),
    ],
    paginateBy: (lazuli.count("paginate_by") ?? PAGINATE_BY) || null,
    conventions: FOLDER_CONVENTIONS,
  };
  fields.warnOfUnread();
  fields.check();
  return config;
}

function findConfig(tree: SourceTree): string | null {
  const [file = null, second] = FOLDER_CONFIG_FILES.filter((name) => tree.isFile(name));
  if (second === undefined) return file;
  throw new SiteError({
    file: second,
    cause: `The site has two config files, ${file} and ${second}`,
    remedy: "Keep one",
  });
}

/** Dragon lists `{when, module}`. Its own plugins, Markdown and Redirect, are always on here. */
function translateDragonPlugins(config: Map<string, Value>): void {
  const plugins = config.get("plugins");
  if (!Array.isArray(plugins)) return;
  const files: Value[] = plugins.map((plugin) => (plugin instanceof Map ? (plugin.get("module") ?? plugin) : plugin));
  config.set(
    "plugins",
    files.filter((file) => !/^(Elixir\.)?Dragon\.Plugin\.(Markdown|Redirects?)$/.test(String(file))),
  );
}

function layoutFoldersOf(fields: Fields, tree: SourceTree, usual: readonly string[]): string[] {
  const named = fields.texts("layouts")?.map((folder) => posix.normalize(`./${folder}/`));
  for (const folder of named ?? []) {
    if (folder === "./" || /^(\.\.\/)+$/.test(folder) || !tree.stat(folder)?.isDirectory()) {
      fields.fail(
        "layouts",
        `\`layouts\` names ${folder}, which is not a folder of its own`,
        "Give one from the site's folder",
      );
    }
  }
  return named?.length ? named : usual.map((folder) => `${folder}/`);
}

/** The usual folder is read first, unless an import says what to do with it. */
function withDataFolder(imports: Import[], tree: SourceTree): Import[] {
  const isImplied = tree.stat(DATA_FOLDER)?.isDirectory() && !imports.some(({ path }) => path === DATA_FOLDER);
  return isImplied ? [{ type: "file", path: DATA_FOLDER, into: [], where: {} }, ...imports] : imports;
}
