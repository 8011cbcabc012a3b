import { messageOf, SiteError } from "../core/problem.ts";

/** Storage failed, or lacks what it should hold. Trying again later may work. */
export class StorageError extends Error {
  override name = "StorageError";
}

/** An admin request that must not be carried out. The message is for whoever sent it. */
export class Refusal extends Error {
  override name = "Refusal";

  constructor(
    readonly status: 400 | 404 | 409 | 413 | 503,
    message: string,
    readonly remedy?: string,
  ) {
    super(message);
  }
}

/** One line of JSON, which Workers Logs indexes by field. */
export function logFault(event: string, error: unknown, details: Record<string, unknown> = {}): void {
  const entry: Record<string, unknown> = { source: "lazuli", event, ...details, message: messageOf(error) };
  if (error instanceof SiteError) entry.problems = error.problems;
  else if (error instanceof StorageError) entry.cause = error.cause && messageOf(error.cause);
  else if (error instanceof Error) entry.stack = error.stack;
  console.error(JSON.stringify(entry));
}
