import { decodeHTMLAttribute } from "entities/decode";

/** It starts from the `=`, which is far quicker to search for than white space. */
const ID_ATTRIBUTE = /=(?<=\s(?:id|name) *=) *(?:"([^"]*)"|'([^']*)'|([^\s"'>]+))/gi;

/** The ids that a link may point at. */
export function anchorsIn(html: string): string[] {
  const ids = Array.from(html.matchAll(ID_ATTRIBUTE), ([, double, single, bare]) => double ?? single ?? bare ?? "");
  return [...new Set(ids.map((id) => decodeHTMLAttribute(id).normalize("NFC")))];
}
