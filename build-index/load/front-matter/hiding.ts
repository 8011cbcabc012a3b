/** The keys that hide a page, and the slips that would leave it public. */

import { snakeCase } from "../../../worker/core/site/snake-case.ts";
import type { Value } from "../../../worker/core/templates/value.ts";
import type { Visibility } from "../../model/visibility.ts";
import type { Fields } from "../fields/fields.ts";
import { closest } from "../fields/suggestion.ts";
import { parseDate } from "./dates.ts";

export interface Hiding extends Visibility {
  inSitemap?: boolean;
}

/** What a key's value asks for. Undefined if it hides nothing: `published: 2020-01-01` is just a date. */
type Reader = (value: Value) => Hiding | undefined;

const unpublished: Reader = (value) => (isNo(value) ? { draft: true } : undefined);
const publishing: Reader = (value) => dated("publishAt", value);
const expiring: Reader = (value) => dated("expiresAt", value);

/** In every kind of site. */
const OWN_KEYS = new Map<string, Reader>([
  ["draft", (value) => (/^(?:true|yes|on|1)$/i.test(String(value)) ? { draft: true } : undefined)],
  ["publish_at", publishing],
]);

/** Those of Jekyll, Obsidian and Hugo. */
const BORROWED_KEYS = new Map<string, Reader>([
  ["published", unpublished],
  ["publish", unpublished],
  ["publish_date", publishing],
  ["publishdate", publishing],
  ["pubdate", publishing],
  ["expiry_date", expiring],
  ["expirydate", expiring],
  ["unpublishdate", expiring],
  ["sitemap", (value) => (isNo(value) || isDisabled(value) ? { inSitemap: false } : undefined)],
]);

const ALL_KEYS = new Map([...OWN_KEYS, ...BORROWED_KEYS]);

/** Slips that are too far from their key to be found by spelling. */
const SYNONYMS = new Map([
  ["is_draft", "draft"],
  ["expires", "expiry_date"],
  ["expires_at", "expiry_date"],
  ["expire_at", "expiry_date"],
]);

const TABLES = ["extra", "taxonomies"];

/** For a Zola site, which has only `draft` and `publish_at`. Warns of all else that asks for hiding. */
export function readOwnHiding(fields: Fields): Hiding {
  warnOfSlips(fields, (key) => OWN_KEYS.has(key), []);
  return { draft: fields.flag("draft"), publishAt: fields.date("publish_at")?.time };
}

/** For a folder site, which may have been written for any generator. */
export function readAnyHiding(fields: Fields): Hiding {
  warnOfSlips(fields, (key) => ALL_KEYS.has(snakeCase(key)), ["extra.publish_at"]);
  const hiding: Hiding = { draft: fields.flag("draft") };
  for (const [key, read] of BORROWED_KEYS) {
    const value = fields.value(key);
    if (value === undefined) continue;
    const asked = read(value);
    if (!asked && value !== "" && (read === publishing || read === expiring))
      fields.warn(key, `${fields.name(key)} is not a date, so the page is published`, "Write it as 2021-04-30");
    Object.assign(hiding, asked);
  }
  const publishAt = fields.date("publish_at") ?? fields.table("extra").date("publish_at");
  return { ...hiding, publishAt: publishAt?.time ?? hiding.publishAt };
}

function warnOfSlips(fields: Fields, isHonoured: (key: string) => boolean, honouredPaths: readonly string[]): void {
  const keys = fields.keys();
  for (const key of keys) {
    const meant = keyMeant(key, fields.data.get(key));
    if (meant === undefined || isHonoured(key)) continue;
    // A folder site's fields have each key in snake_case too.
    if (keys.some((other) => other !== key && snakeCase(other) === key)) continue;
    const remedy = isHonoured(meant)
      ? `Did you mean \`${meant}\`?`
      : "A Zola site hides a page with `draft`, or until a time with `publish_at`";
    fields.value(key);
    fields.warn(key, `${fields.name(key)} has no effect, so the page is not hidden`, remedy);
  }
  for (const name of TABLES) {
    if (!(fields.data.get(name) instanceof Map)) continue;
    const table = fields.table(name);
    for (const key of table.keys()) {
      // Asking for each key keeps it from being reported as unknown.
      const value = table.value(key);
      // A theme may well read a `sitemap` or an `expiry_date` of its own there.
      const isSlip = /^(?:draft|publish)/i.test(key) && !honouredPaths.includes(`${name}.${key}`);
      if (!isSlip || keyMeant(key, value) === undefined) continue;
      table.warn(key, `${table.name(key)} has no effect, so the page is not hidden`, `Move it above \`${name}\``);
    }
  }
}

/** The key that this one is, or may be a slip for, if its value would then hide the page. */
function keyMeant(key: string, value: Value | undefined): string | undefined {
  if (value === undefined) return undefined;
  return keysNear(key).find(([, read]) => hidesFromNowOn(read(value)))?.[0];
}

/** Thousands of pages share a few keys. */
const nearKeys = new Map<string, [string, Reader][]>();

function keysNear(key: string): [string, Reader][] {
  let near = nearKeys.get(key);
  if (!near) {
    const name = snakeCase(key);
    near = [...ALL_KEYS].filter(([known]) => known === SYNONYMS.get(name) || closest(name, [known]));
    nearKeys.set(key, near);
  }
  return near;
}

function hidesFromNowOn(hiding: Hiding | undefined): boolean {
  return hiding !== undefined && (hiding.publishAt === undefined || hiding.publishAt > Date.now());
}

function dated(field: "publishAt" | "expiresAt", value: Value): Hiding | undefined {
  try {
    return { [field]: parseDate(String(value)).time };
  } catch {
    return undefined;
  }
}

function isNo(value: Value): boolean {
  return /^(?:false|no|off|0)$/i.test(String(value));
}

function isDisabled(value: Value): boolean {
  return value instanceof Map && value.get("disable") === true;
}
