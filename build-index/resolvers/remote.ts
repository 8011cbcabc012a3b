import type { RemoteRequest } from "../../worker/core/data/remote.ts";
import { fetchText } from "../../worker/core/data/remote.ts";
import { type Problem, problemsOf } from "../../worker/core/problem.ts";
import type { Loaded } from "../../worker/core/resources/files.ts";
import { remoteResource } from "../../worker/core/resources/files.ts";
import type { Resolver } from "./resolver.ts";

/** Every build fetches anew, and only once for its shortcodes, templates and snapshots together. */
export const remoteResolver: Resolver<RemoteRequest, Loaded> = {
  resource: remoteResource,
  resolve: (request, { once, warn }) =>
    once(remoteResource.key(request), async () => {
      try {
        return { text: await fetchText(request) };
      } catch (error) {
        const absent = problemsOf(error)[0] as Problem;
        warn({ cause: absent.cause });
        return { absent };
      }
    }),
};
