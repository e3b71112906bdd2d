import { defineConfig } from "vitest/config";

// Generous, because a loaded machine must not fail a correct test. Speed is measured under bench/.
const timeouts = { testTimeout: 180_000, hookTimeout: 180_000 };

export default defineConfig({
  test: {
    globalSetup: "test/support/bundle-first.ts",
    // The default leaves a core free, which halves the speed on two.
    maxWorkers: "100%",
    projects: [
      {
        test: {
          name: "default",
          include: ["test/**/*.test.ts"],
          exclude: ["test/compilers/**", "test/faults/**"],
          ...timeouts,
        },
      },
      { test: { name: "compilers", include: ["test/compilers/**/*.test.ts"], ...timeouts } },
      { test: { name: "faults", include: ["test/faults/**/*.test.ts"], ...timeouts, testTimeout: 1_200_000 } },
    ],
  },
});
