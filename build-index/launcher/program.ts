/** The entry point of the one script that holds the command line and its threads. Each evaluates only what it uses. */

export async function runCommandLine(): Promise<void> {
  const { main } = await import("../cli/main.ts");
  await main();
}

export async function runBuildThread(): Promise<void> {
  await import("../pipeline/threads/thread.ts");
}
