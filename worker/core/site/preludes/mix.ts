import { SiteError } from "../../problem.ts";
import { applicationEnvResource } from "../../resources/application-env.ts";
import { required } from "../../templates/arguments.ts";
import type { Call, Helper, Helpers } from "../../templates/engine.ts";
import { unpack } from "../../templates/packed.ts";
import type { Value } from "../../templates/value.ts";
import type { Pass } from "../pass.ts";

/** What is served is the published site, so its config is that of production. */
export const MIX_ENV = "prod";

const getEnv: Helper<Pass> = { run: (call, pass) => configured(call, pass) ?? call.positional[2] ?? null };

const fetchEnv: Helper<Pass> = {
  run(call, pass) {
    const value = configured(call, pass);
    if (value !== null) return value;
    throw new SiteError({ cause: `The config has no \`${call.positional[1]}\` for :${call.positional[0]}` });
  },
};

export const MIX_HELPERS: Helpers<Pass> = {
  "Mix.env": { run: () => MIX_ENV },
  "Application.get_env": getEnv,
  "Application.compile_env": getEnv,
  "Application.fetch_env!": fetchEnv,
  "Application.compile_env!": fetchEnv,
};

export function applicationEnv(pass: Pass, app: string, key: string): Value {
  const value = unpack(pass.resolve(applicationEnvResource, { app, key }) ?? null);
  // The command line may have given another.
  return key === "base_url" && value ? pass.baseUrl : value;
}

function configured(call: Call, pass: Pass): Value {
  return applicationEnv(pass, required(call, "string", "app", 0), required(call, "string", "key", 1));
}
