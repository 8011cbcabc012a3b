import { unpack } from "../../templates/packed.ts";
import { type Dict, entriesOf } from "../../templates/value.ts";
import type { Pass } from "../pass.ts";

/** What templates in that language see as `config`. */
export function configView(pass: Pass, lang: string): Dict {
  const { languages, baseUrl } = pass.settings;
  const language = languages.find(({ code }) => code === lang) ?? languages[0];
  const config = unpack(language?.config ?? { map: [] }) as Dict;
  return pass.baseUrl === baseUrl ? config : new Map(entriesOf(config)).set("base_url", pass.baseUrl);
}
