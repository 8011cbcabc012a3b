import { type Problem, SiteError } from "../../worker/problem.ts";
import type { FileRef } from "../../worker/release/bundle.ts";
import type { TableNode } from "../../worker/release/manifest.ts";
import { contentType } from "../../worker/site/content-type.ts";
import type { Route } from "../../worker/site/records.ts";
import { chunkIds, storeFile } from "../release/files.ts";
import { writeList } from "../release/list.ts";
import { writeTable } from "../release/table.ts";
import type { PlainFile, Site } from "../sources/site.ts";
import type { Run } from "./run.ts";
import { signatureOf } from "./signature.ts";
import type { Structure } from "./structure.ts";

export interface RouteTables {
  tables: Record<"routes" | "lists", TableNode>;
  count: number;
  filesSignature: string;
}

/** Writes the outline's lists and routes, and a route for each file. A site's own file replaces a generated one. */
export function writeRoutes(
  { site, tree, folder }: Run,
  structure: Structure,
  generated: ReadonlyMap<string, FileRef>,
  isPublished: (id: string) => boolean,
  earlier?: RouteTables,
): RouteTables {
  const files = site.files
    .filter(({ owner }) => owner === undefined || isPublished(owner))
    .map((plain) => ({ ...plain, stored: storeFile(folder, tree, plain.file) }));
  const filesSignature = signatureOf([files, [...generated], site.fileOverRoute]);
  if (structure.same && filesSignature === earlier?.filesSignature) return earlier;

  const { routes, lists } = structure.outline;
  const problems = files.flatMap((file) => clashOf(site, file, routes.get(file.path)) ?? []);
  if (problems.length > 0) throw new SiteError(problems);
  const add = (path: string, file: FileRef): unknown =>
    routes.set(path, { kind: "file", type: contentType(path), file });
  for (const [path, file] of generated) add(path, file);
  for (const { path, stored } of files) {
    if (site.fileOverRoute !== "route" || (routes.get(path)?.kind ?? "file") === "file") add(path, stored);
  }

  const heads = new Map([...lists].map(([key, items]) => [key, writeList(folder, items)]));
  const tables = {
    lists: writeTable(folder, "lists", heads, chunkIds),
    routes: writeTable(folder, "routes", routes, (route) => (route.kind === "file" ? chunkIds(route.file) : undefined)),
  };
  return { tables, count: routes.size, filesSignature };
}

/** A file may always replace what the site gets unasked, such as a listing or robots.txt. */
function clashOf(site: Site, { file, path }: PlainFile, route: Route | undefined): Problem | undefined {
  if (site.fileOverRoute !== "error" || (route?.kind !== "page" && route?.kind !== "redirect")) return undefined;
  const other = route.kind === "page" ? site.contentFolder + route.id : "an alias";
  return { file, cause: `This file and ${other} both have the URL ${path}`, remedy: "Rename one of them" };
}
