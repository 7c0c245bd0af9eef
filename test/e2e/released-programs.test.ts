import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { compile } from "../support/compiler";
import { read, root } from "../support/project";

const sections = read(root, "test/fixtures/released-programs.txt").split(/^## /m).slice(1);
const { preamble, base, ...programs } = Object.fromEntries(
  sections.map((section) => section.match(/^(.*)\n([\s\S]*)/).slice(1)),
);
const wrong = 'export const r = createClient({ get }, { baseUrl: "" }).get({ id: "1" });';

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
