import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { SiteError } from "../../../worker/core/problem.ts";
import { PACKAGE_ROOT } from "../../package.ts";
import { defaultSite } from "../default-site.ts";
import { wranglerConfig } from "../deploy/wrangler-config.ts";

export interface Scaffolding {
  written: string[];
  kept: string[];
  /** What the user should add to the files that were kept. */
  advice: string[];
  /** Whether wrangler will find Lazuli from this folder. */
  installed: boolean;
}

const IGNORED = ["node_modules", ".lazuli", ".wrangler", ".dev.vars"];
const WRANGLER_CONFIGS = ["wrangler.toml", "wrangler.json", "wrangler.jsonc"];
const NO_SOURCES = /^(\..*|node_modules|public|_site|package(-lock)?\.json|wrangler\..*|.*\.tgz)$/;

/** Adds to a folder what it lacks of a site that deploys. It changes no file that is already there. */
export function writeProject(folder: string): Scaffolding {
  if (statSync(folder, { throwIfNoEntry: false })?.isFile()) {
    throw new SiteError({ cause: `${folder} is a file`, remedy: "Name a folder, new or existing" });
  }
  mkdirSync(folder, { recursive: true });
  const result: Scaffolding = { written: [], kept: [], advice: [], installed: seesLazuli(folder) };

  const site = defaultSite(folder);
  if (existsSync(site) && readdirSync(site).length > 0) {
    result.kept.push(site === folder ? "the site in this folder" : "content/");
  } else {
    cpSync(join(PACKAGE_ROOT, "content"), site, { recursive: true });
    result.written.push("content/");
  }

  const offer = (name: string, text: string, advise: (present: string) => string | undefined): void => {
    const file = join(folder, name);
    if (!existsSync(file)) {
      writeFileSync(file, text, { flag: "wx" });
      result.written.push(name);
      return;
    }
    result.kept.push(name);
    const advice = advise(readFileSync(file, "utf8"));
    if (advice) result.advice.push(advice);
  };

  // Wrangler would rebuild without end if it watched a folder that holds .lazuli/.
  const sources = site === folder ? readdirSync(site).filter((name) => !NO_SOURCES.test(name)) : ["content"];
  const config = wranglerConfig({ name: workerName(folder), sources: sources.sort() });
  const configName = WRANGLER_CONFIGS.find((name) => existsSync(join(folder, name))) ?? "wrangler.toml";
  offer(configName, config, (present) =>
    present.includes("LAZULI_ASSETS")
      ? undefined
      : `To deploy Lazuli, ${configName} needs these settings:\n\n${config}`,
  );
  offer(".gitignore", `${IGNORED.join("\n")}\n`, (present) => {
    const missing = IGNORED.filter((name) => !present.includes(name));
    return missing.length === 0 ? undefined : `Add to .gitignore: ${missing.join(" ")}`;
  });
  return result;
}

/** Cloudflare allows lower-case letters, digits and dashes, and the names of the bucket and namespace add to it. */
function workerName(folder: string): string {
  const words = basename(folder)
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .match(/[a-z0-9]+/g);
  return words?.join("-").slice(0, 48).replace(/-$/, "") ?? "site";
}

function seesLazuli(folder: string): boolean {
  if (folder === PACKAGE_ROOT || existsSync(join(folder, "node_modules/lazuli"))) return true;
  return folder !== dirname(folder) && seesLazuli(dirname(folder));
}
