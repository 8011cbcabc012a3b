import { bundle } from "../../scripts/bundle.ts";

/** Tests run the Worker and the command line from dist/, so that must not be older than the sources. */
export async function setup(): Promise<void> {
  await bundle();
}
