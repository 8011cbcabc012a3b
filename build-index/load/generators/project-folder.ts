import { readdirSync, statSync } from "node:fs";
import { relative, sep } from "node:path";
import { parseToml } from "../../../worker/core/data/toml.ts";
import { parseYaml } from "../../../worker/core/data/yaml.ts";
import { problemsOf } from "../../../worker/core/problem.ts";
import { readText, type Warn } from "../files/text.ts";
import type { SourceTree } from "../files/tree.ts";
import { Data } from "./data.ts";

/** A folder that may be a project's: the one that the user named, or one above it. Paths are from there. */
export class ProjectFolder {
  readonly names: ReadonlySet<string>;

  /** `prefix` leads here from the tree's root: "" or "../". */
  constructor(
    private readonly tree: SourceTree,
    readonly prefix: string,
    readonly warn: Warn,
  ) {
    this.names = new Set(this.list(""));
  }

  /** The folder that the user named: "" or "docs/". */
  get named(): string {
    const path = relative(this.tree.absolute(this.prefix), this.tree.root).replaceAll(sep, "/");
    return path && `${path}/`;
  }

  /** The names in a folder, sorted. Empty if it cannot be read. */
  list(folder: string): string[] {
    try {
      return readdirSync(this.tree.absolute(this.prefix + folder)).sort();
    } catch {
      return [];
    }
  }

  /** The first of these that exists. */
  find(...paths: string[]): string | undefined {
    return paths.find((path) => this.names.has(path.split("/")[0] as string) && this.#exists(path));
  }

  /** Empty if there is no such file. */
  text(file: string | undefined): string {
    return file !== undefined && this.tree.isFile(this.prefix + file) ? readText(this.tree, this.prefix + file) : "";
  }

  /** The text of a file that is only being looked at for signs, and may be in any encoding. */
  peek(file: string): string {
    return this.find(file) && this.tree.isFile(this.prefix + file) ? this.tree.read(this.prefix + file).toString() : "";
  }

  /** A file of TOML, YAML or JSON. One that cannot be read stops the build, as it may say what to keep private. */
  data(file: string | undefined, text = this.text(file)): Data {
    if (file === undefined) return new Data(null);
    const origin = { file: this.prefix + file };
    if (file.endsWith(".toml")) return new Data(parseToml(text, origin, "opaque"));
    // Ruby and Python take the last of two equal keys.
    return new Data(parseYaml(text, { ...origin, reading: "literal" }));
  }

  /** For a file that only orders and names pages. */
  optionalData(file: string): Data {
    try {
      return this.data(file);
    } catch (error) {
      for (const problem of problemsOf(error)) this.warn(problem);
      return new Data(null);
    }
  }

  #exists(path: string): boolean {
    try {
      return Boolean(statSync(this.tree.absolute(this.prefix + path)));
    } catch {
      return false;
    }
  }
}
