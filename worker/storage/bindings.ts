import type { Env } from "../env.ts";

const nothing = async (): Promise<null> => null;

/** A store that is empty and keeps nothing. */
const ABSENT: unknown = { get: nothing, head: nothing, put: nothing, delete: nothing };

/**
 * Wrangler binds no KV or R2 to an environment or a preview that does not list them. Such a Worker still holds the
 * whole site in its assets, and serves that.
 */
export function withStandIns(env: Env): Env {
  if (env.LAZULI_R2 && env.LAZULI_KV) return env;
  return {
    ...env,
    LAZULI_R2: env.LAZULI_R2 ?? (ABSENT as R2Bucket),
    LAZULI_KV: env.LAZULI_KV ?? (ABSENT as KVNamespace),
  };
}

export function isBound(env: Env, name: "LAZULI_R2" | "LAZULI_KV" | "LAZULI_ASSETS"): boolean {
  return env[name] !== undefined && env[name] !== ABSENT;
}
