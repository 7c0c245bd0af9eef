import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { fixture } from "../support/fixtures";
import { bin, run, write } from "../support/project";
import { serveRegistry, shadcnAdd, shadcnProject } from "../support/registry";

test("a project on an older kit compiles after the one step in the docs, with the same imports", async () => {
  const folder = shadcnProject({
    "src/consumer.ts": fixture("consumer", "@/lib/result"),
    "src/builders.ts": fixture("builders", "@/lib/result/schema"),
  });
  const url = (await serveRegistry())["ts-result-zod-kit"];
  const compile = () => run(folder, bin("tsc"), ["--noEmit"]);

  // What --overwrite leaves of the first kit: a file that the new one lacks, with its old import.
  await shadcnAdd(folder, url);
  write(folder, { "src/lib/result/validate/check.ts": 'export { isLarge } from "./inspect";' });
  await expect(compile()).rejects.toThrow(/validate\/check\.ts/);

  rmSync(join(folder, "src/lib/result"), { recursive: true });
  await shadcnAdd(folder, url);
  await compile();
});
