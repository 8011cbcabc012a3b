import type { EngineName, TemplateInfo, TemplateSource } from "../../../worker/core/templates/engine.ts";
import { pack } from "../../../worker/core/templates/packed.ts";
import { isList, type Value } from "../../../worker/core/templates/value.ts";
import type { Fields } from "../fields/fields.ts";
import { splitName } from "../files/names.ts";
import { readText, type Warn } from "../files/text.ts";
import type { SourceTree } from "../files/tree.ts";
import { type Header, type LayoutName, layoutOf, readHeader } from "./front-matter.ts";

type Argument = NonNullable<TemplateInfo["args"]>[number];

/** What Tera escapes in. Mustache escapes everywhere, as its standard says. */
const MARKUP = new Set(["", ".html", ".htm", ".xml", ".svg", ".md", ".markdown"]);

/** Any text file as a template, and the layout that it names. */
export function readTemplateFile(
  tree: SourceTree,
  file: string,
  defaultEngine: EngineName,
  warn: Warn,
): { source: TemplateSource; layout: LayoutName | undefined } {
  const text = readText(tree, file, warn);
  const header = readHeader(text, file, warn);
  const read = { source: templateSource(file, text, header, defaultEngine), layout: layoutOf(header.fields) };
  header.fields.check();
  return read;
}

export function templateSource(file: string, text: string, header: Header, defaultEngine: EngineName): TemplateSource {
  const engine = header.engine ?? defaultEngine;
  return {
    name: file,
    file,
    engine,
    autoescape: engine === "mustache" || MARKUP.has(splitName(file).extension),
    front: header.written.size > 0 ? pack(header.written) : undefined,
    args: argumentsOf(header.fields.table("@spec")),
    text: text.slice(header.offset),
    firstLine: header.line,
  };
}

/** `name` is required, `?name` is optional, and `name: value` has a default. */
function argumentsOf(spec: Fields): Argument[] | undefined {
  const args = spec.value("args");
  if (args === undefined) return undefined;
  return (isList(args) ? args : [args]).flatMap((entry): Argument[] => {
    if (typeof entry === "string") return [{ name: entry.replace(/^\?/, ""), required: !entry.startsWith("?") }];
    if (entry instanceof Map) {
      return Array.from(entry as Map<string, Value>, ([name, value]) => ({
        name,
        required: false,
        default: pack(value),
      }));
    }
    spec.fail("args", "`@spec.args` must be a list of names", "Write `name`, `?name` or `name: default` for each");
    return [];
  });
}
