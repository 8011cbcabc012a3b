import { existsSync } from "node:fs";
import { join, posix, resolve } from "node:path";
import { lettersOf } from "../../worker/core/markdown/heading-ids.ts";
import type { Problem } from "../../worker/core/problem.ts";
import {
  headingTextResource,
  includeResource,
  type LinkQuery,
  type LinkTarget,
  type Note,
  noteResource,
  targetResource,
} from "../../worker/core/resources/links.ts";
import type { Settings } from "../../worker/core/site/settings.ts";
import { basePathOf, decodePath } from "../../worker/core/text/url.ts";
import { isMeta } from "../load/files/names.ts";
import { privacyOf } from "../load/files/privacy.ts";
import { fromRoot, isDotPath } from "../load/files/sources.ts";
import { readText } from "../load/files/text.ts";
import { opensWithFrontMatter } from "../load/front-matter/parse.ts";
import { folderOf } from "../model/document-paths.ts";
import { LinkIndex, PAGE_EXTENSION } from "./link-index.ts";
import type { Resolver, ResolverContext } from "./resolver.ts";

export const LINK_RESOLVERS: Resolver[] = [
  { resource: targetResource, resolve: resolveTarget },
  { resource: headingTextResource, resolve: resolveHeadingText },
  { resource: noteResource, resolve: resolveNote },
  { resource: includeResource, resolve: resolveInclude },
];

const HEADING = /^[ >]*#{1,6} .*|^.+(?=\n *(?:=+|-+) *$)/gm;
const WRITTEN_ID = /(?:\{[^{}\n#]*#|\b(?:id|name) *= *["']?)([^\s"'>}]+(?:[^"'>}\n]*(?=["']))?)/gi;

const indexes = new WeakMap<ResolverContext["published"], LinkIndex>();

function indexOf({ published, site }: ResolverContext): LinkIndex {
  const index = indexes.get(published) ?? new LinkIndex(published, site.contentFolder);
  indexes.set(published, index);
  return index;
}

function resolveTarget(query: LinkQuery, context: ResolverContext): LinkTarget | null {
  const { site, tree, warn } = context;
  const index = indexOf(context);
  const path = query.path.replaceAll("\\", "/").replace(/^@site\//, "/");
  const from = index.documents.get(query.from);
  const file = from?.file ?? site.contentFolder + query.from;
  const source = fromRoot(tree, join(tree.root, path.startsWith("/") ? site.contentFolder : folderOf(file), path));

  let target: LinkTarget | undefined;
  if (path.startsWith("/"))
    target =
      index.atRoute(path) ?? index.atSource(source) ?? fromAbove(path, context) ?? generated(path, site.settings);
  else {
    const byFile = index.atSource(source);
    const byUrl = index.atRoute(posix.join(from?.path.replace(/[^/]*$/, "") ?? "/", path));
    const prefersFile =
      query.byName || site.settings.markdown.extensions?.linksFrom === "file" || byUrl?.path === from?.path;
    // A name means a note, and a folder only where no note has it.
    const isBareFolder = byFile?.id !== undefined && index.documents.get(byFile.id)?.file === null;
    if (query.byName && isBareFolder) target = index.named(path);
    target ??= prefersFile ? (byFile ?? byUrl) : (byUrl ?? byFile);
    // Eleventy and Docusaurus also take a page's file from the content folder.
    if (/\.mdx?$/i.test(path)) target ??= index.atSource(site.contentFolder + path);
  }
  if (query.byName) target ??= index.named(path);
  if (!target && isMeta(source.slice(site.contentFolder.length)) && tree.isFile(source)) {
    warn(unpublishedTarget(file, source));
  }
  return target ?? null;
}

export function unpublishedTarget(file: string, target: string): Problem {
  return {
    file,
    cause: `This links to ${target}, which is not published, as its name or its folder's starts with an underscore`,
    remedy: "Rename it, or name it in `passthrough`",
  };
}

/** A path that already has the base path, or that starts from a repository of which the site is one folder. */
function fromAbove(path: string, context: ResolverContext): LinkTarget | undefined {
  const { site, tree } = context;
  const index = indexOf(context);
  const basePath = decodePath(basePathOf(site.settings.baseUrl));
  const belowBase = path.startsWith(`${basePath}/`) ? index.atRoute(path.slice(basePath.length)) : undefined;
  const above = ["..", "../..", "../../.."].map((up) => fromRoot(tree, join(tree.root, site.contentFolder, up, path)));
  return belowBase ?? above.map((source) => index.atSource(source)).find((target) => target !== undefined);
}

/** Feeds, the sitemap, the pages of terms and later pages of listings have no file to be found by. */
function generated(path: string, { languages, taxonomies }: Settings): LinkTarget | undefined {
  const names = path.split("/").filter(Boolean);
  const files = ["sitemap.xml", ...languages.flatMap(({ feedFiles }) => feedFiles.map(({ name }) => name))];
  const isTerm = taxonomies.some(({ slug }) => slug === names[0]) && names.length <= 2;
  const isGenerated = isTerm || files.includes(names.at(-1) ?? "") || /\/page\/\d+\/$/.test(path);
  return isGenerated ? { path } : undefined;
}

function resolveHeadingText({ id, anchor }: { id: string; anchor: string }, context: ResolverContext): boolean {
  const text = resolveNote(id, context)?.text ?? "";
  const isWritten = Array.from(text.matchAll(WRITTEN_ID), ([, written]) => written).includes(anchor);
  // A heading's markup, and the number of a repeated one, are no part of what must match.
  const wanted = lettersOf(anchor.replace(/-\d+$/, ""));
  return !isWritten && (text.match(HEADING) ?? []).some((heading) => lettersOf(heading).includes(wanted));
}

function resolveNote(id: string, context: ResolverContext): Note | null {
  const { file, body, title, front } = indexOf(context).documents.get(id) ?? {};
  if (!file || body?.kind !== "markdown") return null;
  return { file, line: body.line, text: readText(context.tree, file).slice(body.offset), title, front };
}

function resolveInclude({ from, path }: { from: string; path: string }, context: ResolverContext): string | null {
  const { site, tree } = context;
  const folders = path.startsWith("@/") ? [site.contentFolder, ""] : [folderOf(from)];
  const candidates = folders.map((folder) => fromRoot(tree, resolve(tree.root, folder, path.replace(/^@\//, ""))));
  const file = candidates.find((candidate) => tree.isFile(candidate));
  if (file === undefined || isDotPath(file.replace(/^(?:\.\.\/)+/, ""))) return null;
  // A book keeps its listings beside the folder of its pages.
  const project = existsSync(join(tree.root, "../book.toml")) ? "../" : "";
  if (privacyOf(tree, file, project).some((reason) => reason !== "tooling")) return null;
  if (!PAGE_EXTENSION.test(file) || !opensWithFrontMatter(tree, file)) return readText(tree, file);
  // Front matter may be what hides a page, so such a file is included only once it is published.
  const id = indexOf(context).atSource(file)?.id;
  return id === undefined ? null : (resolveNote(id, context)?.text ?? null);
}
