import type { Host, TemplateInfo } from "../engine.ts";
import type { Dict, Value } from "../value.ts";
import type { MacroCall } from "./syntax.ts";

/** What an expression sees. As a `Dict`, it is the variables that helpers get. */
export interface Scope extends Dict {
  readonly host: Host;
  /** Whether Tera's autoescape is on. */
  readonly escapes: boolean;
  /** A variable, followed through `keys`. */
  find(name: string, keys: readonly string[]): Value | undefined;
}

export type Evaluate<T = Value> = (scope: Scope) => T;

/** Where an expression stands, which decides how it is compiled. */
export interface Setting {
  template: TemplateInfo;
  /**
   * Tera escapes a value as it is evaluated, not as it is printed: also in a comparison, an array or a default.
   * This is false inside `set` and in arguments, where it does not.
   */
  escaping: boolean;
  /** Whether an undefined variable is null rather than an error, as it is in Mustache. */
  lenient: boolean;
  compileMacroCall(call: MacroCall, setting: Setting): Evaluate<string>;
}

export function unescaped(setting: Setting): Setting {
  return setting.escaping ? { ...setting, escaping: false } : setting;
}
