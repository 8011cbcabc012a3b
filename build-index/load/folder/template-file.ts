import type { EngineName, TemplateInfo, TemplateSource } from "../../../worker/core/templates/engine.ts";
import { pack } from "../../../worker/core/templates/packed.ts";
import { isList, type Value } from "../../../worker/core/templates/value.ts";
import type { Fields } from "../fields/fields.ts";
import { splitName } from "../files/names.ts";
import { readText, type Warn } from "../files/text.ts";
import type { SourceTree } from "../files/tree.ts";
import { type FileFrontMatter, type LayoutName, layoutOf, readFileFrontMatter } from "./front-matter.ts";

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
  const frontMatter = readFileFrontMatter(text, file, warn);
  const read = { source: templateSource(file, text, frontMatter, defaultEngine), layout: layoutOf(frontMatter.fields) };
  frontMatter.fields.check();
  return read;
}

export function templateSource(
  file: string,
  text: string,
  frontMatter: FileFrontMatter,
  defaultEngine: EngineName,
): TemplateSource {
  const engine = frontMatter.engine ?? defaultEngine;
  return {
    name: file,
    file,
    engine,
    autoescape: engine === "mustache" || MARKUP.has(splitName(file).extension),
    front: frontMatter.written.size > 0 ? pack(frontMatter.written) : undefined,
    args: argumentsOf(frontMatter.fields.table("@spec")),
    text: text.slice(frontMatter.offset),
    firstLine: frontMatter.line,
  };
}

/** `name` is required, `?name` is optional, and `name: value` has a default. */
function argumentsOf(spec: Fields): Argument[] | undefined {
  const args = spec.value("args");
  if (args === undefined) return undefined;
  return (isList(args) ? args : [args]).flatMap((special): Argument[] => {
    if (typeof special === "string") return [{ name: special.replace(/^\?/, ""), required: !special.startsWith("?") }];
    if (special instanceof Map) {
      return Array.from(special as Map<string, Value>, ([name, value]) => ({
        name,
        required: false,
        default: pack(value),
      }));
    }
    spec.fail("args", "`@spec.args` must be a list of names", "Write `name`, `?name` or `name: default` for each");
    return [];
  });
}
