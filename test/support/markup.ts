/** What the element with this id holds, its white space collapsed. The element must not contain one of its own kind. */
export function inside(html: string, id: string): string | undefined {
  return new RegExp(`<(\\w+) id="${id}">([^]*?)</\\1>`).exec(html)?.[2]?.replace(/\s+/g, " ").trim();
}
