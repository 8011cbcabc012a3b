import { SiteError } from "../../../worker/core/problem.ts";
import { joinUrl } from "../../../worker/core/site/preludes/still-links.ts";
import type { Call } from "../../../worker/core/templates/engine.ts";
import { parseTemplate, renderTemplate } from "../../../worker/core/templates/engines.ts";
import { type Dict, dict } from "../../../worker/core/templates/value.ts";
import type { Site, Stylesheet } from "../../model/site.ts";
import { bareHost } from "../bare-host.ts";
import { References } from "../files/references.ts";
import { readText } from "../files/text.ts";
import type { SourceTree } from "../files/tree.ts";
import { hasEexTag } from "./common.ts";

/** Sass is compiled by the prebuild, so the EEx in a stylesheet runs there too, with `include` and `url_for`. */
export function expandStylesheets(site: Site, tree: SourceTree): Stylesheet[] {
  const references = new References(tree, [], site.contentFolder);
  const pathIn = ({ positional }: Call): string => String(positional.find((argument) => typeof argument === "string"));
  const host = bareHost({
    url_for: { run: (call) => joinUrl(site.settings.baseUrl, pathIn(call)) },
    include: {
      run(call) {
        const file = references.file(`/${pathIn(call)}`, "");
        if (file === undefined) throw new SiteError({ cause: `There is no file \`${pathIn(call)}\` to include` });
        return expand(file, call.named);
      },
    },
  });
  const expand = (file: string, variables: Dict): string => {
    const text = readText(tree, file);
    const template = parseTemplate({ name: file, file, engine: "eex", autoescape: false, text, firstLine: 1 });
    return renderTemplate(template, variables, host);
  };
  return site.stylesheets.map((sheet) =>
    hasEexTag(tree, sheet.file) ? { ...sheet, text: expand(sheet.file, dict({})) } : sheet,
  );
}
