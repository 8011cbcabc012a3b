const NAME_START =
  /(?:<sup class="footnote-reference" id="|<li id="(?=fn-)|<div class="footnote-definition" id="|(?<=<sup class="footnote-reference"[^<>]*>)<a href="#|<a href="#(?=fr-[^"]*">↩))/g;

/** Starts the ids of a text's footnotes with `scope`, so that it can share a page with other texts. */
export function scopeFootnotes(html: string, scope: string): string {
  if (!html.includes('class="footnote-')) return html;
  const prefix = scope.replace(/[^\p{L}\p{N}]+/gu, "-").replace(/^-/, "");
  return html.replace(NAME_START, `$&${prefix}-`);
}
