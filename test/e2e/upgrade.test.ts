import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { expectToRun } from "../support/fixtures";
import { matrix } from "../support/matrix";
import { bin, read, run } from "../support/project";
import { itemUrls, shadcn, shadcnProject } from "../support/registry";
import { releasedFiles, releases } from "../support/released";

test("a project on the last release's kit works after the one step in the docs, with the same imports", () =>
  expectToUpgrade(releases[0]));

test("so does one on the release before it", matrix, () => expectToUpgrade(releases[1]));

async function expectToUpgrade(release) {
  const released = await releasedFiles(release, "registry/r", "test/fixtures");
  const source = (name, from) =>
    read(released, `test/fixtures/${name}.ts`).replaceAll('"ts-result-zod', `"${from}`);
  const folder = shadcnProject({
    "src/consumer.ts": source("consumer", "@/lib/result"),
    "src/builders.ts": source("builders", "@/lib/result/schema"),
  });
  const url = itemUrls["ts-result-zod-kit"];
  const compile = () => run(folder, bin("tsc"), ["--noEmit"]);
  const add = (...args) => shadcn(folder, "add", ...args, "--yes");
  await add(join(released, "registry/r/ts-result-zod-kit.json"));
  await compile();

  await add(url, "--overwrite");
  await expect(compile()).rejects.toThrow(/src\/lib\/result\//);

  rmSync(join(folder, "src/lib/result"), { recursive: true });
  await add(url);
  await compile();
  await expectToRun(folder, "consumer", "src/consumer.ts", [bin("tsx")]);
}
