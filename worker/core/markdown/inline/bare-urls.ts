/** A URL or an email address that stands in the text with no brackets. */
export interface BareUrl {
  start: number;
  end: number;
  href: string;
}

/** It ends at Chinese and Japanese punctuation too, as no space follows that, and at a shortcode's placeholder. */
const URL = /(?:https?:\/\/[\p{L}\p{N}]|www\.[\p{L}\p{N}-]+\.)(?:(?!@\ufdd0)[^\s<`\u3001-\u303f\uff01-\uff65“”])*/uy;
const EMAIL = /(?<=(?:^|[\s(])([a-zA-Z\d][\w.+-]{0,63}))@(?:[a-zA-Z\d-]+\.)+[a-zA-Z]{2,}(?![\w@-]|:\S)/y;

/** As on GitHub. `at` is the first letter of "http" or "www", or the `@` of an address. */
export function bareUrlAt(text: string, at: number): BareUrl | undefined {
  if (text[at] === "@") {
    EMAIL.lastIndex = at;
    const [domain, name = ""] = EMAIL.exec(text) ?? [];
    return domain ? { start: at - name.length, end: at + domain.length, href: `mailto:${name}${domain}` } : undefined;
  }
  URL.lastIndex = at;
  const found = /[a-zA-Z\d/.=@]/.test(text[at - 1] ?? "") ? undefined : URL.exec(text)?.[0];
  if (!found) return undefined;
  const url = withoutPunctuation(found);
  const href = url.replace(/\\(?=[_*~()#&])/g, "").replaceAll("&amp;", "&");
  return { start: at, end: at + url.length, href: url.startsWith("www") ? `http://${href}` : href };
}

/** Leaves out what belongs to the sentence around it, and any `)` that it did not open. */
function withoutPunctuation(url: string): string {
  let unopened = url.split(")").length - url.split("(").length;
  let end = url.length;
  for (; ; end--) {
    const last = url[end - 1] as string;
    if (last === ")" && unopened > 0) unopened--;
    else if (!"?!.,:;*_~'\"]>\\".includes(last)) return url.slice(0, end);
  }
}
