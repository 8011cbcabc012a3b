import { scopeFootnotes } from "../../markdown/footnote-scope.ts";
import type { Heading } from "../../markdown/headings.ts";
import { SiteError } from "../../problem.ts";
import { mapAll } from "../../rounds.ts";
import { type Packed, unpack } from "../../templates/packed.ts";
import { type Dict, dict, type Value } from "../../templates/value.ts";
import { minutesFor, readingSpeed } from "../../text/reading-speed.ts";
import { sectionFileOf, sectionIdsAbove } from "../keys.ts";
import type { Pass } from "../pass.ts";
import type { DocumentRecord, PageRecord, SectionRecord } from "../records.ts";
import { EMPTY_BODY, type RenderedBody, RoutePass } from "../route-pass.ts";
import { linkPath, permalinkOf } from "../urls.ts";

const NO_EXTRA: Packed = { map: [] };

/** A page or section whose record is loaded when first needed. */
export class DocumentSource<Stored extends DocumentRecord = DocumentRecord> {
  #record: Stored | undefined;

  /** A `full` page has its neighbours, and a `full` section its pages. */
  constructor(
    readonly pass: Pass,
    readonly id: string,
    private readonly table: "pages" | "sections",
    readonly full: boolean,
    record?: Stored,
  ) {
    this.#record = record;
  }

  get record(): Stored {
    this.#record ??= this.pass.reader.get(this.table, this.id) as Stored | undefined;
    if (!this.#record) throw new SiteError({ cause: `\`${this.id}\` cannot be read from here` });
    return this.#record;
  }

  /** Empty for shortcodes, which run while it is being made. */
  get content(): RenderedBody {
    return this.pass instanceof RoutePass ? this.pass.content(this.id) : EMPTY_BODY;
  }

  get words(): number {
    return this.record.templated ? (this.content.words ?? 0) : this.record.words;
  }

  get permalink(): string {
    return permalinkOf(this.pass, this.record.path);
  }
}

/** The fields that pages and sections share. */
export const SHARED = {
  relative_path: ({ id }) => id,
  content({ pass, id, content }) {
    const sharesPage = id !== pass.subject.id && pass.settings.markdown.extensions !== undefined;
    return sharesPage ? scopeFootnotes(content.html, id.replace(/\.\w+$/, "")) : content.html;
  },
  permalink: ({ permalink }) => permalink,
  ancestors: (source) => source.record.ancestors ?? ancestorsByName(source),
  title: ({ record }) => record.title ?? null,
  description: ({ record }) => record.description ?? null,
  extra: ({ record }) => extraOf(record),
  path: ({ pass, record }) => linkPath(pass.settings, record.path),
  components: ({ record }) => record.path.split("/").filter(Boolean),
  toc(source) {
    source.pass.reader.prefetch("bodies", source.id);
    const { permalink, content } = source;
    return content.toc.map((heading) => headingView(heading, permalink));
  },
  word_count: ({ words }) => words,
  reading_time: ({ pass, record, words }) =>
    record.minutes ?? minutesFor(words, readingSpeed(pass.dialect.markdown.readingSpeeds, record.lang)),
  draft: ({ record }) => record.draft ?? false,
  lang: ({ record }) => record.lang,
  translations: ({ pass, record }) =>
    mapAll(record.translations ?? [], (id) => {
      const { lang, path, title = null } = recordOf(pass, id);
      return dict({ lang, permalink: permalinkOf(pass, path), title, path: id });
    }),
  backlinks: ({ pass, record }) =>
    mapAll(record.backlinks ?? [], (id) => recordOf(pass, id))
      .sort((a, b) => (a.path < b.path ? -1 : 1))
      .map(({ path, title = null }) => dict({ permalink: permalinkOf(pass, path), title })),
} satisfies Record<string, (source: DocumentSource) => Value>;

export function extraOf(record: DocumentRecord): Value {
  return unpack(record.extra ?? NO_EXTRA);
}

/** The record of a page or section that another record names. */
export function recordOf(pass: Pass, id: string): PageRecord | SectionRecord {
  const [likely, other] = id.includes("_index.") ? (["sections", "pages"] as const) : (["pages", "sections"] as const);
  const record = pass.reader.get(likely, id) ?? pass.reader.get(other, id);
  if (!record) throw new Error(`The release has no record of ${id}`);
  return record;
}

/** While a document is compiled its record has no ancestors yet, but the links say which sections exist. */
function ancestorsByName({ pass, id, record }: DocumentSource): string[] {
  if (pass instanceof RoutePass) return [];
  return sectionIdsAbove(id, sectionFileOf(pass.settings, record.lang)).filter((above) =>
    pass.reader.get("links", above),
  );
}

function headingView({ level, id, title, children }: Heading, page: string): Dict {
  return new Map<string, Value>()
    .set("level", level)
    .set("id", id)
    .set("permalink", `${page}#${id}`)
    .set("title", title)
    .set(
      "children",
      children.map((child) => headingView(child, page)),
    );
}
