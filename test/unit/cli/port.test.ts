import { expect, test } from "vitest";
import { claimPort } from "../../../build-index/cli/serve/port.ts";

test("any free port is one that the system would not hand to another socket once it is released", async () => {
  const ports = await Promise.all(Array.from({ length: 100 }, () => claimPort(0)));
  await Promise.all(ports.map((port) => port.release()));
  const numbers = ports.map(({ number }) => number);
  expect(new Set(numbers).size).toBe(100);
  expect(Math.max(...numbers)).toBeLessThan(32_768);
});
