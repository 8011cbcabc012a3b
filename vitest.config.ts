import { defineConfig } from "vitest/config";

// Generous, because workerd, wrangler and Chromium start slowly on a busy machine. No test asserts a time.
const patience = { testTimeout: 120_000, hookTimeout: 180_000 };
const built = { ...patience, globalSetup: "test/support/build-first.ts" };

export default defineConfig({
  test: {
    globalSetup: "test/support/scratch-space.ts",
    // Tests mostly wait for workerd, so the core that Vitest would leave free is better used.
    maxWorkers: "100%",
    projects: [
      { test: { ...patience, name: "unit", include: ["test/unit/**/*.test.ts"] } },
      { test: { ...built, name: "worker", include: ["test/worker/**/*.test.ts"] } },
      { test: { ...built, name: "browser", include: ["test/browser/**/*.test.ts"] } },
      { test: { ...patience, name: "package", include: ["test/package/**/*.test.ts"] } },
    ],
  },
});
