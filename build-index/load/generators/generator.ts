import type { Tool } from "../config/extensions.ts";
import type { Treatment } from "../folder/conventions.ts";
import type { Book } from "../folder/presentation/presentation.ts";
import type { SpecialFile } from "../folder/special-file.ts";
import type { ProjectFolder } from "./project-folder.ts";

/** A project that was written for another generator, of which Lazuli reads the Markdown and not the templates. */
export interface Generator extends Book {
  /** As a message has it: "a Jekyll site". */
  name: string;
  tool: Tool;
  /** From the project's folder, with a final slash unless empty, as is the next. */
  contentFolder: string;
  /** Files that are served from the site's root. */
  publicFolder?: string;
  /** Pictures that are served only if a page uses them. */
  assetsFolder?: string;
  title?: string;
  description?: string;
  language?: string;
  /** Front matter keys that group pages, beside `tags`. */
  taxonomies?: string[];
  /** A feed's name there, so that its subscribers keep it. */
  feed?: string;
  /** Globs of what it leaves out. These and the paths below are from the content folder. */
  excluded?: string[];
  /** Whether a folder is read although its name starts with an underscore. */
  opens?(path: string): boolean;
  treat?(path: string): Treatment;
  /** Gives a page its URL there. Undefined drops it. */
  adapt?(page: SpecialFile, path: string, all: readonly SpecialFile[]): SpecialFile | undefined;
}

/** Gives undefined for a project that is not of its kind. */
export type Recogniser = (project: ProjectFolder) => Generator | undefined;
