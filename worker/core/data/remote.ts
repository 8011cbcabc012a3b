import { LIMITS } from "../limits.ts";
import { SiteError } from "../problem.ts";

export interface RemoteRequest {
  url: string;
  method: "GET" | "POST";
  headers: [name: string, value: string][];
  body: string | null;
}

/** Fetches within the limits on time and size. Its errors name no header, query or password: those may be secret. */
export async function fetchText(request: RemoteRequest): Promise<string> {
  const { url, method, headers, body } = request;
  const signal = AbortSignal.timeout(LIMITS.remoteSeconds * 1000);
  try {
    const response = await fetch(url, { method, headers, body, signal });
    if (response.ok) return await readLimited(response, url);
    await response.body?.cancel();
    throw failure(url, `it answered with status ${response.status}`);
  } catch (error) {
    if (error instanceof SiteError) throw error;
    if (signal.aborted) throw failure(url, `it took longer than ${LIMITS.remoteSeconds} seconds`);
    const code = (error as { cause?: { code?: string } }).cause?.code;
    throw failure(url, `the connection failed${code ? ` (${code})` : ""}`);
  }
}

/** A URL as a message may show it. */
export function publicPart(url: string): string {
  const { origin, pathname } = new URL(url);
  return origin + pathname;
}

async function readLimited(response: Response, url: string): Promise<string> {
  const decoder = decoderFor(response.headers.get("content-type"));
  let text = "";
  let size = 0;
  for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
    size += chunk.length;
    if (size > LIMITS.remoteBytes) throw failure(url, `it is larger than ${LIMITS.remoteBytes / 2 ** 20} MiB`);
    text += decoder.decode(chunk, { stream: true });
  }
  return text + decoder.decode();
}

function decoderFor(contentType: string | null): InstanceType<typeof TextDecoder> {
  try {
    return new TextDecoder(/charset="?([\w-]+)/i.exec(contentType ?? "")?.[1]);
  } catch {
    return new TextDecoder();
  }
}

function failure(url: string, reason: string): SiteError {
  return new SiteError({
    cause: `${publicPart(url)} could not be loaded: ${reason}`,
    remedy: "Check the address, or pass required=false to go on without it",
  });
}
