import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../../build-index/package.ts";
import { scratchFolder } from "./files.ts";
import { clientOf, type ServedSite } from "./site.ts";

export interface RunOptions {
  /** A new, empty folder by default. */
  cwd?: string;
  env?: Record<string, string | undefined>;
}

export interface Ended {
  status: number | null;
  stdout: string;
  stderr: string;
}

export interface Running {
  /** Also the id of its process group. */
  pid: number;
  /** Both streams so far. */
  output(): string;
  ended: Promise<Ended>;
  /** Signals the process alone. */
  signal(signal: NodeJS.Signals): Promise<Ended>;
  /** Signals it and all that it started, as Ctrl-C in a terminal does. */
  stop(): Promise<Ended>;
}

export type Server = Running & Pick<ServedSite, "url" | "fetch" | "text">;

export const LAZULI = [process.execPath, join(PACKAGE_ROOT, "dist/cli.js")];

/** For `expect.poll`, where a busy machine must not fail the test. */
export const EVENTUALLY = { timeout: 60_000, interval: 50 };

export function launch([command = "", ...args]: string[], { cwd = scratchFolder(), env }: RunOptions = {}): Running {
  const child = spawn(command, args, {
    cwd,
    env: { ...process.env, ADMIN_TOKEN: undefined, NODE_ENV: undefined, FORCE_COLOR: undefined, ...env },
    stdio: ["ignore", "pipe", "pipe"],
    detached: true,
  });
  const printed = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"] as const) {
    child[stream].setEncoding("utf8").on("data", (text) => (printed[stream] += text));
  }
  const ended = once(child, "close").then(([status]): Ended => ({ status, ...printed }));
  const send = (pid: number, signal: NodeJS.Signals): Promise<Ended> => {
    if (child.exitCode === null && child.signalCode === null) process.kill(pid, signal);
    return ended;
  };
  return {
    pid: child.pid as number,
    output: () => printed.stdout + printed.stderr,
    ended,
    signal: (signal) => send(child.pid as number, signal),
    stop: () => send(-(child.pid as number), "SIGINT"),
  };
}

/** Runs the built command line to its end. */
export function lazuli(args: string[], options?: RunOptions): Promise<Ended> {
  return launch([...LAZULI, ...args], options).ended;
}

/** Runs a command that must succeed, and returns what it printed on stdout. */
export async function succeed(command: string[], options?: RunOptions): Promise<string> {
  const { status, stdout, stderr } = await launch(command, options).ended;
  if (status !== 0) throw new Error(`${command.join(" ")} ended with ${status}:\n${stdout}${stderr}`);
  return stdout;
}

/** Starts a command that serves, and waits until it has printed its address. */
export async function startServer(command: string[], options?: RunOptions): Promise<Server> {
  const running = launch(command, options);
  for (;;) {
    const url = /(?:Serving at|Ready on) (http:\/\/[\w.]+:\d+)/.exec(running.output())?.[1];
    if (url) return { ...running, url, ...clientOf(url) };
    const ended = await Promise.race([running.ended, new Promise((waited) => setTimeout(waited, 25))]);
    if (ended) throw new Error(`${command.join(" ")} ended without serving:\n${running.output()}`);
  }
}
