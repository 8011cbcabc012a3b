import { readdirSync } from "node:fs";
import { STILL } from "../../../worker/core/dialects/elixir.ts";
import { PAGINATED } from "../../../worker/core/site/preludes/still.ts";
import { FINGERPRINTS } from "../../../worker/core/site/preludes/still-links.ts";
import { dict, type Value } from "../../../worker/core/templates/value.ts";
import type { LoadOptions, Project } from "../../model/site.ts";
import type { DataTree } from "../data/data-files.ts";
import type { Fields } from "../fields/fields.ts";
import { readText } from "../files/text.ts";
import type { SourceTree } from "../files/tree.ts";
import { configFileOf, readFolderConfig } from "../folder/config.ts";
import type { Conventions } from "../folder/conventions.ts";
import { openFolderSite } from "../folder/project.ts";
import { codeKeys, earmarkKeys, extended, namedLayout, usualKeys, withData, withLayout } from "./common.ts";
import { readElixirData } from "./data.ts";
import { fieldsOf, inputFolderOf, mixConfigUsing } from "./mix-project.ts";
import { StillFiles } from "./still-files.ts";
import { paginate } from "./still-pagination.ts";
import { expandStylesheets } from "./still-sass.ts";

const OF_A_FOLDER_SITE = /^_layouts$|^_.*\.(?:html|md)$|\.(?:mustache|tera2?)$/;

/** Opens a Mix project that uses Still, or the input folder of one by itself. */
export async function openStillProject(options: LoadOptions): Promise<Project | undefined> {
  const { tree } = options;
  const mix = mixConfigUsing("still", options);
  if (!mix && !isInputFolder(options)) return undefined;
  const file = mix?.file ?? null;
  const own = fieldsOf(mix?.of("still") ?? new Map(), file, options);
  const input = mix ? inputFolderOf(own, "priv/site", tree) : "";
  const keys = new Map([
    ...usualKeys(),
    ...keysFrom(own, tree),
    ...codeKeys(tree, input),
    ...(mix?.of("lazuli") ?? []),
  ]);
  const fields = fieldsOf(keys, file, options);
  const config = readFolderConfig(options, {
    file,
    fields,
    dialect: STILL,
    writtenFor: "github",
    layoutFolders: [`${input}_layouts`],
  });
  const { settings, code } = config;
  const files = new StillFiles(own, { input, isConfigured: mix !== undefined, code }, options);
  const dataFolder = `${input}${own.table("Still.Data").text("folder") ?? "_data"}/`;
  own.check();

  let data: DataTree = new Map();
  const conventions: Conventions = {
    contentFolder: input,
    listings: false,
    skips: (name, path) => name.startsWith("_") || files.isIgnored(path),
    treat: (each) => files.treat(each),
    async adapt(specialFiles) {
      data = await readElixirData(dataFolder, { settings, flat: false }, options);
      const pages = specialFiles.map((special) => withLayout(special, namedLayout(special) ?? { name: false }));
      const paginated = await paginate(pages, { input, settings, code, data }, options);
      data.set(PAGINATED, paginated.items).set(FINGERPRINTS, files.fingerprints);
      return paginated.pages;
    },
  };
  const project = await openFolderSite(options, { ...config, imports: [], conventions });
  const directories = { ...project.directories, data: tree.absolute(dataFolder.slice(0, -1)) };
  return extended({ ...project, directories }, (site) => {
    files.warnOfOmitted();
    return withData({ ...site, stylesheets: expandStylesheets(site, tree) }, () => data);
  });
}

/** A folder that has nothing of a folder site's, and has at its top a layout in Slime or EEx, or a page that uses `@env`. */
function isInputFolder(options: LoadOptions): boolean {
  const { tree } = options;
  if (configFileOf(options) !== null) return false;
  const names = readdirSync(tree.root);
  if (names.some((name) => OF_A_FOLDER_SITE.test(name))) return false;
  const templates = names.filter((name) => /\.(slime|eex)$/.test(name) && tree.isFile(name));
  return templates.some((name) => name.startsWith("_") || tree.read(name).includes("@env"));
}

function keysFrom(own: Fields, tree: SourceTree): Map<string, Value> {
  const keys = dict({ base_url: own.text("base_url") ?? "" });
  // Before it took Earmark, Still had a Markdown library that leaves quotes and bare URLs as they are.
  const isOlder = tree.isFile("mix.lock") && readText(tree, "mix.lock").includes(":still_markdown");
  if (isOlder) keys.set("markdown", earmarkKeys().set("smart_punctuation", false).set("bare_urls", false));
  const isResponsive = own.table("Still.Preprocessor.Markdown").flag("use_responsive_images");
  return isResponsive ? keys.set("images", dict({ responsive_markdown: true })) : keys;
}
