import { escapeHtml } from "../text/escape.ts";
import type { Formula } from "./math.ts";

/** For a formula that cannot be typeset. */
export function plainMathHtml({ tex }: Formula): string {
  return `<code class="language-math">${escapeHtml(tex.trim())}</code>`;
}
