import type { RemoteRequest } from "../../worker/core/data/remote.ts";
import { fetchText } from "../../worker/core/data/remote.ts";
import { type Problem, problemsOf } from "../../worker/core/problem.ts";
import { type Loaded, remoteFact } from "../../worker/core/site/helpers/load-data.ts";
import type { Answerer } from "./resolver.ts";

/** Every build fetches anew, and only once for its shortcodes, templates and editions together. */
export const remoteAnswerer: Answerer<RemoteRequest, Loaded> = {
  fact: remoteFact,
  answer: (request, { once, warn }) =>
    once(remoteFact.key(request), async () => {
      try {
        return { text: await fetchText(request) };
      } catch (error) {
        const absent = problemsOf(error)[0] as Problem;
        warn({ cause: absent.cause });
        return { absent };
      }
    }),
};
