import { escapeTera, escapeXml } from "../../text/escape.ts";
import { percentEncode } from "../../text/url.ts";
import { optional } from "../arguments.ts";
import type { Call, Helpers } from "../engine.ts";
import { toJson } from "../json.ts";
import type { Value } from "../value.ts";
import { misuse, onText, onValue } from "./define.ts";

export const ENCODING_HELPERS: Helpers = {
  escape: onText(escapeTera),
  escape_xml: onText(escapeXml),
  addslashes: onText((text) => text.replace(/[\\"']/g, "\\$&")),
  urlencode: onText((text) => percentEncode(text, /[^\w\-.~/%]+/g)),
  urlencode_strict: onText((text) => percentEncode(text, /[^A-Za-z0-9]+/g)),
  json_encode: onValue(json),
  /** With nothing in it that could end a script element. */
  jsonify: onValue((value, call) =>
    json(value, call).replace(/[<>&'\u2028\u2029]/g, (unsafe) => `\\u${hex(unsafe.charCodeAt(0))}`),
  ),
  base64_encode: onText((text) =>
    btoa(Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join("")),
  ),
  base64_decode: onText((text, call) => {
    try {
      const bytes = Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
      return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
    } catch {
      throw misuse(call, "UTF-8 text in Base64", text);
    }
  }),
};

function json(value: Value, call: Call): string {
  return toJson(value, optional(call, "value", "pretty", 1) === true);
}

function hex(code: number): string {
  return code.toString(16).padStart(4, "0");
}
