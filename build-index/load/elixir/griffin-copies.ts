import { posix } from "node:path";
import { isList } from "../../../worker/core/templates/value.ts";
import { fileKey } from "../../model/document-paths.ts";
import type { LoadOptions, PlainFile, Site } from "../../model/site.ts";
import type { Fields } from "../fields/fields.ts";
import { listSources } from "../files/sources.ts";
import type { Passthrough } from "../folder/passthrough.ts";
import type { MixConfig } from "./mix-config.ts";
import { folderAt } from "./mix-project.ts";

const OUTPUT_FLAG = /^--(?:output|outdir|outfile)=(.+)/;

/** `passthrough_copies`, which are from the project's folder and keep their paths. */
export function passthroughCopies(own: Fields): Passthrough[] {
  return (own.texts("passthrough_copies") ?? []).flatMap((pattern) => {
    if (!posix.normalize(pattern).startsWith("..")) return { pattern, ...own.where("passthrough_copies") };
    own.fail("passthrough_copies", `${pattern} is outside the project`, "Move it into the project's folder");
    return [];
  });
}

/**
 * Adds what the config has Tailwind or esbuild write into the output folder. Neither is run, so these are the files
 * as they were last written.
 */
export function withToolOutput(site: Site, own: Fields, mix: MixConfig, { tree, warn }: LoadOptions): Site {
  const output = folderAt(own, "output", "_site", tree);
  const added: PlainFile[] = [];
  for (const { tool, path } of toolOutputs(mix).filter(({ path }) => output !== "" && path.startsWith(output))) {
    const files = tree.isFile(path) ? [path] : listSources(tree, `${path.replace(/\/$/, "")}/`, warn);
    added.push(...files.map((file) => ({ file, path: fileKey(file.slice(output.length)) })));
    if (files.length > 0) continue;
    const remedy = `Run ${tool} before the build, by hand or from \`before\` in _hooks.ts`;
    warn({ file: mix.file, cause: `Lazuli does not run ${tool}, so ${path} is missing`, remedy });
  }
  const taken = new Set(site.files.map(({ path }) => path));
  const files = added.filter(({ path }) => !taken.has(path));
  return {
    ...site,
    files: [...site.files, ...files],
    contentAt(time) {
      const content = site.contentAt(time);
      return { ...content, files: [...content.files, ...files] };
    },
  };
}

function toolOutputs(mix: MixConfig): { tool: string; path: string }[] {
  return ["tailwind", "esbuild"].flatMap((tool) =>
    [...mix.ofReadable(tool).values()].flatMap((profile) => {
      const args = profile instanceof Map ? profile.get("args") : undefined;
      const paths = (isList(args) ? args : []).flatMap((arg) => OUTPUT_FLAG.exec(String(arg))?.[1] ?? []);
      // A profile may run in a folder of its own, and then climbs out of it.
      return paths.map((path) => ({ tool, path: posix.normalize(path).replace(/^(\.\.\/)+/, "") }));
    }),
  );
}
