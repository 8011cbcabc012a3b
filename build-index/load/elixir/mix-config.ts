import { posix } from "node:path";
import { SiteError } from "../../../worker/core/problem.ts";
import { required } from "../../../worker/core/templates/arguments.ts";
import type { Node } from "../../../worker/core/templates/elixir/syntax.ts";
import type { Call, Helpers } from "../../../worker/core/templates/engine.ts";
import { onText } from "../../../worker/core/templates/helpers/define.ts";
import type { Value } from "../../../worker/core/templates/value.ts";
import { fromRoot } from "../files/sources.ts";
import type { SourceTree } from "../files/tree.ts";
import { readScript, withScriptRemedy } from "./script.ts";

export const MIX_CONFIG = "config/config.exs";

const REMEDY = "Lazuli reads the data in a config, and runs nothing else. Write the value itself";

/** The data in a Mix project's config, by application. */
export class MixConfig {
  readonly #apps = new Map<string, Map<string, Value>>();
  /** Most applications have nothing to do with the site, so a fault in one's config counts only if it is read. */
  readonly #faults = new Map<string, unknown>();

  constructor(
    private readonly tree: SourceTree,
    readonly file: string,
  ) {
    try {
      this.#read(file, []);
    } catch (error) {
      throw withScriptRemedy(error, REMEDY);
    }
  }

  of(app: string): Map<string, Value> {
    if (this.#faults.has(app)) throw withScriptRemedy(this.#faults.get(app), REMEDY);
    return this.#apps.get(app) ?? new Map();
  }

  /** For an application that the site can do without. */
  ofReadable(app: string): Map<string, Value> {
    return this.#apps.get(app) ?? new Map();
  }

  /** A config that is absent, as that of an environment or of secrets often is, is empty. */
  #read(file: string, within: readonly string[]): void {
    const { tree } = this;
    if (!tree.isFile(file)) return;
    if (within.includes(file)) throw new SiteError({ cause: `${file} imports itself` });
    const helpers: Helpers = {
      use: { run: () => null },
      config: { run: (call) => this.#add(call) },
      import_config: onText((name) => {
        this.#read(projectPath(tree, name, posix.dirname(file)), [...within, file]);
        return null;
      }),
      "File.exists?": onText((name) => tree.stat(projectPath(tree, name)) !== undefined),
    };
    const { statements, scope } = readScript(tree, file, helpers);
    for (const statement of statements) {
      try {
        scope.run(statement);
      } catch (error) {
        const app = appConfiguredBy(statement);
        if (app === undefined) throw error;
        this.#faults.set(app, error);
      }
    }
  }

  /** `config :app, key: value`, or `config :app, Key, name: value`. */
  #add(call: Call): null {
    const app = required(call, "string", "app", 0);
    const [, key, value] = call.positional;
    const keys = this.#apps.get(app) ?? new Map<string, Value>();
    this.#apps.set(app, keys);
    if (typeof key === "string") {
      const earlier = keys.get(key);
      keys.set(key, value ?? new Map([...(earlier instanceof Map ? earlier : []), ...call.named]));
    } else for (const [name, item] of call.named) keys.set(name, item);
    return null;
  }
}

/** A path in a config, absolute or from `folder`, as one from the project's root. */
export function projectPath(tree: SourceTree, path: string, folder = "."): string {
  const file = fromRoot(tree, tree.absolute(/^(\/|[a-z]:)/i.test(path) ? path : `${folder}/${path}`));
  if (!/^\.\.(\/|$)/.test(file)) return file;
  throw new SiteError({ cause: `${path} is outside the project`, remedy: "Move it into the project's folder" });
}

function appConfiguredBy(statement: Node): string | undefined {
  const [app] = statement.kind === "call" && statement.name === "config" ? statement.args : [];
  return app?.kind === "literal" ? String(app.value) : undefined;
}
