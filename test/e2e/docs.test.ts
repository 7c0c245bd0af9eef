import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { compile } from "../support/compiler";
import { blocksOf } from "../support/docs";
import { read, root } from "../support/project";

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

let compiled = {};
beforeAll(() => {
  const tools = (path) => [join(root, "tools/node_modules", path)];
  compiled = compile(modules, {
    jsx: "react-jsx",
    types: ["node"],
    paths: {
      react: tools("@types/react"),
      "react/*": tools("@types/react/*"),
      "@tanstack/*": tools("@tanstack/*"),
      "@/lib/ts-result-zod": [join(root, "src/schema.ts")],
      "@opentelemetry/api": tools("@opentelemetry/api"),
      "drizzle-orm": tools("drizzle-orm"),
      "drizzle-orm/*": tools("drizzle-orm/*"),
      "react-hook-form": tools("react-hook-form"),
      express: tools("@types/express"),
      fastify: tools("fastify"),
      msw: tools("msw/lib/core/index.d.ts"),
      "typescript-eslint": tools("typescript-eslint/dist"),
    },
  });
});

test.each(Object.keys(modules))("%s compiles", (name) => {
  expect(compiled[name].errors).toEqual([]);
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

test.each(["index", "fetch", "http", "query"])("every export of %s is documented", (entry) => {
  const manual = pages.map((page) => read(root, page)).join();
  const names = read(root, `test/e2e/api/${entry}.d.ts`)
    .split("export {")[1]
    .match(/\w+(?=,| })/g);
  expect(names.filter((name) => !new RegExp(`\\b${name}\\b`).test(manual))).toEqual([]);
});

test("the README gives each item's command and its number of files, the single file first", () => {
  const rows = read(root, "README.md").matchAll(
    /\| (\d+) +\| `npx shadcn add \S+\/r\/(\S+)\.json`/g,
  );
  expect([...rows].map(([, count, name]) => [name, Number(count)])).toEqual(
    JSON.parse(read(root, "registry.json")).items.map(({ name, files }) => [name, files.length]),
  );
});

test("the README stays short", () => {
  expect(read(root, "README.md").trimEnd().split("\n").length).toBeLessThan(170);
});
