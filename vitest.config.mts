import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // Some tests install a real compiler on their first run, or build with one.
    testTimeout: 300_000,
    hookTimeout: 600_000,
    // Tests share no state, and loading the checker once for each worker is much faster.
    isolate: false,
    // The default leaves one core idle, which is half of a small machine.
    maxWorkers: "100%",
    // Transformed for tests, the checker has larger stack frames. The nesting limit is held against the built command.
    execArgv: ["--stack-size=2000"],
  },
});
