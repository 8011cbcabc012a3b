import { applicationEnvResource } from "../../worker/core/resources/application-env.ts";
import { type Packed, pack } from "../../worker/core/templates/packed.ts";
import { MIX_CONFIG, MixConfig } from "../load/elixir/mix-config.ts";
import type { Resolver } from "./resolver.ts";

export const applicationEnvResolver: Resolver<{ app: string; key: string }, Packed> = {
  resource: applicationEnvResource,
  async resolve({ app, key }, { tree, once }) {
    const config = await once("mix config", async () => new MixConfig(tree, MIX_CONFIG));
    return pack(config.of(app).get(key) ?? null);
  },
};
