import { applicationEnvResolver } from "./application-env.ts";
import { fileRouteResolver } from "./file-routes.ts";
import { FILE_RESOLVERS } from "./files.ts";
import { extrasResolver, highlightResolver } from "./highlight.ts";
import { IMAGE_RESOLVERS } from "./images.ts";
import { LINK_RESOLVERS } from "./links.ts";
import { mathResolver } from "./math.ts";
import { REFERENCE_RESOLVERS } from "./references.ts";
import { remoteResolver } from "./remote.ts";
import type { Resolver } from "./resolver.ts";

export const RESOLVERS: readonly Resolver[] = [
  ...FILE_RESOLVERS,
  remoteResolver,
  highlightResolver,
  extrasResolver,
  mathResolver,
  fileRouteResolver,
  ...LINK_RESOLVERS,
  applicationEnvResolver,
  ...REFERENCE_RESOLVERS,
  ...IMAGE_RESOLVERS,
];
