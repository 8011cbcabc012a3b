import { constants } from "node:os";

const PARENT_CHECK_MS = 250;

/**
 * By default a signal ends Node without its "exit" event, which is what stops workerd and saves the build cache.
 * A command that runs until it is stopped awaits the result.
 */
export function exitOnSignals(): Promise<never> {
  const exit = (signal: NodeJS.Signals): never => process.exit(128 + constants.signals[signal]);
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) process.on(signal, exit);

  // npm and npx pass a signal only to the shell that they run us in, which dies of it without passing it on.
  if (/^(["']?lazuli\b|node dist\/cli\.js)[^&]*$/.test(process.env.npm_lifecycle_script ?? "")) {
    const shell = process.ppid;
    setInterval(() => process.ppid === shell || exit("SIGHUP"), PARENT_CHECK_MS).unref();
  }
  return new Promise(() => {});
}
