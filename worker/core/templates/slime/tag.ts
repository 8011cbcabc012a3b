import type { Chunk } from "../elixir/syntax.ts";
import type { SourceText } from "../position.ts";
import { skipEnclosed, textChunks } from "./text.ts";

/** What a line says about an element, up to its content. */
export interface Tag {
  name: string;
  attributes: Chunk[];
  /** `<` and `>`, which ask for a space before and after it. */
  spaces: string;
  /** Where its content starts. */
  end: number;
}

/** Text, code, or true for an attribute that has no value. */
type AttributeValue = Chunk[] | { code: string; offset: number } | true;

const WRAPPERS: Record<string, string> = { "(": ")", "[": "]", "{": "}" };

/** Reads `a.button#top href=@url` from `start`. Attributes in brackets may go on past `lineEnd`, up to `limit`. */
export function readTag(source: SourceText, start: number, lineEnd: number, limit: number): Tag {
  return new TagReader(source, start).read(lineEnd, limit);
}

class TagReader {
  readonly #attributes = new Map<string, AttributeValue[]>();

  constructor(
    private readonly source: SourceText,
    private at: number,
  ) {}

  read(lineEnd: number, limit: number): Tag {
    const { source } = this;
    const start = this.at;
    const name = this.#match(/[\w-]+(?::[\w-]+)?/y) ?? "div";
    for (let mark = this.#match(/[.#](?=[\w-])/y); mark; mark = this.#match(/[.#](?=[\w-])/y)) {
      this.#add(mark === "." ? "class" : "id", [{ text: this.#match(/(?:[:/]?[\w-])+/y) ?? "" }]);
    }
    if (this.at === start) {
      throw source.error(start, "This line is neither a tag nor code", "Start a line of text with `|`");
    }
    const spaces = this.#match(/<?>?/y) ?? "";
    const wrapper = this.#match(/[ \t]?[([{](?=\s*[\w.@:-]+[\s=)\]}])/y)?.trim();
    if (wrapper) this.#wrapped(WRAPPERS[wrapper] as string, limit);
    else while (this.at < lineEnd && this.#attribute(/[ \t]+[\w.@:-]+(?===?\S)/y, lineEnd));
    // Slime writes attributes in the order of their names.
    const sorted = [...this.#attributes].sort(([a], [b]) => (a < b ? -1 : 1));
    return { name, spaces, end: this.at, attributes: sorted.flatMap(([key, values]) => attributeChunks(key, values)) };
  }

  #wrapped(closer: string, limit: number): void {
    const opening = this.at - 1;
    while (this.at < limit && this.#attribute(/\s*[\w.@:-]+/y, limit));
    if (this.#match(/\s*\S/y)?.trim() === closer) return;
    throw this.source.error(opening, "These attributes are never closed", `End them with \`${closer}\``);
  }

  #attribute(namePattern: RegExp, limit: number): boolean {
    const name = this.#match(namePattern)?.trim();
    if (name !== undefined) this.#add(name, this.#match(/==?/y) ? this.#value(limit) : true);
    return name !== undefined;
  }

  #value(limit: number): AttributeValue {
    const { source } = this;
    const { text } = source;
    const offset = this.at;
    if (text[offset] === '"') {
      this.at = skipEnclosed(source, offset, limit);
      const quoted = text.slice(offset, this.at);
      const isElixir = quoted.includes("#{") && !quoted.includes("<%");
      return isElixir ? { code: quoted, offset } : textChunks(source, offset + 1, this.at - 1);
    }
    while (this.at < limit && /[^\s)\]}]/.test(text[this.at] as string)) {
      this.at = /[([{"]/.test(text[this.at] as string) ? skipEnclosed(source, this.at, limit) : this.at + 1;
    }
    return { code: text.slice(offset, this.at), offset };
  }

  /** Classes add up. Any other attribute replaces an earlier one. */
  #add(name: string, value: AttributeValue): void {
    const earlier = name === "class" ? this.#attributes.get(name) : undefined;
    this.#attributes.set(name, [...(earlier ?? []), value]);
  }

  #match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.source.text)?.[0];
    this.at += match?.length ?? 0;
    return match;
  }
}

function attributeChunks(name: string, values: readonly AttributeValue[]): Chunk[] {
  const [first] = values;
  if (values.length === 1 && first === true) return [{ text: ` ${name}` }];
  if (values.length === 1 && typeof first === "object" && "code" in first)
    return [piped(first, `attribute("${name}")`)];
  const texts = values.flatMap((value, index): Chunk[] => {
    if (value === true) return [];
    return [{ text: index > 0 ? " " : "" }, ...("code" in value ? [piped(value, "attribute_text")] : value)];
  });
  return [{ text: ` ${name}="` }, ...texts, { text: '"' }];
}

/** The parenthesis stands where the `=` does, so that errors in the code keep their columns. */
function piped({ code, offset }: { code: string; offset: number }, call: string): Chunk {
  return { code: `(${code}) |> Slime.${call}`, offset: offset - 1, printed: true };
}
