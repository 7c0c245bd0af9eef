import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { findingsIn } from "../support/eslint";
import { bin, read, root, run, write } from "../support/project";
import { serveRegistry, shadcnAdd, shadcnProject } from "../support/registry";
import { fromTools } from "../support/tools";

const { ESLint } = fromTools("eslint");
const { configs } = fromTools("typescript-eslint");

const shared = { target: "es2023", module: "preserve", skipLibCheck: true, noEmit: true };
const settings = {
  "next.json": { compilerOptions: { ...shared, strict: true } },
  // Many generated Vite projects.
  "loose.json": { compilerOptions: { ...shared, strict: false } },
  // The only strict flag of a new NestJS app.
  "nest.json": { compilerOptions: { ...shared, strict: false, strictNullChecks: true } },
  "strictest.json": {
    extends: join(root, "tools/node_modules/@tsconfig/strictest/tsconfig.json"),
    compilerOptions: shared,
  },
};

function lint(cwd, preset, project, fix = false) {
  const parserOptions = {
    tsconfigRootDir: cwd,
    project,
    disallowAutomaticSingleRunInference: true,
  };
  const overrideConfig = [...configs[preset], { languageOptions: { parserOptions } }];
  // A comment that turns a rule off would not count.
  const options = { cwd, fix, overrideConfig, overrideConfigFile: true, allowInlineConfig: false };
  return new ESLint(options).lintFiles(["src"]);
}

let urls = {};
beforeAll(async () => {
  urls = await serveRegistry();
});

describe.each(JSON.parse(read(root, "registry.json")).items)("$name, as shadcn adds it", (item) => {
  let folder = "";
  const compile = (project) => run(folder, bin("tsc"), ["--project", project]);
  beforeAll(async () => {
    folder = shadcnProject(settings);
    await shadcnAdd(folder, urls[item.name]);
  });

  test("compiles under @tsconfig/strictest", async () => {
    expect(await compile("strictest.json")).toBe("");
  });

  test('compiles under "strict": false', async () => {
    expect(await compile("loose.json")).toBe("");
  });

  test.each(["recommended", "recommendedTypeChecked"])("passes %s", async (preset) => {
    const report = await lint(folder, preset, "next.json");
    expect([report.length, findingsIn(report)]).toEqual([item.files.length, []]);
  });

  test("passes NestJS's lint, and compiles after its --fix", async () => {
    const report = await lint(folder, "recommendedTypeChecked", "nest.json", true);
    await ESLint.outputFixes(report);
    expect([report.length, findingsIn(report)]).toEqual([item.files.length, []]);
    expect(await compile("nest.json")).toBe("");
  });
});

test("those checks find an any and a dot on an index signature", async () => {
  const code = "export const id = JSON.parse(({} as Record<string, string>).text ?? '').id;";
  const folder = write(shadcnProject(settings), { "src/bad.ts": code });
  expect(findingsIn(await lint(folder, "recommendedTypeChecked", "next.json"))).not.toEqual([]);
  await expect(run(folder, bin("tsc"), ["--project", "strictest.json"])).rejects.toThrow("TS4111");
});
