import { existsSync, readdirSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import plugin from "../../src/eslint";
import { compile } from "../support/compiler";
import { blocksOf, namedBlocks } from "../support/docs";
import { findingsIn, lint } from "../support/eslint";
import { strict } from "../support/fixtures";
import { read, root, write } from "../support/project";

const pages = ["README.md", ...readdirSync(join(root, "docs")).map((name) => `docs/${name}`)];

// Each page is a folder of modules, and a first line such as "// user.ts" names one.
const modules = Object.fromEntries(
  pages.flatMap((page) =>
    blocksOf(page, /^(ts|tsx|typescript)$/).map((code, index) => [
      `${page}/${/^\/\/ (\S+\.tsx?)\n/.exec(code)?.[1] ?? `block-${index + 1}.tsx`}`,
      code,
    ]),
  ),
);

const tools = (path) => [join(root, "tools/node_modules", path)];
const compilerOptions = {
  jsx: "react-jsx",
  types: ["node"],
  paths: {
    "@/lib/ts-result-zod": [join(root, "src/schema.ts")],
    "@/lib/result": [join(root, "src/index.ts")],
    "@/lib/result/*": [join(root, "src/*/index.ts")],
    "@modelcontextprotocol/sdk/*": tools("@modelcontextprotocol/sdk/dist/esm/*"),
    "@opentelemetry/api": tools("@opentelemetry/api"),
    "@tanstack/*": tools("@tanstack/*"),
    "@trpc/server": tools("@trpc/server"),
    ai: tools("ai"),
    axios: tools("axios"),
    "drizzle-orm": tools("drizzle-orm"),
    "drizzle-orm/*": tools("drizzle-orm/*"),
    express: tools("@types/express"),
    fastify: tools("fastify"),
    msw: tools("msw/lib/core/index.d.ts"),
    neverthrow: tools("neverthrow"),
    swr: tools("swr"),
    openai: tools("openai"),
    "openai/*": tools("openai/*"),
    react: tools("@types/react"),
    "react/*": tools("@types/react/*"),
    "react-hook-form": tools("react-hook-form"),
    "typescript-eslint": tools("typescript-eslint/dist"),
  },
};

let compiled = {};
beforeAll(() => {
  compiled = compile(modules, compilerOptions);
});

test.each(Object.keys(modules))("%s compiles", (name) => {
  expect(compiled[name].errors).toEqual([]);
});

describe("what the manual says of types:", () => {
  /** Compiles one module of a page, with text replaced in a module of that page. */
  function errorsIn(page, name, [edited, from, to]) {
    const blocks = namedBlocks(page);
    expect(blocks[edited]).toContain(from);
    blocks[edited] = blocks[edited].replace(from, to);
    return compile(blocks, compilerOptions)[name].errors;
  }

  test.each([
    ["trpc.ts", true],
    ["ai-tool.ts", false],
    ["mcp.ts", false],
  ])("without functionErrors, %s has a compile error: %s", (name, hasError) => {
    const edit = ["user.ts", '"NOT_FOUND", functionErrors', '"NOT_FOUND"'];
    expect(errorsIn("docs/other-tools.md", name, edit).length > 0).toBe(hasError);
  });

  test("with jsonDate, the recipe for tRPC has a compile error", () => {
    const blocks = namedBlocks("docs/other-tools.md");
    blocks["user.ts"] = blocks["user.ts"]
      .replace("{ err,", "{ jsonDate, err,")
      .replace("joinedAt: z.iso.datetime()", "joinedAt: jsonDate")
      .replace(".toISOString()", "");
    const checked = compile(blocks, compilerOptions);
    expect([checked["user.ts"].errors.length, checked["trpc.ts"].errors.length]).toEqual([0, 1]);
  });

  test("a schema without fetchErrors cannot pass on a call's failures", () => {
    const edit = ["borrow.ts", "loanErrors, fetchErrors]", "loanErrors]"];
    expect(errorsIn("docs/fetching.md", "borrow.ts", edit)).toHaveLength(1);
  });

  const imports = `import * as z from "zod";
    import { type Failure, schemaResult, schemaResultError, schemaResultSuccess } from "ts-result-zod";`;
  const narrowing = (codes) => `const Failed = schemaResultError(${codes});
    const rest = (failure: z.output<typeof Failed>): Failure<"B"> | null =>
      failure.code === "A" ? null : failure;`;
  const readingData = (parameter, type) => `function dataOf<${parameter}>(data: ${type}) {
    const result = schemaResult(schemaResultSuccess(data), schemaResultError(["A"])).parse(null);
    return result.status === "success" ? result.data : undefined;
  }`;
  const takingCodes = (
    argument,
  ) => `function errorsOf<const Codes extends readonly string[]>(codes: Codes) {
    return schemaResultError(${argument});
  }`;

  test.each([
    ["only a map narrows to one code", narrowing("{ A: null, B: null }"), narrowing('["A", "B"]')],
    [
      "a helper reads data only of a z.ZodType<T>",
      readingData("T", "z.ZodType<T>"),
      readingData("Data extends z.ZodType", "Data"),
    ],
    ["a helper must spread its codes", takingCodes("[...codes]"), takingCodes("codes")],
  ])("%s", (_name, right, wrong) => {
    const checked = compile({ "right.ts": imports + right, "wrong.ts": imports + wrong });
    expect(checked["right.ts"].errors).toEqual([]);
    expect(checked["wrong.ts"].errors).not.toEqual([]);
  });
});

test("the lint rules report nothing in the manual's code", async () => {
  // Inside the repository, the package's own name resolves to dist/.
  const folder = join(root, ".tmp/manual");
  onTestFinished(() => rmSync(folder, { recursive: true }));
  write(folder, {
    ...modules,
    "mistake.ts": 'import { err } from "ts-result-zod"; err("A");',
    "tsconfig.json": {
      compilerOptions: {
        ...strict,
        ...compilerOptions,
        module: "preserve",
        moduleDetection: "force",
      },
    },
  });
  const report = await lint(folder, plugin, ["."]);
  expect(report).toHaveLength(Object.keys(modules).length + 1);
  expect(findingsIn(report)).toEqual([`${folder}/mistake.ts:1 ts-result-zod/must-use-result`]);
});

test("every link leads to a file, and to a heading there", () => {
  const anchorsIn = (path) =>
    read(path)
      .match(/^#+ .*/gm)
      .map((line) =>
        line
          .toLowerCase()
          .replace(/^#+ |[^\w -]/g, "")
          .replaceAll(" ", "-"),
      );
  const broken = pages.flatMap((page) =>
    [
      ...read(root, page)
        .replace(/^```.*?^```/gms, "")
        .matchAll(/\]\(([^)#]*)(?:#([^)]+))?\)/g),
    ]
      .filter(([, file, anchor]) => {
        const path = file ? join(root, dirname(page), file) : join(root, page);
        return !existsSync(path) || (anchor && !anchorsIn(path).includes(anchor));
      })
      .map(([link]) => page + link),
  );
  expect(broken).toEqual([]);
});

test("the index lists every export once, with the entries that hold it", () => {
  const entries = ["index", "lite", "flow", "fetch", "http", "query"];
  const exported = entries.flatMap((entry) =>
    read(root, `test/e2e/api/${entry}.d.ts`)
      .split("export {")[1]
      .match(/\w+(?=,| })/g)
      .map((name) => `${entry}: ${name}`),
  );
  const [index] = read(root, "docs/api.md").split("## Describe");
  const listed = [...index.matchAll(/\*\*, in ([^:]*):([^.]*)/g)].flatMap(([, places, names]) =>
    places
      .replace(/the\s+root/, "`index`")
      .match(/(?<=`)\w+(?=`)/g)
      .flatMap((entry) => names.match(/\w+/g).map((name) => `${entry}: ${name}`)),
  );
  expect(listed.sort()).toEqual(exported.sort());
});

test("the page on installing gives each item and its number of files", () => {
  const rows = read(root, "docs/registry.md").matchAll(/^\| `(ts-result-zod\S*)` +\| (\d+)/gm);
  const { items } = JSON.parse(read(root, "registry.json"));
  expect([...rows].map(([, name, count]) => [name, Number(count)])).toEqual(
    items.map(({ name, files }) => [name, files.length]),
  );
  expect(read(root, "README.md")).toContain(`copies ${items[1].files.length} files`);
});

test("the manual imports in one style", () => {
  const text = pages.map((page) => read(root, page)).join("\n");
  expect(text.match(/from "ts-result-zod.*"/g)).toEqual(['from "ts-result-zod/eslint"']);
});

test("the README stays short", () => {
  expect(read(root, "README.md").trimEnd().split("\n").length).toBeLessThan(170);
});
