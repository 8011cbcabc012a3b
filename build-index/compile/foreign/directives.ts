import { escapeHtml } from "../../../worker/core/text/escape.ts";
import type { ForeignPage } from "./page.ts";

const CONTENTS = /^(?:\[\[_?toc_?\]\]|\[TOC\]|(?:[-*]|1\.) .*\n\{:\s*toc\s*\})[ \t]*$/gim;
const SIZED_IMAGE = /!\[([^[\]]*)\]\(([^\s()]+)\)\{:?[^{}\n]*?\bwidth=["']?(\d+%?)[^{}\n]*\}/g;
/** They follow a link, an image or emphasis, or have a line to themselves. In other places they are text. */
const ATTRIBUTES = /(?:(?<=^[ >]*|[*`\]])\{:|(?<=\]\([^()\n]*\))\{:?) *(?:[.#][a-z][\w-]+|[a-z-]+=)[^{}\n]*\}/gim;
const API_DOCS = /^::: +(\w+(?:\.\w+)+) *$(?:\n {4}.*)*/gm;

/** Single lines and marks that kramdown, Python-Markdown and their plugins act on. */
export function translateDirectives(text: string, page: ForeignPage): string {
  const remove = (name: string, raw: string, remains = ""): string => {
    page.untranslated(name, raw);
    return remains;
  };
  return text
    .replace(CONTENTS, (raw) => remove("[TOC]", raw))
    .replace(API_DOCS, (raw, name: string) => remove("::: module.name", raw, `\`${name}\`\n`))
    .replace(SIZED_IMAGE, (_, alt: string, src: string, width: string) => {
      return `<img src="${escapeHtml(src)}" alt="${escapeHtml(alt)}" width="${width}">`;
    })
    .replace(ATTRIBUTES, (raw) => {
      const id = /[\s:{]#([\w-]+)/.exec(raw)?.[1];
      return id ? `<span id="${id}"></span>` : remove("{: attributes}", raw);
    });
}
