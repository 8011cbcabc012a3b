/**
 * Several deploys can use one bucket at a time: two versions in a gradual deployment, a version that someone tries at
 * its own URL, or two Workers. Cloudflare tells a Worker none of this, so it is worked out from the hosts they serve.
 */

import type { BundleId } from "../core/release/bundle.ts";

/** Earlier Workers wrote only `stamp` and `live`. */
export interface Deploy {
  stamp: string;
  live: BundleId;
  /** The first few hosts that it was asked at. */
  hosts?: string[];
  /** The newest format that it reads, and the digest of its helpers and plugins. */
  format?: number;
  code?: string | null;
  /** When it last had a visitor although a later deploy had taken over one of its hosts. */
  seen?: number;
}

const MOST_HOSTS = 4;
const NOTED_EVERY_MS = 600_000;
const SERVING_FOR_MS = 3_600_000;
/** VERSION-NAME.SUBDOMAIN.workers.dev */
const VERSION_HOST = /^[0-9a-f]{8}-[^.]+\.[^.]+\.workers\.dev$/;

/** Whether a host leads to one version of a Worker, by its id or an alias, rather than to what is deployed. */
export function isVersionHost(deploys: readonly Deploy[], host: string): boolean {
  if (!host.endsWith(".workers.dev")) return false;
  return VERSION_HOST.test(host) || deploys.some(({ hosts = [] }) => hosts.some((own) => host.endsWith(`-${own}`)));
}

/** The deploy that a new one replaces. */
export function predecessorAt(deploys: readonly Deploy[], deploy: Deploy): Deploy | undefined {
  return deploys.find((other) => shareHost(deploy, other)) ?? deploys[0];
}

/** Whether visitors may still reach it. `deploys` has the last changed first. */
export function isServing(deploys: readonly Deploy[], deploy: Deploy, now: number): boolean {
  return !isOvertaken(deploys, deploy) || now < (deploy.seen ?? 0) + SERVING_FOR_MS;
}

/** The other versions that answer this deploy's visitors. */
export function versionsBeside(deploys: readonly Deploy[], deployId: string, now: number): Deploy[] {
  const own = deploys.find(({ stamp }) => stamp === deployId);
  return deploys.filter((other) => own && other !== own && shareHost(own, other) && isServing(deploys, other, now));
}

/** The list with a visit noted, or undefined if that would tell nothing new. */
export function withVisit(deploys: Deploy[], deployId: string, host: string, now: number): Deploy[] | undefined {
  const own = deploys.find(({ stamp }) => stamp === deployId);
  if (!own || isVersionHost(deploys, host)) return undefined;
  const { hosts = [], seen = 0 } = own;
  const isNewHost = !hosts.includes(host) && hosts.length < MOST_HOSTS;
  const isDue = isOvertaken(deploys, own) && now >= seen + NOTED_EVERY_MS;
  if (!isNewHost && !isDue) return undefined;
  const noted = { ...own, hosts: isNewHost ? [...hosts, host] : hosts, seen: isDue ? now : own.seen };
  return deploys.map((deploy) => (deploy === own ? noted : deploy));
}

function isOvertaken(deploys: readonly Deploy[], deploy: Deploy): boolean {
  return deploys.slice(0, deploys.indexOf(deploy)).some((later) => !deploy.hosts || shareHost(deploy, later));
}

function shareHost({ hosts = [] }: Deploy, other: Deploy): boolean {
  return hosts.some((host) => other.hosts?.includes(host));
}
