import { type Command, InvalidArgumentError } from "commander";

export interface BuildFlags {
  state: string;
  baseUrl?: string;
  config?: string;
  drafts?: boolean;
  passthroughCopies?: string[];
  json?: boolean;
}

export interface ServerFlags extends BuildFlags {
  port: number;
}

export interface LiveSiteFlags {
  to: string;
  json?: boolean;
}

export function addBuildFlags(command: Command): Command {
  return command
    .argument("[site]", "the site's folder (default: this one if it has a site config file, else content)")
    .option("--base-url <url>", "the URL that links start with, instead of the config's", parseBaseUrl)
    .option("--drafts", "include drafts")
    .option("--config <file>", "the config file, if not the usual one")
    .option("--passthrough-copies <globs>", "more files to serve as they are; separate with commas", parseGlobs)
    .option("--state <dir>", "where caches, bundles and local storage live", ".lazuli");
}

export function addServerFlags(command: Command): Command {
  return addBuildFlags(command.option("-p, --port <number>", "the port, or 0 for any free one", parsePort, 8787));
}

export function addLiveSiteFlags(command: Command): Command {
  return command
    .requiredOption("--to <url>", "the live site's address", parseUrl)
    .option("--json", "print the result as JSON");
}

export function parseCount(text: string): number {
  if (!/^[1-9]\d{0,5}$/.test(text)) throw new InvalidArgumentError("It must be a whole number, 1 or more.");
  return Number(text);
}

export function parseLimit(text: string): number {
  if (!/^\d{1,9}$/.test(text)) throw new InvalidArgumentError("It must be a whole number, 0 or more.");
  return Number(text);
}

export function parseSitePaths(path: string, earlier: string[] = []): string[] {
  if (!path.startsWith("/")) throw new InvalidArgumentError("A path starts with a slash, as /blog/ does.");
  return [...earlier, path];
}

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535) throw new InvalidArgumentError("A port is from 0 to 65535.");
  return Number(text);
}

function parseUrl(text: string): string {
  if (/^https?:\/\//i.test(text) && URL.canParse(text)) return text;
  throw new InvalidArgumentError("It must be a full URL, such as https://example.org.");
}

function parseBaseUrl(text: string): string {
  return text.startsWith("/") ? text : parseUrl(text);
}

/** A comma between braces belongs to its glob. */
function parseGlobs(text: string, earlier: string[] = []): string[] {
  const globs = text.split(/,(?![^{]*\})/).map((glob) => glob.trim());
  return [...earlier, ...globs.filter((glob) => glob !== "")];
}
