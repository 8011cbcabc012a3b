import { applicationEnvResolver } from "./application-env.ts";
import { fileRouteResolver } from "./file-routes.ts";
import { FILE_RESOLVERS } from "./files.ts";
import { extrasResolver, highlightResolver } from "./highlight.ts";
import { IMAGE_RESOLVERS } from "./images.ts";
import { REFERENCE_RESOLVERS } from "./references.ts";
import { remoteResolver } from "./remote.ts";
import type { Resolver } from "./resolver.ts";

export const RESOLVERS: readonly Resolver[] = [
  ...FILE_RESOLVERS,
  remoteResolver,
  highlightResolver,
  extrasResolver,
  fileRouteResolver,
  applicationEnvResolver,
  ...REFERENCE_RESOLVERS,
  ...IMAGE_RESOLVERS,
];
