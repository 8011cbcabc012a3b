import type { Status } from "../../../worker/core/http/admin-api.ts";
import type { LiveSiteFlags } from "../flags.ts";
import { paint, say } from "../output/terminal.ts";
import { status as statusOf } from "../remote/admin.ts";
import type { LiveSite } from "../remote/connection.ts";
import { liveSiteOf } from "../remote/live-site.ts";
import { type Finding, failedWith, ok, skipped } from "./finding.ts";
import { PageChecks } from "./page-checks.ts";
import { checkBindings, checkInstall, checkResize, checkUpload } from "./worker-checks.ts";

/** What the checks share once the token has been accepted. */
interface Subject {
  live: LiveSite;
  status: Status;
  page(): Promise<PageChecks>;
}

const CHECKS: Record<string, (subject: Subject) => Finding | Promise<Finding>> = {
  bindings: ({ status }) => checkBindings(status),
  install: ({ live, status }) => checkInstall(live, status),
  "front cache": async ({ page }) => (await page()).frontCache(),
  purge: async ({ page }) => (await page()).purge(),
  "ETags and compression": async ({ page }) => (await page()).validators(),
  upload: ({ live }) => checkUpload(live),
  resize: ({ live, status }) => checkResize(live, status),
  "first byte": async ({ page }) => (await page()).firstByte(),
};

const COLOURS = { ok: "green", skipped: "dim", failed: "red" } as const;

export async function doctor(flags: LiveSiteFlags): Promise<void> {
  const checks: (Finding & { check: string })[] = [];
  for await (const [check, finding] of examine(flags)) {
    checks.push({ check, ...finding });
    if (flags.json) continue;
    say(`${paint(COLOURS[finding.status], finding.status.padEnd(7))} ${check}: ${finding.detail}`);
    if (finding.status === "failed") say(`        ${finding.remedy}`);
  }
  const isWell = checks.every(({ status }) => status !== "failed");
  if (flags.json) say(JSON.stringify({ ok: isWell, checks }, null, 2));
  if (!isWell) process.exitCode = 1;
}

async function* examine(flags: LiveSiteFlags): AsyncGenerator<[check: string, finding: Finding]> {
  let subject: Subject | undefined;
  try {
    subject = await subjectOf(liveSiteOf(flags));
    yield ["token", ok("The Worker accepts ADMIN_TOKEN")];
  } catch (error) {
    yield ["token", failedWith(error)];
  }
  for (const [check, run] of Object.entries(CHECKS)) {
    try {
      yield [check, subject ? await run(subject) : skipped("It needs the admin routes")];
    } catch (error) {
      yield [check, failedWith(error)];
    }
  }
}

async function subjectOf(live: LiveSite): Promise<Subject> {
  const status = await statusOf(live);
  let opened: Promise<PageChecks> | undefined;
  const page = (): Promise<PageChecks> => {
    opened ??= PageChecks.open(live, status);
    return opened;
  };
  return { live, status, page };
}
