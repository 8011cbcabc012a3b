import { BATCH_BUNDLES } from "../core/http/admin-api.ts";
import { type BundleId, isBundleId } from "../core/release/bundle.ts";
import { Refusal } from "../storage/faults.ts";
import { isIntact } from "../storage/tiers.ts";

export type JsonBody = Record<string, unknown>;

export interface UploadBatch {
  json: JsonBody;
  bundles: Map<BundleId, Uint8Array>;
}

const NEWLINE = 10;
/** The first byte of gzip, which no JSON starts with. */
const GZIP_MARK = 0x1f;

/** An empty body is an empty object. */
export async function readJsonBody(request: Request, limit: number): Promise<JsonBody> {
  return parseJsonBody(await readBody(request, limit));
}

/** Refuses the whole batch if any bundle does not match its id. */
export async function readUploadBatch(request: Request, limit: number): Promise<UploadBatch> {
  const body = await readBody(request, limit);
  let offset = body.indexOf(NEWLINE) + 1 || body.length;
  const json = parseJsonBody(body.subarray(0, offset));
  const listed = json.bundles ?? [];
  if (!Array.isArray(listed) || !listed.every(isListing))
    throw new Refusal(400, "`bundles` must list [id, size] pairs");
  if (listed.length > BATCH_BUNDLES) throw new Refusal(413, `A request may hold ${BATCH_BUNDLES} bundles`);

  const bundles = new Map<BundleId, Uint8Array>();
  for (const [id, size] of listed) {
    const bytes = body.subarray(offset, offset + size);
    if (!(await isIntact(id, bytes))) throw new Refusal(400, `The bytes sent for ${id} do not match its hash`);
    bundles.set(id, bytes);
    offset += size;
  }
  if (offset !== body.length) throw new Refusal(400, "The body is not as long as its bundles");
  return { json, bundles };
}

export function optionalText(json: JsonBody, name: string): string | undefined {
  const value = json[name];
  if (value === undefined || typeof value === "string") return value;
  throw new Refusal(400, `\`${name}\` must be a string`);
}

export function optionalCount(json: JsonBody, name: string): number | undefined {
  const value = json[name];
  if (value === undefined || (typeof value === "number" && Number.isSafeInteger(value) && value > 0)) return value;
  throw new Refusal(400, `\`${name}\` must be a whole number above 0`);
}

/** The limit holds for a gzipped body both as it is sent and unpacked. */
async function readBody(request: Request, limit: number): Promise<Uint8Array> {
  const declared = request.headers.get("content-length");
  if (Number(declared) > limit) throw tooLarge(limit);
  const body = declared === null ? await collect(request.body, limit) : new Uint8Array(await request.arrayBuffer());
  if (body[0] !== GZIP_MARK) return body;
  return collect(new Blob([body]).stream().pipeThrough(new DecompressionStream("gzip")), limit).catch((error) => {
    throw error instanceof Refusal ? error : new Refusal(400, "The body starts as gzip, but is damaged");
  });
}

async function collect(stream: ReadableStream<Uint8Array> | null, limit: number): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of stream ?? []) {
    size += chunk.length;
    if (size > limit) throw tooLarge(limit);
    chunks.push(chunk);
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}

function tooLarge(limit: number): Refusal {
  return new Refusal(413, `The body is larger than ${limit / 2 ** 20} MiB`);
}

function parseJsonBody(bytes: Uint8Array): JsonBody {
  let value: unknown;
  try {
    value = JSON.parse(new TextDecoder().decode(bytes) || "{}");
  } catch {
    throw new Refusal(400, "The body is not JSON");
  }
  if (typeof value !== "object" || value === null || Array.isArray(value)) {
    throw new Refusal(400, "The body must be a JSON object");
  }
  return value as JsonBody;
}

function isListing(item: unknown): item is [BundleId, number] {
  if (!Array.isArray(item)) return false;
  const [id, size] = item as unknown[];
  return typeof id === "string" && isBundleId(id) && Number.isSafeInteger(size) && (size as number) >= 0;
}
