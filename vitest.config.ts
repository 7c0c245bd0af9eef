import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

// Installs and builds get minutes; no test asserts how long anything takes.
const slow = { testTimeout: 600_000, hookTimeout: 900_000 };

export default defineConfig({
  resolve: { alias: { "ts-result-zod": fileURLToPath(new URL("src", import.meta.url)) } },
  test: {
    // Vitest would leave a core free, and so use one of two.
    maxWorkers: "100%",
    projects: [
      {
        extends: true,
        test: {
          name: "unit",
          include: ["test/**/*.test.ts"],
          exclude: ["test/{dist,apps}/**", "**/node_modules/**"],
          setupFiles: ["test/support/seed.ts"],
          testTimeout: 60_000,
          typecheck: {
            enabled: true,
            include: ["test/**/*.test-d.ts"],
            tsconfig: "test/tsconfig.json",
          },
        },
      },
      { extends: true, test: { name: "dist", include: ["test/dist/*.test.ts"], ...slow } },
      {
        extends: true,
        test: { name: "apps", include: ["test/apps/*.test.ts"], ...slow, fileParallelism: false },
      },
    ],
  },
});
