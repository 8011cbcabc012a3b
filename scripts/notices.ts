import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Metafile } from "esbuild";
import { PACKAGE_ROOT } from "../build-index/package.ts";
import { TABULATED_PACKAGES } from "./transliteration-table.ts";

/** The licences of the packages that are compiled into dist/, which must travel with their code. */
export function notices(bundles: readonly Metafile[]): string {
  const inputs = [
    ...bundles.flatMap(({ inputs }) => Object.keys(inputs)),
    ...TABULATED_PACKAGES.map((name) => `node_modules/${name}`),
  ];
  const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []));
  return [...folders]
    .sort()
    .map((folder) => notice(join(PACKAGE_ROOT, folder)))
    .join("\n\n");
}

function notice(folder: string): string {
  const read = (file: string): string => readFileSync(join(folder, file), "utf8").trim();
  const { name, version, license } = JSON.parse(read("package.json"));
  const texts = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
  return [`# ${name} ${version} (${license})`, ...texts.map(read)].join("\n\n");
}
