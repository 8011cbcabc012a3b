import { parseXml as parse, type XmlDocument, XmlElement, XmlError, XmlText } from "@rgrove/parse-xml";
import { append } from "../groups.ts";
import { LIMITS } from "../limits.ts";
import type { Problem, SiteError } from "../problem.ts";
import { float, type Value } from "../templates/value.ts";
import { decimal } from "./numbers.ts";
import { errorAtOffset, type Origin, TOO_DEEP } from "./origin.ts";

const NAMESPACE_DECLARATION = /^xmlns(?::|$)/;

/**
 * XML in Zola's shape. An element is its text, or a map of `@attributes`, `#text` and children; a repeated child is
 * a list. Numbers and booleans are converted and namespaces dropped. No entity can be defined, so none can expand.
 */
export function parseXml(text: string, origin: Origin): Value {
  // Servers often send a blank line before the declaration, which the standard forbids.
  const margin = text.length - text.trimStart().length;
  const refuse = (offset: number, problem: Problem): SiteError => errorAtOffset(origin, text, margin + offset, problem);

  function addChildren(members: Map<string, Value>, parent: XmlDocument | XmlElement, depth: number): Value {
    const groups = new Map<string, Value[]>();
    for (const child of parent.children) {
      if (!(child instanceof XmlElement)) continue;
      if (depth === LIMITS.nesting) throw refuse(child.start, TOO_DEEP);
      append(groups, localName(child.name), valueOfElement(child, depth + 1));
    }
    for (const [name, values] of groups) members.set(name, values.length === 1 ? (values[0] as Value) : values);
    return members;
  }

  function valueOfElement(element: XmlElement, depth: number): Value {
    const members = attributesOf(element);
    // The text before its first child or comment is all that Zola keeps.
    const [first] = element.children;
    if (!(first instanceof XmlText) || first.text.trim() === "") return addChildren(members, element, depth);
    return members.size > 0 ? members.set("#text", scalar(first.text)) : scalar(first.text);
  }

  try {
    return addChildren(new Map(), parse(text.slice(margin), { includeOffsets: true, preserveComments: true }), 0);
  } catch (error) {
    // The parser recurses, so nesting far past the limit overflows the stack.
    if (error instanceof RangeError) throw refuse(0, TOO_DEEP);
    throw error instanceof XmlError ? refuse(error.pos, problemOf(error)) : error;
  }
}

function problemOf({ message }: XmlError): Problem {
  const reason = message
    .slice(0, message.indexOf(" (line "))
    .replace(/^Missing end tag for element (.*)/, "Nothing closes <$1>");
  const remedy = /reference|entity/i.test(reason) ? "An ampersand is written &amp;" : undefined;
  return { cause: `This is not valid XML. ${reason}`, remedy };
}

function attributesOf({ attributes }: XmlElement): Map<string, Value> {
  const members = new Map<string, Value>();
  for (const [name, text] of Object.entries(attributes)) {
    if (!NAMESPACE_DECLARATION.test(name)) members.set(`@${localName(name)}`, scalar(text));
  }
  return members;
}

function scalar(raw: string): Value {
  const text = raw.trim();
  if (/^\+?\d+$/.test(text)) return decimal(text);
  const isFloat = /^(?!0[^.])[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i.test(text) && Number.isFinite(Number(text));
  if (isFloat) return float(Number(text));
  return text === "true" || text === "false" ? text === "true" : text;
}

function localName(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}
