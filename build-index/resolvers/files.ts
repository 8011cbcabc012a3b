import { createHash } from "node:crypto";
import { closeSync, openSync, readSync } from "node:fs";
import { posix } from "node:path";
import { formatOf, parseData } from "../../worker/core/data/parse.ts";
import { type Problem, problemsOf, SiteError } from "../../worker/core/problem.ts";
import type { Loaded } from "../../worker/core/resources/files.ts";
import { hashResource, textResource } from "../../worker/core/resources/files.ts";
import { findFile, searchFolders } from "../load/files/search-folders.ts";
import { readText } from "../load/files/text.ts";
import { fileKey } from "../model/document-paths.ts";
import type { Resolver, ResolverContext } from "./resolver.ts";

const textResolver: Resolver<string, Loaded> = {
  resource: textResource,
  async resolve(path, context) {
    const { site, tree, warn } = context;
    const output = await outputText(context, path);
    if (output !== undefined) return { text: output };
    let file: string | undefined;
    try {
      file = searchFolders(context, path);
    } catch (error) {
      return { absent: problemsOf(error)[0] as Problem };
    }
    if (file === undefined) {
      const text = await context.generated(fileKey(path));
      const places = site.searchFolders.map((folder) => folder || "the site's root").join(", ");
      return text === undefined
        ? { absent: { cause: `There is no file ${path}`, remedy: `Put it in one of: ${places}` } }
        : { text };
    }
    const text = readText(tree, file, warn);
    if (formatOf(file) === "csv") reviewCsv(text, file, context);
    return { file, text };
  },
};

const hashResolver: Resolver<{ path: string; bits: number }, string | null> = {
  resource: hashResource,
  async resolve({ path, bits }, context) {
    const { tree } = context;
    const algorithm = `sha${bits}`;
    const output = await outputText(context, path);
    const file = output === undefined ? findFile(context, path) : undefined;
    if (file !== undefined) return tree.memo(algorithm, file, () => hashFile(algorithm, tree.absolute(file)));
    const text = output ?? (await context.generated(fileKey(path)));
    return text === undefined ? null : createHash(algorithm).update(text).digest("hex");
  },
};

export const FILE_RESOLVERS: Resolver[] = [textResolver, hashResolver];

/** A generated file by its path in Zola's output folder, where the disk may hold a stale copy. */
async function outputText({ site, generated }: ResolverContext, path: string): Promise<string | undefined> {
  const folder = site.outputFolder;
  const name = posix.join(".", path);
  return folder && name.startsWith(folder) ? generated(fileKey(name.slice(folder.length))) : undefined;
}

/** The Worker parses the text, but has no one to tell of a likely misread. Errors are left to it. */
function reviewCsv(text: string, file: string, { site, warn }: ResolverContext): void {
  try {
    parseData("csv", text, { file, reading: site.settings.dialect.reading, warn });
  } catch (error) {
    if (!(error instanceof SiteError)) throw error;
  }
}

function hashFile(algorithm: string, path: string): string {
  const hash = createHash(algorithm);
  const buffer = Buffer.allocUnsafe(2 ** 16);
  const descriptor = openSync(path, "r");
  try {
    for (let size = readSync(descriptor, buffer); size > 0; size = readSync(descriptor, buffer)) {
      hash.update(buffer.subarray(0, size));
    }
  } finally {
    closeSync(descriptor);
  }
  return hash.digest("hex");
}
