import { afterEach, expect, test, vi } from "vitest";
import { paintFor } from "../../../build-index/cli/output/terminal.ts";

afterEach(() => vi.unstubAllEnvs());

test.each([
  [true, "", "xterm", "\x1b[31mtext\x1b[39m"],
  [true, "1", "xterm", "text"],
  [true, "", "dumb", "text"],
  [false, "", "xterm", "text"],
])("a terminal: %s, NO_COLOR=%s, TERM=%s gives %j", (isTTY, noColor, term, painted) => {
  vi.stubEnv("NO_COLOR", noColor).stubEnv("TERM", term);
  expect(paintFor({ isTTY } as NodeJS.WriteStream)("red", "text")).toBe(painted);
});
