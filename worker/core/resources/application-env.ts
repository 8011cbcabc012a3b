import type { Packed } from "../templates/packed.ts";
import { defineResource } from "./resource.ts";

/** One value of a Mix project's config, or null for none. A release holds only those that templates read. */
export const applicationEnvResource = defineResource<{ app: string; key: string }, Packed>("application env");
