import type { Formula } from "../math.ts";
import type { Destination } from "./link-syntax.ts";
import type { Wikilink } from "./wikilinks.ts";

/** A piece of a block's text. Spans are a flat list, so no depth of nesting can exhaust the stack. */
export type Span =
  | { kind: "text" | "code" | "html"; text: string }
  | { kind: "soft-break" | "hard-break" | "link-end" | "image-end" }
  | { kind: "footnote"; label: string }
  | ({ kind: "link" | "image" } & Destination)
  | ({ kind: "math" } & Formula)
  | { kind: "wikilink"; link: Wikilink }
  | Delimiter;

/** A run of `*`, `_`, `~` or `=`, or a quote. It ends the elements in `closes`, shows `text`, then starts `opens`. */
export interface Delimiter {
  kind: "delimiter";
  char: string;
  length: number;
  canOpen: boolean;
  canClose: boolean;
  text: string;
  /** Both innermost first. */
  closes: string[];
  opens: string[];
}
