import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { expectToRun } from "../support/fixtures";
import { bin, read, run, tool } from "../support/project";
import { serveRegistry, shadcnProject } from "../support/registry";
import { releasedFiles, releases } from "../support/released";

test("a project on the last release's kit works after the one step in the docs, with the same imports", async () => {
  const released = await releasedFiles(releases[0], "registry/r", "test/fixtures");
  const source = (name, from) =>
    read(released, `test/fixtures/${name}.ts`).replaceAll('"ts-result-zod', `"${from}`);
  const folder = shadcnProject({
    "src/consumer.ts": source("consumer", "@/lib/result"),
    "src/builders.ts": source("builders", "@/lib/result/schema"),
  });
  const url = (await serveRegistry())["ts-result-zod-kit"];
  const compile = () => run(folder, bin("tsc"), ["--noEmit"]);
  const add = (...args) =>
    run(folder, tool("shadcn"), ["add", ...args, "--yes"], {
      REGISTRY_URL: new URL("/r", url).href,
    });
  await add(join(released, "registry/r/ts-result-zod-kit.json"));
  await compile();

  await add(url, "--overwrite");
  await expect(compile()).rejects.toThrow(/src\/lib\/result\//);

  rmSync(join(folder, "src/lib/result"), { recursive: true });
  await add(url);
  await compile();
  await expectToRun(folder, "consumer", "src/consumer.ts", [bin("tsx")]);
});
