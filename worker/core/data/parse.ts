import type { Value } from "../templates/value.ts";
import { parseBibtex } from "./bibtex.ts";
import { parseCsv } from "./csv.ts";
import { parseJson } from "./json.ts";
import type { Origin } from "./origin.ts";
import { parseToml } from "./toml.ts";
import { parseXml } from "./xml.ts";
import { parseYaml } from "./yaml.ts";

const PARSERS = {
  toml: parseToml,
  json: parseJson,
  yaml: parseYaml,
  csv: parseCsv,
  xml: parseXml,
  bibtex: parseBibtex,
  plain: (text) => text,
} satisfies Record<string, (text: string, origin: Origin) => Value>;

export type DataFormat = keyof typeof PARSERS;

export const DATA_FORMATS = Object.keys(PARSERS) as DataFormat[];

/** Throws a positioned `SiteError`. */
export function parseData(format: DataFormat, text: string, origin: Origin): Value {
  return PARSERS[format](text, origin);
}

export function formatNamed(name: string): DataFormat | undefined {
  const format = name.toLowerCase().replace(/^yml$/, "yaml");
  return DATA_FORMATS.find((known) => known === format);
}

/** The format that a file's extension names, or "plain". */
export function formatOf(path: string): DataFormat {
  return formatNamed(/\.(\w+)$/.exec(path)?.[1] ?? "") ?? "plain";
}
