import { SiteError } from "../../../worker/core/problem.ts";
import { layered } from "../../../worker/core/site/cascade.ts";
import { userHelper } from "../../../worker/core/site/helpers/user.ts";
import { sourceFile } from "../../../worker/core/site/preludes/still.ts";
import type { Settings } from "../../../worker/core/site/settings.ts";
import { withSnakeKeys } from "../../../worker/core/site/snake-case.ts";
import { chunksOf } from "../../../worker/core/templates/elixir/library/enum.ts";
import type { Helper, Helpers } from "../../../worker/core/templates/engine.ts";
import { parseTemplate, renderTemplate } from "../../../worker/core/templates/engines.ts";
import { pack, unpack } from "../../../worker/core/templates/packed.ts";
import { type Dict, dict, isList, member, type Value } from "../../../worker/core/templates/value.ts";
import { outputPathOf } from "../../../worker/core/text/path.ts";
import type { CodeFiles, LoadOptions } from "../../model/site.ts";
import { isHidden } from "../../model/visibility.ts";
import { bareHost } from "../bare-host.ts";
import { bundleSiteCode, loadSiteCode } from "../code/bundle.ts";
import { lineOfKey } from "../fields/key-lines.ts";
import { splitName } from "../files/names.ts";
import { readText } from "../files/text.ts";
import { pathOf, placeOf } from "../folder/address.ts";
import type { SpecialFile } from "../folder/special-file.ts";
import { runScript, scriptOf } from "./script.ts";

interface StillSite {
  input: string;
  settings: Settings;
  code: CodeFiles;
  data: Dict;
}

/**
 * Makes a page of each part of a file's `pagination`, and evaluates the EEx in permalinks. `items` has the parts of
 * each such file.
 */
export async function paginate(
  specialFiles: readonly SpecialFile[],
  site: StillSite,
  options: LoadOptions,
): Promise<{ pages: SpecialFile[]; items: Map<string, Value> }> {
  const lineOf = ({ file }: SpecialFile, ...path: string[]): number =>
    lineOfKey(readText(options.tree, file), path) + 1;
  const addressed = (special: SpecialFile, more?: Dict): SpecialFile => {
    const { file, permalink: text } = special;
    if (!text?.includes("<%")) return special;
    const firstLine = lineOf(special, "permalink");
    const template = parseTemplate({ name: file, file, engine: "eex", autoescape: false, text, firstLine });
    return { ...special, permalink: renderTemplate(template, layered(more, frontOf(special)), bareHost()) };
  };
  const paginated = specialFiles.filter((special) => isPaginated(special) && !isHidden(special, options));
  const pages = specialFiles.filter((special) => !isPaginated(special)).map((special) => addressed(special));
  const items = new Map<string, Value>();
  if (paginated.length === 0) return { pages, items };

  const helpers = await helpersOf([...pages], site, options);
  for (const special of paginated) {
    const parts = partsOf(special, lineOf(special, "pagination", "data"), site.data, helpers);
    items.set(special.file, parts);
    for (const [index, part] of parts.entries()) {
      const pagination = dict({ items: part, page_nr: index + 1, pages: parts });
      pages.push(addressed(numbered(special, index + 1, site.input), dict({ pagination })));
    }
  }
  return { pages, items };
}

function frontOf({ front }: SpecialFile): Dict {
  return unpack({ map: front }) as Dict;
}

function isPaginated(special: SpecialFile): boolean {
  return special.front.some(([key, value]) => key === "pagination" && member(unpack(value), "data") !== undefined);
}

function partsOf(special: SpecialFile, line: number, data: Dict, helpers: Helpers): Value[][] {
  const { file } = special;
  const front = frontOf(special);
  const [code, size] = ["data", "size"].map((key) => member(front.get("pagination"), key));
  const variables = layered(dict({ env: front }), front, withSnakeKeys(data));
  const all = typeof code === "string" ? runScript(scriptOf(code, file, line, variables, helpers)) : code;
  if (isList(all) && typeof size === "number" && size >= 1) return chunksOf(all, size);
  const remedy = "Write `data: Data.global().posts` and `size: 10` below it";
  throw new SiteError({ file, line, cause: "`pagination` needs `data` that gives a list, and a `size`", remedy });
}

/** Page 2 of blog.slime stands where blog/2.slime would. */
function numbered(special: SpecialFile, number: number, input: string): SpecialFile {
  const { file, body, template } = special;
  const { folder, stem } = splitName(file);
  const name = `${folder}${stem}/${number}${file.slice(folder.length + stem.length)}`;
  const front = special.front.filter(([key]) => key !== "pagination");
  return {
    ...special,
    id: name.slice(input.length),
    front: [...front, ["pagination", pack(dict({ file, page_nr: number }))]],
    body: body.kind === "template" ? { ...body, template: name } : body,
    template: template && { ...template, name },
  };
}

/** The number of pages is settled once a build, so collections hold only the pages that are out now and will stay so. */
async function helpersOf(pages: readonly SpecialFile[], site: StillSite, options: LoadOptions): Promise<Helpers> {
  const { tree, cache, drafts } = options;
  const { input, settings, data } = site;
  const lasting = pages.filter((page) =>
    [Date.now(), Number.MAX_SAFE_INTEGER].every((time) => !isHidden(page, { drafts, time })),
  );
  const collection: Helper = {
    run({ positional }) {
      const tag = String(positional.at(-1));
      const members = lasting.filter(({ taxonomies }) =>
        taxonomies.some(([name, values]) => name === "tags" && values.includes(tag)),
      );
      return members
        .sort((a, b) => (b.date?.time ?? 0) - (a.date?.time ?? 0))
        .map((page) => {
          const place = placeOf(page.file.slice(input.length), settings);
          return sourceFile(place.id, outputPathOf(pathOf(page, place, settings)), frontOf(page));
        });
    },
  };
  const global: Helper = { run: () => withSnakeKeys(data) };
  const code = await loadSiteCode(await bundleSiteCode(site.code, tree, cache));
  return {
    "Data.global": global,
    "Still.Data.global": global,
    get_collections: collection,
    "Still.Compiler.Collections.get": collection,
    ...Object.fromEntries(Object.entries(code.helpers).map(([name, fn]) => [name, userHelper(fn)])),
  };
}
