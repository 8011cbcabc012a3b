import { SiteError } from "../problem.ts";
import type { Template } from "../templates/engine.ts";
import { renderTemplate } from "../templates/engines.ts";
import { unpack } from "../templates/packed.ts";
import { type Dict, dict, isDict, type Value } from "../templates/value.ts";
import { countWords } from "../text/words.ts";
import { frontOf, layered, rootRelativeUrl, unlisted } from "./cascade.ts";
import { renderMarkdown } from "./helpers/markdown.ts";
import type { Pass } from "./pass.ts";
import type { RenderedBody } from "./route-pass.ts";
import { isOtherwiseSpelt, snakeCase, withSnakeKeys } from "./snake-case.ts";

/** What every page has, written in its front matter or not, and so is at the top level too. */
const PAGE_DEFAULTS = new Set(["title", "date", "input_path"]);

/** Renders a route: its text, if it is a document, inside `template` and the layouts around that. */
export function layOut(
  pass: Pass,
  template: string | null,
  variables: Dict,
  document?: { front?: Dict; content(): string },
): string {
  if (template === null) return document?.content() ?? "";
  if (!pass.dialect.templates.dataCascade) {
    return renderTemplate(templateNamed(pass, template), layered(variables, globalData(pass)), pass);
  }
  const layouts = layoutChain(pass, template);
  const around = cascade(pass, variables, withSnakeKeys(document?.front), layouts);
  // Each layout asks for what it wraps when it prints it, so one round finds what all of them lack.
  let outermost = document?.content;
  for (const layout of layouts) {
    const inner = outermost;
    outermost = once(() => renderFile(pass, layout, around(inner)));
  }
  return outermost ? outermost() : "";
}

function once(render: () => string): () => string {
  let text: string | undefined;
  return () => {
    text ??= render();
    return text;
  };
}

/** Renders the text of a document that is a template itself. Its links start from `owner`, whichever page shows it. */
export function renderBody(
  pass: Pass,
  body: { template: string; markdown: boolean },
  owner: { id: string; path: string },
  variables: Dict,
): RenderedBody {
  const template = templateNamed(pass, body.template);
  const around = cascade(pass, variables, frontOf(template), layoutChain(pass, template.layout));
  const text = renderTemplate(
    template,
    around(() => ""),
    pass,
  );
  if (!body.markdown) return { html: text, toc: [] };
  const { html, toc, summary } = renderMarkdown(pass, text, owner);
  return {
    html,
    toc,
    summary,
    get words() {
      return countWords(text);
    },
  };
}

/** Renders a file inside the layouts that it names. A page gives its text alone, as its layouts are those of a route. */
export function renderIncluded(pass: Pass, file: Template, variables: Dict): string {
  let text = renderFile(pass, file, variables);
  if (file.layout === undefined || pass.reader.get("links", file.file.normalize("NFC"))) return text;
  const layouts = layoutChain(pass, file.layout, file);
  const around = cascade(pass, variables, undefined, layouts);
  for (const layout of layouts) {
    const inner = text;
    text = renderFile(
      pass,
      layout,
      around(() => inner),
    );
  }
  return text;
}

/** Renders a layout or an included file. One that is Markdown is converted afterwards. */
function renderFile(pass: Pass, template: Template, variables: Dict): string {
  const text = renderTemplate(template, variables, pass);
  return /\.(md|markdown)(\.tera2?|\.mustache|\.eex)?$/i.test(template.file) ? renderMarkdown(pass, text).html : text;
}

export function globalData(pass: Pass): Dict {
  return unlisted((name) => {
    const packed = pass.reader.get("data", isOtherwiseSpelt(name) ? snakeCase(name) : name);
    if (packed === undefined) return undefined;
    return pass.dialect.templates.snakeCaseKeys ? withSnakeKeys(unpack(packed)) : unpack(packed);
  });
}

/** The variables of a page's templates, given the text that one of them wraps. */
function cascade(
  pass: Pass,
  variables: Dict,
  front: Dict | undefined,
  layouts: readonly Template[],
): (wrapped: (() => string) | undefined) => Dict {
  const subject = variables.get("page") ?? variables.get("section");
  const own = isDict(subject) ? subject : standInPage(pass, variables);
  const inherited = layouts.map(frontOf);
  const computed = unlisted((name) => (name === "url" ? own.get(name) : undefined));
  const defaults = unlisted((name) => (PAGE_DEFAULTS.has(name) ? (own.get(name) ?? undefined) : undefined));
  const weaker = layered(variables, computed, front, ...inherited, defaults, globalData(pass));
  return (wrapped) => {
    const content = (...names: string[]): Dict => unlisted((name) => (names.includes(name) ? wrapped?.() : undefined));
    const page: Value = layered(content("content"), own, ...inherited);
    const inner = content("content", "children");
    const all = pass.dialect.templates.impliedFrontMatter
      ? layered(inner, dict({ page }), weaker)
      : layered(content("children"), front, inner, dict({ page }), ...inherited, globalData(pass), variables);
    return pass.prelude?.variables(pass, all) ?? all;
  };
}

/** What `page` is on a route that has no source, so that one layout can serve them all. */
function standInPage(pass: Pass, variables: Dict): Dict {
  const page = dict({ url: rootRelativeUrl(pass, pass.subject.path) });
  const title = variables.get("collection_value") ?? variables.get("collection_name");
  return title === undefined ? page : page.set("title", title);
}

/** Innermost first. The layouts of an `included` file may be ones that the loader never met. */
function layoutChain(pass: Pass, first: string | undefined, included?: Template): Template[] {
  const chain: Template[] = [];
  for (let name = first; name !== undefined; name = chain.at(-1)?.layout) {
    const layout = (included && pass.template(`/${name}`, included)) ?? templateNamed(pass, name);
    if (chain.some(({ file }) => file === layout.file)) {
      const cycle = [...chain, layout].map(({ file }) => file).join(" → ");
      throw new SiteError({
        cause: `Layouts wrap each other in a cycle: ${cycle}`,
        remedy: "Remove `layout` from the outermost one",
      });
    }
    chain.push(layout);
  }
  return chain;
}

function templateNamed(pass: Pass, name: string): Template {
  const template = pass.template(name);
  if (template) return template;
  throw new SiteError({
    cause: `There is no template \`${name}\``,
    remedy: "Create it, or name one that exists",
  });
}
