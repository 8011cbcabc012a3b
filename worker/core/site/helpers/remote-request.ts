import type { DataFormat } from "../../data/parse.ts";
import type { RemoteRequest } from "../../data/remote.ts";
import { SiteError } from "../../problem.ts";
import { optional } from "../../templates/arguments.ts";
import type { Call } from "../../templates/engine.ts";
import type { Value } from "../../templates/value.ts";

const MEDIA_TYPES: Record<DataFormat, string> = {
  json: "application/json",
  csv: "text/csv",
  toml: "application/toml",
  bibtex: "application/x-bibtex",
  xml: "text/xml",
  yaml: "application/x-yaml",
  plain: "text/plain",
};

const HEADER = /^([\w!#$%&'*+.^`|~-]+)=([\t -~\xa0-\xff]*)$/;

export function webAddress(text: string): URL | undefined {
  try {
    const url = new URL(text);
    return /^https?:$/.test(url.protocol) ? url : undefined;
  } catch {
    return undefined;
  }
}

/** The request that a call of `load_data` asks for. */
export function remoteRequest(call: Call, address: URL, format: DataFormat): RemoteRequest {
  const method = (optional(call, "string", "method") ?? "GET").toUpperCase();
  if (method !== "GET" && method !== "POST") throw new SiteError({ cause: "The `method` must be GET or POST" });
  // Not `optional`, whose message would show the value.
  const headers = [call.named.get("headers") ?? []].flat().map(header);
  const offer = (name: string, value: string | undefined): void => {
    if (value !== undefined && !headers.some(([given]) => given === name)) headers.push(header(`${name}=${value}`));
  };
  offer("accept", MEDIA_TYPES[format]);
  offer("user-agent", "lazuli");
  if (method === "POST") offer("content-type", optional(call, "string", "content_type"));

  const url = new URL(address);
  if (url.username) offer("authorization", `Basic ${btoa(percentDecoded(`${url.username}:${url.password}`))}`);
  url.username = url.password = url.hash = "";
  return {
    url: url.href,
    method,
    headers,
    body: method === "POST" ? (optional(call, "string", "body") ?? null) : null,
  };
}

function header(line: Value): [name: string, value: string] {
  const [, name, value] = (typeof line === "string" && HEADER.exec(line)) || [];
  if (name !== undefined && value !== undefined) return [name.toLowerCase(), value];
  throw new SiteError({
    cause: "A request header is not written as NAME=VALUE, or holds a character that a header cannot",
    remedy: 'Write headers=["accept=application/json"]',
  });
}

/** One character for each byte, as `btoa` wants them. */
function percentDecoded(text: string): string {
  return text.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
}
