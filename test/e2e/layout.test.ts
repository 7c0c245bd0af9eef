import { expect, test } from "vitest";
import { filesIn, project, read, root, run, tool } from "../support/project";

const cruise = (folder) => run(folder, tool("depcruise"), ["src"]);

test("no import points against the layout's order, or goes in a circle", async () => {
  const count = Object.keys(filesIn(root, "src")).length;
  expect(await cruise(root)).toContain(`no dependency violations found (${count} modules`);
});

test("that check finds both faults, also in an import of types", async () => {
  const folder = project({
    ".dependency-cruiser.cjs": read(root, ".dependency-cruiser.cjs"),
    "src/json/a.ts": 'import type { B } from "../form/b"; export type A = B[];',
    "src/form/b.ts": 'import type { A } from "../json/a"; export type B = { a: A };',
  });
  await expect(cruise(folder)).rejects.toThrow(/no-circle.*layout-order|layout-order.*no-circle/s);
});

const { items } = JSON.parse(read(root, "registry.json"));
const pathsOf = (name) => items.find((item) => item.name === name).files.map(({ path }) => path);

test("the fetch item has nothing of the server, the forms, the endpoints or OpenAPI", () => {
  const unwanted = /^src\/(http|form|query|response\/(write|describe)|validate\/compiled)/;
  expect(pathsOf("ts-result-zod-fetch").filter((path) => unwanted.test(path))).toEqual([]);
});

test("lite has none of the older fetch functions or their runner, and flow and query import no Zod", () => {
  const unwanted = /^src\/(fetch\/|flow\/|validate\/(guarded|run-schema))/;
  expect(pathsOf("ts-result-zod-lite").filter((path) => unwanted.test(path))).toEqual([]);
  const importsZod = (path) => read(root, path).includes('from "zod');
  for (const name of ["flow", "query"])
    expect(pathsOf(`ts-result-zod-${name}`).filter(importsZod)).toEqual([]);
});

test("Zod's private behaviour is used only in the files that docs/contributing.md names", () => {
  const using = (pattern) =>
    Object.entries(filesIn(root, "src")).flatMap(([name, text]) =>
      pattern.test(text) ? name : [],
    );
  const internals = "validate/guarded/zod-internals.ts";
  expect(using(/\bvalidator\b|postProcessor|allowsEval|constantCatch|util\.finalizeIssue/)).toEqual(
    [internals],
  );
  expect(using(/\._zod\b/).sort()).toEqual([
    "inspect/accepts.ts",
    "inspect/definition.ts",
    "internal/values.ts",
    "json/json-date.ts",
    "schema.ts",
    internals,
  ]);
});
