import type { Value } from "../../value.ts";

/**
 * The functions of one of Elixir's modules. An argument that was not passed is undefined. The number of parameters is
 * the most that a call may pass, so none has a default.
 */
export type Module = Record<string, (...args: Value[]) => Value>;
