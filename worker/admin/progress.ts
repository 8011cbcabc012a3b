import type { Resumed } from "../core/http/admin-api.ts";
import { seal, unseal } from "../signing.ts";
import { Refusal } from "../storage/faults.ts";
import type { RequestContext } from "../storage/request-context.ts";
import { type JsonBody, optionalText } from "./request-body.ts";

type Job = "publish" | "prune";

/** Work that outlasts a request is handed to the client, sealed, so that any isolate can carry it on. */
export async function sealProgress(context: RequestContext, job: Job, progress: object): Promise<Resumed> {
  return { progress: await seal(context.env.ADMIN_TOKEN ?? "", job, JSON.stringify(progress)) };
}

export async function openProgress<T>(context: RequestContext, job: Job, json: JsonBody): Promise<T | undefined> {
  const sealed = optionalText(json, "progress");
  if (sealed === undefined) return undefined;
  const text = await unseal(context.env.ADMIN_TOKEN ?? "", job, sealed);
  if (text === undefined) throw new Refusal(400, "`progress` is not what this Worker sent", "Start again without it");
  return JSON.parse(text) as T;
}
