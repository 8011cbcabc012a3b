import { parseShortcodes, type Shortcode } from "../../../worker/core/markdown/shortcodes/parser.ts";
import { positionAt } from "../../../worker/core/problem.ts";
import { readText } from "../files/text.ts";
import type { SourceTree } from "../files/tree.ts";
import { CONTENT, type ContentFolder } from "./content.ts";
import { withoutComments } from "./template-signs.ts";
import { readByBothVersions, type Templates } from "./templates.ts";
import type { Sign } from "./version.ts";

const ZOLA_FUNCTION = /^(?:get_\w+|load_data|resize_image|now|trans|text_direction)$/;

interface Call {
  name: string;
  /** Whether it is in a raw block or a comment, where 0.23 would not run it. */
  isInert: boolean;
}

/** What calls in content, such as `{{ name(a=1) }}`, show of a site's version. Each method gives one sign at most. */
export class ContentSigns {
  readonly #shortcodes: Set<string>;

  /** `older` is the site as 0.22 reads it. */
  constructor(
    private readonly tree: SourceTree,
    private readonly older: { templates: Templates; content: ContentFolder },
    private readonly isTemplated: (id: string) => boolean,
  ) {
    this.#shortcodes = new Set(older.templates.names.flatMap((name) => shortcodeName(name) ?? []));
  }

  /** A call that stops 0.22, which has no such shortcode, and that makes sense in 0.23. */
  ofNewer(): Sign[] {
    const isUnknown = (name: string): boolean => !this.#shortcodes.has(name);
    return this.#first(isUnknown, ({ name, isInert }) => isInert || ZOLA_FUNCTION.test(name)).map(
      ({ name, ...place }) => ({
        ...place,
        version: "0.23",
        cause: `\`${name}\` is no shortcode`,
        weak: true,
      }),
    );
  }

  /** A call of one of the site's own shortcodes. */
  ofOlder(): Sign[] {
    const own = new Set(readByBothVersions(this.older.templates).map(({ name }) => shortcodeName(name)));
    own.delete(undefined);
    if (own.size === 0) return [];
    return this.#first(
      (name) => own.has(name),
      ({ isInert }) => !isInert,
    ).map(({ name, ...place }) => ({
      ...place,
      version: "0.22",
      cause: `it calls the shortcode \`${name}\``,
    }));
  }

  /** Only a file that seems to call a wanted name is read again. */
  #first(
    isWanted: (name: string) => boolean,
    counts: (call: Call) => boolean,
  ): { name: string; file: string; line: number }[] {
    const { sections, pages } = this.older.content;
    for (const { file, frontMatter } of [...sections.values(), ...pages]) {
      if (!frontMatter.calls?.some(isWanted) || !this.isTemplated(file.slice(CONTENT.length))) continue;
      const body = readText(this.tree, file).slice(frontMatter.offset);
      const live = withoutComments(body);
      const call = parseShortcodes(body)
        .pieces.filter((piece): piece is Shortcode => typeof piece !== "string")
        .find(({ name, start }) => isWanted(name) && counts({ name, isInert: live[start] === " " }));
      if (call) return [{ name: call.name, file, line: frontMatter.line + positionAt(body, call.start).line - 1 }];
    }
    return [];
  }
}

function shortcodeName(template: string): string | undefined {
  return /^shortcodes\/(\w+)\.(?:html|md)$/.exec(template)?.[1];
}
