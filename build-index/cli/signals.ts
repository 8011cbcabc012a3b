import { constants } from "node:os";

/**
 * By default a signal ends Node without its "exit" event, which is what stops workerd and saves the build cache.
 * A command that runs until it is stopped awaits the result.
 */
export function exitOnSignals(): Promise<never> {
  return new Promise(() => {
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
      process.on(signal, () => process.exit(128 + constants.signals[signal]));
    }
  });
}
