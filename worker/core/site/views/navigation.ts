import { mapAll } from "../../rounds.ts";
import { dict, type Value } from "../../templates/value.ts";
import { LISTS, sectionFileOf } from "../keys.ts";
import type { MenuEntry } from "../navigation.ts";
import type { Pass } from "../pass.ts";
import { permalinkOf } from "../urls.ts";
import { recordOf } from "./document-fields.ts";

/** The groups that are loaded, by their lists. */
type Loaded = ReadonlyMap<string, MenuEntry[]>;

/** The site's menu, as seen from the route that is being rendered. Null if the site has none. */
export function navigationView(pass: Pass): Value {
  const { reader, settings, subject } = pass;
  const root = LISTS.menu(subject.lang);
  const style = reader.get("sections", sectionFileOf(settings, subject.lang))?.navigation?.style;
  if (!style) return null;

  const record = subject.id === undefined ? undefined : recordOf(pass, subject.id);
  const place = record?.navigation ?? {};
  const loaded: Loaded = new Map(mapAll([root, ...(place.lists ?? [])], (list) => [list, reader.slice(list)]));
  const top = loaded.get(root) ?? [];
  const trail = record ? trailTo(record.path, top, loaded) : [];
  const current = trail.at(-1);

  const viewOf = (entry: MenuEntry): Value => {
    const path = entry.path ?? entry.stored?.start;
    return dict({
      title: entry.title,
      url: path === undefined ? (entry.url ?? null) : permalinkOf(pass, path),
      current: entry === current,
      open: trail.includes(entry),
      group: entry.children !== undefined || entry.stored !== undefined,
      children: childrenOf(entry, loaded).map(viewOf),
    });
  };
  const [previous = null, next = null] = mapAll([place.previous, place.next], (id) => linkTo(pass, id));
  return dict({
    ...style,
    entries: top.map(viewOf),
    size: sizeOf(top, loaded),
    trail: trail
      .filter((entry) => entry !== current && !entry.range)
      .map(({ title, path }) => dict({ title, url: path === undefined ? null : permalinkOf(pass, path) })),
    current: current ? viewOf(current) : null,
    heading: place.heading ?? record?.title ?? null,
    previous,
    next,
  });
}

function childrenOf({ children, stored }: MenuEntry, loaded: Loaded): MenuEntry[] {
  return children ?? (stored && loaded.get(stored.list)) ?? [];
}

function sizeOf(entries: readonly MenuEntry[], loaded: Loaded): number {
  return entries.reduce((size, entry) => size + 1 + sizeOf(childrenOf(entry, loaded), loaded), 0);
}

/** The entry with this path, after the groups around it. Empty if there is none. */
function trailTo(path: string, entries: readonly MenuEntry[], loaded: Loaded): MenuEntry[] {
  for (const entry of entries) {
    if (entry.path === path) return [entry];
    const below = trailTo(path, childrenOf(entry, loaded), loaded);
    if (below.length > 0) return [entry, ...below];
  }
  return [];
}

function linkTo(pass: Pass, id: string | undefined): Value {
  if (id === undefined) return null;
  const { title = "", path, navigation } = recordOf(pass, id);
  return dict({ title: navigation?.heading || title, url: permalinkOf(pass, path) });
}
