import { expect, test } from "vitest";
import { matrix, matrixUnless } from "../support/matrix";
import { bin, install, project, root, run, versionIn } from "../support/project";

const unitTests = (env, ...filters) =>
  run(
    root,
    bin("vitest"),
    ["run", "--project=unit*", "--typecheck.enabled=false", ...filters],
    env,
  );
const allPassed = /Tests +\d+ passed \(/;

test("the unit tests pass in the plain layer, but for those of the guards", matrix, async () => {
  expect(await unitTests({ LAYER: "plain" })).toMatch(/Tests +\d+ passed \| \d+ skipped/);
});

for (const [version, MORE_RUNS] of [
  ["4.6.0", "1"],
  ["4.6.0", "6"],
  ["latest", "6"],
]) {
  const name = `every layer agrees with Zod ${version}, with MORE_RUNS=${MORE_RUNS}`;
  test(name, matrixUnless(MORE_RUNS === "1"), async () => {
    const ZOD = project({ "package.json": { private: true } });
    await install(ZOD, `zod@${version}`);
    const env = { ZOD, ZOD_VERSION: versionIn(ZOD, "zod"), MORE_RUNS };
    const folders = ["test/validate", "test/function", "test/json/agreement"];
    expect(await unitTests(env, ...folders)).toMatch(allPassed);
  });
}

test("requests arrive as they were sent, in twice as many cases", matrix, async () => {
  expect(await unitTests({ MORE_RUNS: "2" }, "request/round-trip")).toMatch(allPassed);
});
