import { expect, test } from "vitest";
import { bin, install, project, root, run, versionIn } from "../support/project";

const unitTests = (env, ...filters) =>
  run(root, bin("vitest"), ["run", "--project=unit", "--typecheck.enabled=false", ...filters], env);

test("the unit tests pass in the plain layer, but for those of the guards", async () => {
  expect(await unitTests({ LAYER: "plain" })).toMatch(/Tests +\d{4} passed \| \d\d skipped/);
});

test.each(["4.6.0", "latest"])("every layer agrees with Zod %s", async (version) => {
  const ZOD = project({ "package.json": { private: true } });
  await install(ZOD, `zod@${version}`);
  const env = { ZOD, ZOD_VERSION: versionIn(ZOD, "zod"), MORE_RUNS: "6" };
  expect(await unitTests(env, "test/validate", "test/function")).toMatch(/Tests +\d{3} passed \(/);
});

test("requests arrive as they were sent, in twice as many cases as the quick run tries", async () => {
  expect(await unitTests({ MORE_RUNS: "2" }, "request/round-trip")).toMatch(/Tests +\d+ passed \(/);
});
