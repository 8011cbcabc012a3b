import { type Problem, problemsOf } from "../../../worker/core/problem.ts";
import { fileKey } from "../../model/document-paths.ts";
import type { LoadOptions, PlainFile } from "../../model/site.ts";
import { remembered } from "../files/remembered.ts";
import { isTooling, listSources } from "../files/sources.ts";
import type { FolderConfig } from "./config.ts";
import { passthroughFiles } from "./passthrough.ts";
import { type ReadingRules, readSpecialFile, type SpecialFile } from "./special-file.ts";

/** A site's files by what becomes of them. Meta files are in none of these. */
export interface Survey {
  specialFiles: SpecialFile[];
  stylesheets: PlainFile[];
  plain: string[];
  passthrough: PlainFile[];
  problems: Problem[];
}

const OF_MIX = /^(?:deps|mix\.lock)$|\.exs?$/;
const SASS = /\.s[ac]ss$/i;

/** `themed` says whether the built-in theme presents the site. */
export async function surveyFiles(config: FolderConfig, { tree, warn }: LoadOptions, themed: boolean): Promise<Survey> {
  const survey: Survey = { specialFiles: [], stylesheets: [], plain: [], passthrough: [], problems: [] };
  const copied = new Map<string, PlainFile>();
  for (const passthrough of config.passthrough) {
    const files = await passthroughFiles(passthrough, tree, warn).catch((error) => {
      survey.problems.push(...problemsOf(error));
      return [];
    });
    for (const file of files) copied.set(file.file, file);
  }
  survey.passthrough = [...copied.values()];

  const { dialect, engine, taxonomies } = config.settings;
  const collections = [...new Set(taxonomies.map(({ name }) => name))];
  const { contentFolder, skips, treat, adapt, book } = config.conventions;
  const preprocessed = Object.keys(config.code.preprocessors);
  const verbatim = !dialect.templates.impliedFrontMatter;
  const rules: ReadingRules = { verbatim, engine, collections, preprocessed, themed, foreign: book !== undefined };
  const readerFor = (reading: ReadingRules): ((file: string) => SpecialFile | null) => {
    const memo = `entry ${JSON.stringify(reading)}`;
    return (file) => remembered(tree, memo, file, warn, (noted) => readSpecialFile(tree, file, reading, noted));
  };
  const readers = {
    usual: readerFor(rules),
    template: readerFor({ ...rules, templated: true }),
  };
  const isMixProject = tree.isFile("mix.exs");
  const machinery = machineryOf(config);
  const skip = (name: string, path: string): boolean =>
    skips(name, path) ||
    isTooling(name) ||
    (isMixProject && OF_MIX.test(path)) ||
    machinery.has(path) ||
    copied.has(path) ||
    config.ignoredContent(path);

  const add = (file: string): void => {
    const treatment = treat(file);
    if (treatment === "omitted") return;
    if (typeof treatment === "object") {
      survey.passthrough.push(...treatment.copyTo.map((path) => ({ file, path: fileKey(path) })));
    } else if (SASS.test(file)) {
      survey.stylesheets.push({ file, path: fileKey(file.slice(contentFolder.length).replace(SASS, ".css")) });
    } else {
      const special = readers[treatment](file);
      if (special) survey.specialFiles.push(special);
      else survey.plain.push(file);
    }
  };
  for (const file of listSources(tree, contentFolder, warn, skip)) {
    try {
      add(file);
    } catch (error) {
      survey.problems.push(...problemsOf(error, { file }));
    }
  }
  return { ...survey, specialFiles: await adapt(survey.specialFiles) };
}

/** What the config names as part of the site's workings is meta, with or without an underscore. */
function machineryOf({ file, code, settings, imports }: FolderConfig): Set<string | null> {
  return new Set([
    file,
    code.hooks,
    ...code.helpers,
    ...code.plugins,
    ...Object.values(code.preprocessors),
    ...settings.layoutFolders.map((folder) => folder.slice(0, -1)),
    ...imports.filter(({ type }) => type !== "collection").map(({ path }) => path),
  ]);
}
