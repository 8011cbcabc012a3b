import { memberKey } from "../../../worker/core/site/snake-case.ts";
import { type Packed, unpack } from "../../../worker/core/templates/packed.ts";
import { dict, type Value } from "../../../worker/core/templates/value.ts";
import { basePathOf, encodePath } from "../../../worker/core/text/url.ts";
import type { Document, Page, Site } from "../../model/site.ts";
import { isHidden, scheduleOf, type Visibility } from "../../model/visibility.ts";
import { type History, readHistory } from "../files/history.ts";
import { isMeta, splitName, titleFromName } from "../files/names.ts";
import { remembered } from "../files/remembered.ts";
import { listSources } from "../files/sources.ts";
import { impliedDate, ownName, pathOf, placeOf } from "../folder/address.ts";
import { readSpecialFile } from "../folder/special-file.ts";
import type { DataContext } from "./data-files.ts";

/** What an import adds to the global data, given the documents that are published at all of some times. */
export type Addition = (published: readonly Document[], times: readonly number[]) => [into: string[], value: Value][];

type Member = Pick<Page, "path" | "title" | "date" | "time" | "updated" | "front" | "extra"> & { file: string };

/** Dragon's collection: the pages directly in a folder, newest first, and `NAME_index` to find each by its file. */
export async function collectionImport(
  { path, into, only }: { path: string; into: string[]; only?: RegExp },
  { settings, documents }: Pick<Site, "settings" | "documents">,
  context: DataContext,
): Promise<{ addition: Addition; schedule: number[] }> {
  const { tree, cache, warn } = context;
  const folder = path === "." ? "" : `${path}/`;
  const history = await readHistory(tree, cache, warn);
  const files = listSources(tree, folder, warn, (name, file) => name.startsWith("_") || !tree.isFile(file)).filter(
    (file) => splitName(file).stem !== "index" && (only?.test(file.slice(folder.length)) ?? true),
  );
  const sources = new Set(documents.map(({ file }) => file));
  const unpublished = files.filter((file) => isMeta(file) && !sources.has(file));
  const pageless = unpublished.flatMap((file) => unpublishedMember(file, settings, context, history));
  const wanted = new Set(files);
  const urlOf = (member: Member | undefined): string | null =>
    member ? basePathOf(settings.baseUrl) + encodePath(member.path) : null;

  const addition: Addition = (published, times) => {
    const due = pageless.filter(
      ({ visibility }) => !times.some((time) => isHidden(visibility, { drafts: false, time })),
    );
    const pages = published.filter(
      (page): page is Page & Member => page.kind === "page" && wanted.has(page.file ?? ""),
    );
    const timeOf = (member: Member): number => member.time ?? history.created(member.file).time;
    const members = [...due, ...pages].sort((a, b) => timeOf(b) - timeOf(a) || (a.file < b.file ? -1 : 1));
    const list = members.map((member, index) =>
      dict({
        src: member.file,
        dst: urlOf(member),
        url: urlOf(member),
        title: member.title ?? null,
        date: member.date ?? history.created(member.file).text,
        date_t: Math.floor(timeOf(member) / 1000),
        date_modified: member.updated ?? history.modified(member.file).text,
        prev: urlOf(members[index + 1]),
        next: urlOf(members[index - 1]),
        headers: unpack(member.front ?? member.extra ?? NONE),
      }),
    );
    const index = new Map(members.map(({ file }, place) => [memberKey(file), list[place] ?? null]));
    return [
      [into, list],
      [[...into.slice(0, -1), `${into.at(-1)}_index`], index],
    ];
  };
  return { addition, schedule: scheduleOf(pageless.map(({ visibility }) => visibility)) };
}

const NONE: Packed = { map: [] };

/** Collecting does not publish: a file in an underscore folder is a member with no page. */
function unpublishedMember(
  file: string,
  settings: Site["settings"],
  { tree, warn }: DataContext,
  history: History,
): (Member & { visibility: Visibility })[] {
  const rules = { engine: settings.engine, preprocessed: [], collections: [] };
  const special = remembered(tree, "member", file, warn, (noted) => readSpecialFile(tree, file, rules, noted));
  if (!special || isHidden(special, { drafts: false })) return [];
  const place = placeOf(file, settings);
  const path = pathOf(special, place, settings);
  const { text, time } = special.date ?? impliedDate(place, path) ?? history.created(file);
  const title = special.title ?? titleFromName(ownName(place));
  const front = { map: special.front };
  return [{ file, path, title, date: text, time, updated: special.updated?.text, front, visibility: special }];
}
