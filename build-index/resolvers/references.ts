import { SiteError } from "../../worker/core/problem.ts";
import type { Reference } from "../../worker/core/resources/references.ts";
import {
  dataFilesResource,
  frontMatterResource,
  missingPartialResource,
  missingPathResource,
  modifiedResource,
  templateResource,
} from "../../worker/core/resources/references.ts";
import { parseTemplate } from "../../worker/core/templates/engines.ts";
import { pack } from "../../worker/core/templates/packed.ts";
import { readDataFiles } from "../load/data/data-files.ts";
import { dataContext } from "../load/data/imports.ts";
import { readHistory } from "../load/files/history.ts";
import { References } from "../load/files/references.ts";
import { readText } from "../load/files/text.ts";
import { readFileFrontMatter } from "../load/folder/front-matter.ts";
import { readTemplateFile } from "../load/folder/template-file.ts";
import type { Resolver, ResolverContext } from "./resolver.ts";

/** Resolves what templates ask about the files that they name as Dragon does: from their own folder. */
export const REFERENCE_RESOLVERS: Resolver[] = [
  resolver(templateResource, async ({ name, folder }, context) => {
    const { site, tree, warn, once } = context;
    const names = await once("template names", async () => new Set(site.templates.map((template) => template.name)));
    const references = await referencesOf(context);
    const file = references.file(name, folder);
    if (file === undefined) return names.has(name) ? name : null;
    if (names.has(file)) return file;
    const { source, layout } = readTemplateFile(tree, file, site.settings.engine, warn);
    return parseTemplate({
      ...source,
      layout: layout?.name ? (references.layout(layout.name) ?? layout.name) : undefined,
    });
  }),

  resolver(missingPartialResource, ({ name, file }, { tree, warn }) => {
    const lines = tree.isFile(file) ? readText(tree, file).split("\n") : [];
    const index = lines.findIndex((line) => line.replace(/\s/g, "").includes(`{{>${name}}}`));
    warn({
      file,
      line: index === -1 ? undefined : index + 1,
      cause: `There is no partial \`${name}\`, so it is left empty`,
      remedy: "Create it, or correct the name",
    });
    return null;
  }),

  resolver(frontMatterResource, async (reference, context) => {
    const file = await existing(reference, "file", context);
    return pack(readFileFrontMatter(readText(context.tree, file), file, context.warn).written);
  }),

  resolver(dataFilesResource, async (reference, context) => {
    const path = await existing(reference, "fileOrFolder", context);
    return pack(
      await readDataFiles(
        path,
        dataContext(context.site.settings, context, () => new Map()),
      ),
    );
  }),

  resolver(modifiedResource, async (reference, context) => {
    const { tree, cache, warn, once } = context;
    const history = await once("history", () => readHistory(tree, cache, warn));
    return history.modified(await existing(reference, "file", context)).time;
  }),

  resolver(missingPathResource, ({ path, file, helper }, { warn }) => {
    const start = helper ? "the input folder" : "this file's folder, unless it starts with /";
    warn({ file, cause: `\`${helper ?? "path"}\` found nothing at ${path}`, remedy: `A path is taken from ${start}` });
    return null;
  }),
];

function resolver<Q, A>(resource: Resolver<Q, A>["resource"], resolve: Resolver<Q, A>["resolve"]): Resolver {
  return { resource, resolve };
}

function referencesOf({ site, tree, once }: ResolverContext): Promise<References> {
  return once("references", async () => new References(tree, site.settings.layoutFolders, site.searchFolders[0]));
}

async function existing(
  { name, folder }: Reference,
  kind: "file" | "fileOrFolder",
  context: ResolverContext,
): Promise<string> {
  const path = (await referencesOf(context))[kind](name, folder);
  if (path !== undefined) return path;
  throw new SiteError({
    cause: `There is no file ${name}`,
    remedy: `It was looked for in ${folder || "the site's folder"}. A path that starts with / is taken from the site's folder`,
  });
}
