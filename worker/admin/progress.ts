import type { Resumed } from "../core/http/admin-api.ts";
import { seal, unseal } from "../signing.ts";
import { Refusal } from "../storage/faults.ts";
import type { Visit } from "../storage/request-context.ts";
import { type Fields, optionalText } from "./request-body.ts";

type Job = "publish" | "prune";

/** Work that outlasts a request is handed to the client, sealed, so that any isolate can carry it on. */
export async function sealProgress(visit: Visit, job: Job, progress: object): Promise<Resumed> {
  return { progress: await seal(visit.env.ADMIN_TOKEN ?? "", job, JSON.stringify(progress)) };
}

export async function openProgress<T>(visit: Visit, job: Job, fields: Fields): Promise<T | undefined> {
  const sealed = optionalText(fields, "progress");
  if (sealed === undefined) return undefined;
  const text = await unseal(visit.env.ADMIN_TOKEN ?? "", job, sealed);
  if (text === undefined) throw new Refusal(400, "`progress` is not what this Worker sent", "Start again without it");
  return JSON.parse(text) as T;
}
