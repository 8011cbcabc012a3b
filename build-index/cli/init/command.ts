import { resolve } from "node:path";
import { shownPath } from "../output/problems.ts";
import { paint, say } from "../output/terminal.ts";
import { writeProject } from "./project.ts";

export function init(dir: string): void {
  const folder = resolve(dir);
  const { written, kept, installed, advice } = writeProject(folder);
  for (const name of written) say(`${paint("green", "wrote")} ${name}`);
  for (const name of kept) say(`${paint("dim", "kept ")} ${name}`);
  if (advice.length > 0) say(`\n${advice.join("\n\n")}`);

  const steps: [command: string, purpose: string][] = [
    ["npx lazuli dev", "write, with live reload"],
    ["npx wrangler deploy", "put the site live on Cloudflare"],
  ];
  if (!installed) steps.unshift(["npm install LAZULI", "where LAZULI is Lazuli's tarball or git URL"]);
  if (folder !== process.cwd()) steps.unshift([`cd ${shownPath(folder)}`, ""]);
  say("\nNext:");
  for (const [command, purpose] of steps) say(`  ${paint("cyan", command.padEnd(21))} ${purpose}`.trimEnd());
}
