/** `[[name#heading|label]]`, or with `!` before it to embed what it names. */
export interface Wikilink {
  /** Empty for the page itself. */
  name: string;
  /** What follows the `#`. */
  fragment?: string;
  label?: string;
  embed: boolean;
  raw: string;
}

/** With a destination after it, `[[1]](url)` is an ordinary link. */
const WIKILINK = /\[\[([^[\]\n]+)\]\](?!\(|\[[^[])/y;

/** `at` is its first bracket. */
export function wikilinkAt(text: string, at: number, embed: boolean): Wikilink | undefined {
  WIKILINK.lastIndex = at;
  const [all, inside = ""] = WIKILINK.exec(text) ?? [];
  // In a table the bar is escaped.
  const [target = "", ...labels] = inside.split(/\\?\|/);
  if (!all || !target.trim()) return undefined;
  const [name = "", ...headings] = target.split("#").map((part) => part.trim());
  return {
    name,
    fragment: headings.at(-1),
    label: labels.join("|").trim() || undefined,
    embed,
    raw: embed ? `!${all}` : all,
  };
}

/** What a link shows. */
export function wikilinkText({ name, fragment, label }: Wikilink): string {
  return label ?? [name, fragment].filter(Boolean).join(" > ");
}

/** Splits Obsidian's "A cat|200x100" into a description and a size. */
export function readSize(label: string): { text: string; size: [name: string, value: string][] } {
  const match = /(?:^|\|)\s*(\d+)(?:x(\d+))?$/.exec(label);
  if (!match) return { text: label, size: [] };
  const size: [string, string][] = [["width", match[1] as string]];
  if (match[2]) size.push(["height", match[2]]);
  return { text: label.slice(0, match.index), size };
}

const MEDIA = [
  ["image", /\.(?:png|jpe?g|gif|svg|webp|avif|bmp|hei[cf])$/i],
  ["audio", /\.(?:mp3|m4a|ogg|opus|wav|flac)$/i],
  ["video", /\.(?:mp4|webm|ogv|mov|mkv)$/i],
  ["pdf", /\.pdf$/i],
] as const;

export function mediaOf(name: string): (typeof MEDIA)[number][0] | undefined {
  return MEDIA.find(([, extension]) => extension.test(name))?.[0];
}
