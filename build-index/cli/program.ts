import { Command } from "commander";
import { VERSION } from "../package.ts";
import { addBuildFlags, addLiveSiteFlags, addServerFlags, parseCount, parseLimit, parseSitePaths } from "./flags.ts";

/** The commands and their flags. Each command's code is loaded only when it runs. */
export function program(): Command {
  const lazuli = new Command("lazuli")
    .description("A site generator that renders on demand in a Cloudflare Worker, and runs Zola sites unchanged.")
    .version(VERSION, "-V, --version", "print the version")
    .helpOption("-h, --help", "print this help")
    .commandsGroup("Help:")
    .helpCommand("help [command]", "print a command's flags, with examples")
    .showHelpAfterError("Add --help for usage and examples.")
    .exitOverride()
    .hook("preAction", (_, command) => {
      // What the site's own code logs must not spoil the JSON on stdout.
      if (command.opts().json) console.log = console.info = console.debug = console.error;
    });
  addLocalCommands(lazuli.commandsGroup("On your machine:"));
  addLiveCommands(lazuli.commandsGroup("On a live site, with its token in ADMIN_TOKEN:"));
  return withExamples(lazuli, "init", "dev", "publish --to https://example.org", "help publish");
}

function addLocalCommands(lazuli: Command): void {
  withExamples(lazuli.command("init"), "init", "init my-zola-site")
    .summary("start a site, or make one deployable")
    .description(
      "Write the starter site to content/, and wrangler.toml. Around an existing site, only what is missing.",
    )
    .argument("[dir]", "the project's folder", ".")
    .action(async (dir) => (await import("./init/command.ts")).init(dir));

  addServerFlags(withExamples(lazuli.command("dev"), "dev", "dev my-site --drafts --port 3000"))
    .summary("serve the site while you write")
    .description("Serve the site, rebuild it on every change, reload the browser, and show errors in the page.")
    .action(async (site, flags) => (await import("./dev/command.ts")).dev(site, flags));

  addServerFlags(withExamples(lazuli.command("serve"), "serve", "serve my-site --port 0 --state /tmp/lazuli"))
    .summary("serve the site as production does")
    .description("Build, then run the real Worker in local workerd. Set ADMIN_TOKEN to open its admin routes.")
    .action(async (site, flags) => (await import("./serve/command.ts")).serve(site, flags));

  addBuildFlags(withExamples(lazuli.command("build"), "build", "build --dry-run", "build my-site --watch"))
    .summary("compile and check a release")
    .description("Compile and check the site, and leave the release where `wrangler deploy` finds it.")
    .option("--dry-run", "do everything, but leave no release behind")
    .option("--watch", "build again on every change")
    .option("--json", "print the result as JSON")
    .action(async (site, flags) => (await import("./build.ts")).build(site, flags));

  addBuildFlags(withExamples(lazuli.command("check"), "check", "check --drafts --json"))
    .summary("find broken templates and links")
    .description("Render every route. Report errors, broken internal links, and routes too heavy for the free plan.")
    .option("--json", "print the result as JSON")
    .action(async (site, flags) => (await import("./check/command.ts")).check(site, flags));

  addBuildFlags(withExamples(lazuli.command("export"), "export --out _site --base-url https://example.org"))
    .summary("write the site as static files")
    .description("Write the whole site as static files. It removes only files that an earlier export wrote.")
    .requiredOption("--out <dir>", "the folder to write to")
    .option("--json", "print the result as JSON")
    .action(async (site, flags) => (await import("./export/command.ts")).exportFiles(site, flags));
}

function addLiveCommands(lazuli: Command): void {
  const to = "--to https://example.org";
  const admin = () => import("./remote/commands.ts");

  addLiveSiteFlags(addBuildFlags(withExamples(lazuli.command("publish"), `publish ${to}`, `publish ${to} --preview`)))
    .summary("put content live, without a deploy")
    .description("Build, say what changes, upload what the live site lacks, and switch to the new release.")
    .option("--preview", "leave the live site alone, and print a private link to the site with its drafts")
    .option("--expires <hours>", "how long the preview link works (default: a week)", parseCount)
    .option("--dry-run", "say what would change, and change nothing")
    .option("--max-removed <count>", "refuse a release that removes more URLs than this", parseLimit)
    .option("--force", "publish without asking, even an empty site or one over --max-removed")
    .action(async (site, flags) => (await import("./publish/command.ts")).publish(site, flags));

  addLiveSiteFlags(withExamples(lazuli.command("releases"), `releases ${to}`))
    .description("list the releases, newest first")
    .action(async (flags) => (await admin()).releases(flags));

  addLiveSiteFlags(withExamples(lazuli.command("rollback"), `rollback ${to}`, `rollback i3f9c2a1 ${to}`))
    .description("switch back to an earlier release")
    .argument("[id]", "a release's id, or the start of one (default: the release before the live one)")
    .action(async (id, flags) => (await admin()).rollback(id, flags));

  addLiveSiteFlags(withExamples(lazuli.command("prune"), `prune ${to}`, `prune --keep 3 ${to}`))
    .description("free the storage that no kept release needs")
    .option("--keep <count>", "how many of the latest releases to keep (default: 10)", parseCount)
    .action(async (flags) => (await admin()).prune(flags));

  addLiveSiteFlags(withExamples(lazuli.command("purge"), `purge ${to}`, `purge /about/ '/blog/*' ${to}`))
    .description("drop cached responses")
    .argument("[path...]", "paths to drop; a final * makes one a prefix (default: everything)", parseSitePaths)
    .action(async (paths, flags) => (await admin()).purge(paths, flags));

  addLiveSiteFlags(withExamples(lazuli.command("doctor"), `doctor ${to}`, `doctor --json ${to}`))
    .summary("find out whether a live site works as it should")
    .description("Try a live site's token, storage, caches, uploads and resizing. It changes no content.")
    .action(async (flags) => (await import("./doctor/command.ts")).doctor(flags));
}

function withExamples(command: Command, ...examples: string[]): Command {
  return command.addHelpText("after", `\nExamples:\n${examples.map((example) => `  lazuli ${example}`).join("\n")}`);
}
