import { FOLDER } from "../../../worker/core/dialects/folder.ts";
import { dict, type Value } from "../../../worker/core/templates/value.ts";
import { fileKey } from "../../model/document-paths.ts";
import type { Document, LoadOptions, PlainFile, Project, Site } from "../../model/site.ts";
import { openConfig } from "../config/config.ts";
import { FOLDER_CONFIG_FILES } from "../config/file-names.ts";
import { extended } from "../elixir/common.ts";
import { listSources } from "../files/sources.ts";
import { readFolderConfig } from "../folder/config.ts";
import { openFolderSite } from "../folder/project.ts";
import { assetPictures, type FolderFiles } from "./asset-pictures.ts";
import { conventionsOf } from "./conventions.ts";
import type { Generator } from "./generator.ts";
import { type Recognised, recogniseGenerator } from "./recognise.ts";

/** For layouts of ours, since the other generator may have its own in _layouts/. */
const LAYOUTS = "_lazuli";

/** A project of another generator: its pages and files, in the built-in theme. */
export async function openGeneratorProject(options: LoadOptions): Promise<Project | undefined> {
  const recognised = recogniseGenerator(options);
  if (!recognised) return undefined;
  const { tool } = recognised.generator;
  const file =
    (tool === "jekyll" ? ["_config.toml"] : FOLDER_CONFIG_FILES).find((name) => options.tree.isFile(name)) ?? null;
  const fields = openConfig(options.tree, file, options.warn);
  for (const [key, value] of configKeys(recognised.generator)) {
    if (value !== undefined && !fields.data.has(key)) fields.data.set(key, value);
  }
  // These two keep their own data in _data/.
  const sharesData = tool === "jekyll" || tool === "eleventy";
  const usual = readFolderConfig(options, {
    file,
    fields,
    dialect: FOLDER,
    layoutFolders: [LAYOUTS],
    writtenFor: tool,
  });
  const imports = sharesData && !fields.has("data") ? [] : usual.imports;
  const conventions = conventionsOf(recognised, usual, options.warn);
  const project = await openFolderSite(options, { ...usual, imports, conventions });
  return extended(project, (site) => {
    const fixed = publicFiles(recognised, options);
    const assets = filesIn(recognised.generator.assetsFolder, recognised, options);
    return withFiles(site, (documents) => [...fixed, ...assetPictures(documents, assets, options.tree)]);
  });
}

function configKeys({ title, description, language, taxonomies = [], feed }: Generator): [string, Value | undefined][] {
  return [
    ["title", title],
    ["description", description],
    ["default_language", language && /^[a-z]{2,3}(?:-\w+)*$/i.test(language) ? language : undefined],
    ["collections", new Map(taxonomies.map((name) => [name, dict({})]))],
    ["feed_filenames", feed && ["atom.xml", feed]],
  ];
}

function publicFiles(recognised: Recognised, options: LoadOptions): PlainFile[] {
  const { folder, available } = filesIn(recognised.generator.publicFolder, recognised, options);
  return Array.from(available, (file) => ({ file, path: fileKey(file.slice(folder.length)) }));
}

/** A folder of the project and its files, all from the folder that the user named. */
function filesIn(name: string | undefined, { project }: Recognised, { tree, warn }: LoadOptions): FolderFiles {
  if (!name || name.startsWith("..")) return { folder: "", available: new Set() };
  const folder = name.startsWith(project.named) ? name.slice(project.named.length) : project.prefix + name;
  const files = listSources(tree, folder, warn, (each) => /^(?:_redirects|_headers|CNAME)$/.test(each));
  return { folder, available: new Set(files) };
}

/** A page, or a file beside the pages, keeps its path. */
function withFiles(site: Site, filesFor: (documents: readonly Document[]) => PlainFile[]): Site {
  const taken = new Set([...site.documents.filter(({ file }) => file !== null), ...site.files].map(({ path }) => path));
  const added = (documents: readonly Document[]): PlainFile[] =>
    filesFor(documents).filter(({ path }) => !taken.has(path));
  return {
    ...site,
    files: [...site.files, ...added(site.documents)],
    contentAt(time) {
      const content = site.contentAt(time);
      return { ...content, files: [...content.files, ...added(content.documents)] };
    },
  };
}
