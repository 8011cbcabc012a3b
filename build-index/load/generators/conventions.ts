import picomatch from "picomatch";
import type { Problem } from "../../../worker/core/problem.ts";
import { isListing, isMeta } from "../files/names.ts";
import type { Warn } from "../files/text.ts";
import { pathOf, placeOf } from "../folder/address.ts";
import type { FolderConfig } from "../folder/config.ts";
import type { Conventions } from "../folder/conventions.ts";
import type { SpecialFile } from "../folder/special-file.ts";
import type { Generator } from "./generator.ts";
import { alsoAt } from "./pages.ts";
import type { Recognised } from "./recognise.ts";

const MOST_NAMED = 6;

/** How the folder loader is to read a project of another generator. */
export function conventionsOf({ generator, project }: Recognised, config: FolderConfig, warn: Warn): Conventions {
  const { settings } = config;
  const { chapters, entries, isManual, isVault, publicFolder } = generator;
  const contentFolder = generator.contentFolder.slice(project.named.length);
  const inContent = (path: string): string => path.slice(contentFolder.length);
  const isExcluded = picomatch(globsOf(generator.excluded ?? []), { dot: true });
  const isBeside = (name: string): boolean =>
    !name.startsWith(".") &&
    name !== config.file &&
    ![contentFolder, publicFolder].some((each) => each?.startsWith(`${name}/`));
  const unpublished = new Set(contentFolder === "" ? [] : [...project.names].filter(isBeside));

  const adapt = (page: SpecialFile, all: readonly SpecialFile[]): SpecialFile[] => {
    const adapted = generator.adapt ? generator.adapt(page, inContent(page.file), all) : page;
    if (!adapted) return [];
    // Where it is when the project's folder, or the content folder, is read as a plain one.
    const files = isMeta(page.file) ? [] : [page.file, inContent(page.file)];
    return [alsoAt(adapted, ...files.map((file) => pathOf(page, placeOf(file, settings), settings)))];
  };
  return {
    contentFolder,
    listings: true,
    book: { chapters, entries, isManual, isVault },
    skips(name, path) {
      if (`${project.named}${path}/` === publicFolder || path === config.file) return true;
      const isWorking = name.startsWith("_") && !isListing(name) && !generator.opens?.(inContent(path));
      if (!isWorking && !isExcluded(inContent(path))) return false;
      unpublished.add(path);
      return true;
    },
    treat(file) {
      const treatment = generator.treat?.(inContent(file)) ?? "usual";
      if (treatment === "omitted") unpublished.add(file);
      return treatment;
    },
    adapt(pages) {
      warn(recognition(generator, [...unpublished]));
      return pages.flatMap((page) => adapt(page, pages));
    },
  };
}

/** As in .gitignore, a pattern with no slash but a final one matches at any depth. None can bring a file back. */
function globsOf(patterns: readonly string[]): string[] {
  return patterns
    .map((pattern) => pattern.trim().replace(/\/$/, ""))
    .filter((pattern) => /^[^#!]/.test(pattern))
    .map((pattern) => (pattern.includes("/") ? pattern.replace(/^\/*(?:\.\/)?/, "") : `**/${pattern}`))
    .filter((glob) => glob !== "");
}

function recognition({ name }: Generator, unpublished: readonly string[]): Problem {
  const more = unpublished.length > MOST_NAMED ? ` and ${unpublished.length - MOST_NAMED} more` : "";
  const named = unpublished.length > 0 ? `: ${unpublished.slice(0, MOST_NAMED).join(", ")}${more}` : "";
  return {
    cause: `This is ${name}, so its pages get the built-in theme, and its templates, config and code are not published${named}`,
    remedy: "To change the title, or to add layouts, see docs/markdown-folders.md",
  };
}
