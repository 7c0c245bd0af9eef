/** @module-tag matrix */
// What docs/registry.md and docs/lint.md say of other people's tools.
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import {
  bin,
  filesIn,
  install,
  project,
  read,
  root,
  run,
  tool,
  toolchain,
  write,
} from "../support/project";
import { itemUrls, shadcn, shadcnAdd, shadcnEnv, shadcnProject } from "../support/registry";
import { answer } from "../support/server";

const lite = itemUrls["ts-result-zod-lite"];

test("--path flattens an item of several files, which then does not compile", async () => {
  const folder = shadcnProject();
  await shadcn(folder, "add", lite, "--yes", "--path", "src/vendor");
  expect(Object.keys(filesIn(folder, "src/vendor"))).toContain("create-fetch.ts");
  await expect(run(folder, bin("tsc"), ["--noEmit"])).rejects.toThrow("Cannot find module");
});

test("after a formatter, a second item stops at a prompt, and only add --diff shows an edit", async () => {
  const folder = shadcnProject();
  await shadcnAdd(folder, "ts-result-zod-lite");
  const path = "src/lib/result/result.ts";
  write(folder, { [path]: read(folder, path).replaceAll("  ", "\t") });
  expect(await shadcnAdd(folder, "ts-result-zod-flow")).toContain("Would you like to overwrite?");

  write(folder, { [path]: `${read(root, "src/result.ts")}export const mine = 1;\n` });
  expect(await shadcn(folder, "add", lite, "--diff", "result.ts")).toContain("const mine");
  // It compares only the components of the default registry, which here has none.
  const REGISTRY_URL = await answer(200, []);
  expect(await run(folder, tool("shadcn"), ["diff"], { REGISTRY_URL })).toContain(
    "No updates found",
  );
});

test("in a pnpm workspace, the files land in the app and Zod in the UI package", async () => {
  const components = JSON.parse(read(root, "components.json"));
  const ui = {
    components: "@ws/ui/components",
    ui: "@ws/ui/components",
    utils: "@ws/ui/lib/utils",
  };
  const folder = project({
    "package.json": { private: true },
    "pnpm-workspace.yaml": "packages: [apps/*, packages/*]",
    "apps/web/package.json": { name: "web", dependencies: { "@ws/ui": "workspace:*" } },
    "apps/web/components.json": {
      ...components,
      aliases: { ...ui, components: "@/components", lib: "@/lib" },
    },
    "apps/web/tsconfig.json": {
      compilerOptions: { paths: { "@/*": ["./src/*"], "@ws/ui/*": ["../../packages/ui/src/*"] } },
    },
    "packages/ui/package.json": { name: "@ws/ui" },
    "packages/ui/components.json": { ...components, aliases: { ...ui, lib: "@ws/ui/lib" } },
    "packages/ui/tsconfig.json": { compilerOptions: { paths: { "@ws/ui/*": ["./src/*"] } } },
  });
  const pnpm = await toolchain("pnpm", "10");
  const env = { ...shadcnEnv, PATH: `${dirname(pnpm)}:${process.env.PATH}`, CI: "" };
  await run(folder, pnpm, ["install"]);
  await run(join(folder, "apps/web"), tool("shadcn"), ["add", lite, "--yes"], env);
  const hasZod = (path) => read(folder, path, "package.json").includes("zod");
  expect([hasZod("apps/web"), hasZod("packages/ui")]).toEqual([false, true]);
  expect(read(folder, "apps/web/src/lib/result/result.ts")).toBe(read(root, "src/result.ts"));
});

test("typescript-eslint needs TypeScript 6, which can stand beside 7", async () => {
  const folder = project({
    "package.json": { private: true, type: "module" },
    "tsconfig.json": {},
    "a.ts": "export const a = 1;",
    "eslint.config.js": `import { configs } from "typescript-eslint";
      const parserOptions = { projectService: true };
      export default [...configs.recommendedTypeChecked, { languageOptions: { parserOptions } }];`,
  });
  const lint = () => run(folder, bin("eslint", folder), ["a.ts"]);
  await install(folder, "--legacy-peer-deps", "eslint", "typescript-eslint", "typescript@7");
  await expect(lint()).rejects.toThrow();

  const [, specs] = /`npm install -D (typescript@.*?)`/.exec(read(root, "docs/lint.md"));
  await install(folder, "-D", ...specs.split(" "));
  expect(await lint()).toBe("");
  expect(await run(folder, "node_modules/typescript7/bin/tsc", ["--version"])).toContain(
    "Version 7",
  );
});
