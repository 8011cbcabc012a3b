import { CommanderError } from "commander";
import { reportFailure } from "./output/report.ts";
import { program } from "./program.ts";

const WRONG_USAGE = 2;

export async function main(): Promise<void> {
  // A reader such as `head` may leave before the output ends.
  process.stdout.on("error", () => {});

  try {
    await program().parseAsync();
  } catch (error) {
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : WRONG_USAGE;
    else await reportFailure(error);
  }

  // A hook or loader may have left a timer or a connection open, which must not keep the command from ending.
  process.stderr.write("", () => process.stdout.write("", () => process.exit()));
}
