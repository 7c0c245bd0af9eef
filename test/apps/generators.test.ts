import { toOpenApi } from "ts-result-zod/http";
import { beforeAll, expect, test } from "vitest";
import { strict } from "../support/fixtures";
import { bin, install, project, run, write } from "../support/project";
import { endpoints } from "../support/shop";

// These two need a newer Node than 20. openapi-typescript is in test/dist/generators.test.ts.
let folder = "";
beforeAll(async () => {
  folder = project({
    "package.json": { private: true, type: "module" },
    "shop.json": toOpenApi(endpoints, { info: { title: "Shop", version: "1" } }),
  });
  await install(folder, "node@24", "@hey-api/openapi-ts@0.99.0", "orval@8.48.0", "typescript@6");
});

test.each([
  ["openapi-ts", ["--output", "./hey-api"], "./hey-api/types.gen"],
  ["orval", ["--output", "./orval/shop.ts", "--client", "fetch"], "./orval/shop"],
])("%s generates types for a recursive schema and z.json()", async (command, flags, types) => {
  const args = [bin(command, folder), "--input", "./shop.json", ...flags];
  await run(folder, bin("node", folder), args);
  write(folder, {
    "use.ts": `import type { Order } from "${types}";
      declare const order: Order;
      export const deep: string | undefined = order.part.parts[0]?.parts[0]?.name;
      export const anyJson: Order["extra"][] = [null, 1, { a: ["b"] }];
      // @ts-expect-error: the recursion is typed all the way down
      export const wrong: number | undefined = order.part.parts[0]?.parts[0]?.name;`,
    "tsconfig.json": { compilerOptions: { ...strict, module: "preserve" }, files: ["use.ts"] },
  });
  expect(await run(folder, bin("tsc"), ["--noEmit", "--listFiles"])).toContain(types.slice(1));
});
