import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils.js";
import type { RemoteRequest } from "../data/remote.ts";
import type { Problem } from "../problem.ts";
import type { Resource } from "./resource.ts";
import { defineResource } from "./resource.ts";

/** Text, or why there is none. A template may choose to go on without it. */
export type Loaded = { text: string; file?: string } | { absent: Problem };

/** The text of the file that a template means by a path. */
export const textResource = defineResource<string, Loaded>("text", (path) => path);

/** Named by a hash, as a request may hold secrets. */
export const remoteResource = defineResource<RemoteRequest, Loaded>("remote", (request) =>
  bytesToHex(sha256(utf8ToBytes(JSON.stringify(request)))),
);

/** The SHA-2 hash of the file that a template means by a path, in hex. Null if there is no such file. */
export const hashResource = defineResource<{ path: string; bits: number }, string | null>(
  "hash",
  ({ path, bits }) => `${bits}:${path}`,
);

/** From a path in the content folder to the route of the plain file there, or null. */
export const fileRouteResource: Resource<string, string | null> = defineResource("file-route", (path) => path);
