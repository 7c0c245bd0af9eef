import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { compile } from "../support/compiler";
import { read, root } from "../support/project";

const wrong = 'export const r = createClient({ get }, { baseUrl: "" }).get({ id: "1" });';

describe.each(["released-programs.txt", "released-client-programs.txt"])("in %s,", (file) => {
  const sections = read(root, "test/fixtures", file).split(/^## /m).slice(1);
  const { preamble, base, ...programs } = Object.fromEntries(
    sections.map((section) => section.match(/^(.*)\n([\s\S]*)/).slice(1)),
  );

  let compiled = {};
  beforeAll(() => {
    const modules = Object.entries({ ...programs, wrong }).map(([name, code]) => [
      `${name}.ts`,
      preamble + code,
    ]);
    compiled = compile(
      { "base.ts": base, ...Object.fromEntries(modules) },
      {
        exactOptionalPropertyTypes: false,
        noUncheckedIndexedAccess: false,
        paths: { "@tanstack/*": [join(root, "tools/node_modules/@tanstack/*")] },
      },
    );
  });

  test.each(["base", ...Object.keys(programs)])("the released program %s compiles", (name) => {
    expect(compiled[`${name}.ts`].errors).toEqual([]);
  });

  test("a wrong program beside them does not", () => {
    expect(compiled["wrong.ts"].errors).toEqual([
      expect.stringContaining("'string' is not assignable"),
    ]);
  });
});

test("a module that imports only createQueries can export its queries, with declarations on", () => {
  const source = `import { createQueries } from "ts-result-zod/query";
    export const queries = createQueries({ one: async () => ({ status: "success" as const, data: 1 }) });`;
  expect(compile({ "queries.ts": source }, { declaration: true })["queries.ts"].errors).toEqual([]);
});
