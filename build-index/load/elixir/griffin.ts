import { GRIFFIN } from "../../../worker/core/dialects/elixir.ts";
import { positionAt } from "../../../worker/core/problem.ts";
import { ALL_PAGES, FUNCTION_PREFIX } from "../../../worker/core/site/preludes/griffin.ts";
import { BUILT_IN } from "../../../worker/core/site/template-lookup.ts";
import { Fn } from "../../../worker/core/templates/elixir/values.ts";
import type { TemplateSource } from "../../../worker/core/templates/engine.ts";
import { dict, type Value } from "../../../worker/core/templates/value.ts";
import type { LoadOptions, Project } from "../../model/site.ts";
import { griffinLayouts } from "../builtins/index.ts";
import type { Fields } from "../fields/fields.ts";
import { isMarkdown, splitName } from "../files/names.ts";
import { readText } from "../files/text.ts";
import type { SourceTree } from "../files/tree.ts";
import { type FolderConfig, readFolderConfig } from "../folder/config.ts";
import type { Conventions } from "../folder/conventions.ts";
import { openFolderSite } from "../folder/project.ts";
import type { SpecialFile } from "../folder/special-file.ts";
import { codeKeys, extended, hasEexTag, namedLayout, usualKeys, withData, withLayout } from "./common.ts";
import { readElixirData } from "./data.ts";
import { passthroughCopies, withToolOutput } from "./griffin-copies.ts";
import { fieldsOf, folderAt, inputFolderOf, mixConfigUsing } from "./mix-project.ts";

export async function openGriffinProject(options: LoadOptions): Promise<Project | undefined> {
  const mix = mixConfigUsing("griffin_ssg", options);
  if (!mix) return undefined;
  const { tree } = options;
  const own = fieldsOf(mix.of("griffin_ssg"), mix.file, options);
  const input = inputFolderOf(own, "src", tree);
  const [layouts, data] = [folderAt(own, "layouts", "lib/layouts", tree), folderAt(own, "data", "data", tree)];
  const keys = new Map([...usualKeys(), ...collectionKeys(own), ...codeKeys(tree, input), ...mix.of("lazuli")]);
  const fields = fieldsOf(keys, mix.file, options);
  const usual = readFolderConfig(options, {
    file: mix.file,
    fields,
    dialect: GRIFFIN,
    writtenFor: "github",
    layoutFolders: [layouts.slice(0, -1)],
  });
  const config: FolderConfig = {
    ...usual,
    passthrough: [...usual.passthrough, ...passthroughCopies(own)],
    conventions: await conventionsOf(own, input, tree),
  };
  if (own.has("hooks") && !config.code.hooks) {
    own.warn(
      "hooks",
      "Hooks in Elixir are not run",
      "Export `before` and `after` from _hooks.ts: see docs/extending.md",
    );
  }
  const functions = ["filters", "shortcodes"].flatMap((key) => functionTemplates(own.table(key), tree));
  own.check();

  const project = await openFolderSite(options, config);
  const directories = { ...project.directories, data: tree.absolute(data.slice(0, -1)) };
  return extended({ ...project, directories }, async (site) => {
    const globals = await readElixirData(data, { settings: site.settings, flat: true }, options);
    const templates = [...site.templates, ...griffinLayouts(), ...functions];
    const whole = withToolOutput({ ...site, templates, searchFolders: [input, ""] }, own, mix, options);
    return withData(whole, (documents) => {
      const pages = documents.filter(({ kind }) => kind === "page").map(({ id }) => id);
      return [...globals, [ALL_PAGES, pages]];
    });
  });
}

/** Only the collections that the config declares have pages. */
function collectionKeys(own: Fields): [string, Value][] {
  const declared = own.table("collections");
  const layouts = dict({ list_layout: `${BUILT_IN}griffin/list.eex`, show_layout: `${BUILT_IN}griffin/show.eex` });
  const collections = declared
    .keys()
    .map((name) => [name, new Map([...layouts, ...declared.table(name).data])] as const);
  const keys: [string, Value][] = [["collections", new Map(collections)]];
  return declared.has("tags") ? [...keys, ["taxonomies", []]] : keys;
}

async function conventionsOf(own: Fields, input: string, tree: SourceTree): Promise<Conventions> {
  const { default: picomatch } = await import("picomatch");
  const gitignore = tree.isFile(".gitignore") ? readText(tree, ".gitignore").split("\n") : [];
  const patterns = [...(own.texts("ignore") ?? []), own.text("output") ?? "_site", "deps", ...gitignore];
  const globs = patterns.map((line) => line.trim().replace(/^\/|\/$/g, "")).filter((line) => /^[^#!]/.test(line));
  const isIgnored = picomatch(globs);
  return {
    contentFolder: input,
    listings: false,
    skips: (name, path) => name.startsWith("_") || isIgnored(path),
    treat(file) {
      const { extension, engine } = splitName(file);
      if (engine) return "usual";
      if (!isMarkdown(extension)) return "omitted";
      return hasEexTag(tree, file) ? "template" : "usual";
    },
    adapt: (specialFiles) => specialFiles.map((special) => withLayout(special, layoutOf(special))),
  };
}

function layoutOf(special: SpecialFile): NonNullable<SpecialFile["layout"]> {
  const { extension } = splitName(special.permalink ?? special.file);
  const isPage = ["", ".html"].includes(extension) || isMarkdown(extension);
  return namedLayout(special) ?? { name: isPage && `${BUILT_IN}griffin/page.eex` };
}

/** The config's functions run as templates do, so the Worker gets them as templates. */
function functionTemplates(functions: Fields, tree: SourceTree): TemplateSource[] {
  return [...functions.data].flatMap(([name, fn]): TemplateSource[] => {
    if (!(fn instanceof Fn) || !fn.origin) return [];
    const { file, span } = fn.origin;
    const config = readText(tree, file);
    const text = `<%= apply(${config.slice(...span)}, @arguments) %>`;
    const firstLine = positionAt(config, span[0]).line;
    return [{ name: FUNCTION_PREFIX + name, file, engine: "eex", autoescape: false, text, firstLine }];
  });
}
