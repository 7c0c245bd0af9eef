import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

// Installs and builds get minutes; no test asserts how long anything takes.
const slow = { testTimeout: 600_000, hookTimeout: 900_000 };

// test/e2e/layers.test.ts runs the unit tests again: on the Zod in this folder, and in this layer.
const { ZOD, LAYER } = process.env;
const otherZod = ZOD && { zod: `${ZOD}/node_modules/zod` };

const unit = {
  setupFiles: ["test/support/seed.ts", ...(LAYER ? ["test/support/fail-probe.ts"] : [])],
  testTimeout: 60_000,
};

// Loading Zod and the source anew for each file would take a third of the run, so the unit tests
// share a process. These cannot, because they replace a global for good: the DOM, and `Response`.
const needOwnProcess = ["test/query/create.test.ts", "test/http/server/node-adapter.test.ts"];

export default defineConfig({
  resolve: {
    alias: { "ts-result-zod": fileURLToPath(new URL("src", import.meta.url)), ...otherZod },
  },
  test: {
    // Vitest would leave a core free, and so use one of two.
    maxWorkers: "100%",
    projects: [
      {
        extends: true,
        test: {
          name: "unit",
          include: ["test/**/*.test.ts"],
          exclude: ["test/{dist,e2e}/**", "**/node_modules/**", ...needOwnProcess],
          isolate: Boolean(LAYER), // A layer is chosen by the mock of a module.
          ...unit,
          typecheck: {
            enabled: true,
            include: ["test/**/*.test-d.ts"],
            tsconfig: "test/tsconfig.json",
          },
        },
      },
      { extends: true, test: { name: "unit-isolated", include: needOwnProcess, ...unit } },
      { extends: true, test: { name: "dist", include: ["test/dist/*.test.ts"], ...slow } },
      {
        extends: true,
        test: {
          name: "e2e",
          include: ["test/e2e/*.test.ts"],
          globalSetup: "test/support/global-setup.ts",
          tags: [{ name: "matrix", description: "Runs in `npm run test:matrix`, and not in CI." }],
          ...slow,
        },
      },
    ],
  },
});
