import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { findingsIn } from "../support/eslint";
import { matrix, matrixUnless } from "../support/matrix";
import { bin, filesIn, install, project, read, root, run, write } from "../support/project";
import { shadcnAdd, shadcnProject } from "../support/registry";
import { answer } from "../support/server";
import { fromTools } from "../support/tools";

const { items } = JSON.parse(read(root, "registry.json"));
const names = items.map(({ name }) => name);
const pairs = names.flatMap((first, index) =>
  names.slice(index + 1).map((second) => [second, first]),
);
// The kit and the single file have every file between them.
const everyFile = `${names.at(-1)},${names[0]}`;

const paths = { "@/*": ["./src/*"] };
const shared = { target: "es2023", module: "preserve", skipLibCheck: true, noEmit: true, paths };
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

const { ESLint } = fromTools("eslint");
const { configs } = fromTools("typescript-eslint");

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

const withSchema = (from, imports, expression) => `import * as z from "zod";
  import { schemaResult, schemaResultError, schemaResultSuccess } from "${from}";
  ${imports}
  const Reply = schemaResult(schemaResultSuccess(z.string()), schemaResultError(["NOT_FOUND"]));
  const reply = ${expression};`;

/** How each item reads the `reply` at a `url`. */
const readers = {
  "ts-result-zod": withSchema(
    "@/lib/ts-result-zod",
    "",
    "Reply.parse(await (await fetch(url)).json())",
  ),
  "ts-result-zod-lite": withSchema(
    "@/lib/result/lite",
    'import { createFetch } from "@/lib/result/lite";',
    'await createFetch({ baseUrl: url }).result(Reply, "/")',
  ),
  "ts-result-zod-flow": `import { andThen, attempt, err, isResult, map } from "@/lib/result/flow";
    const body = attempt(async (): Promise<unknown> => (await fetch(url)).json());
    const reply = await map(andThen(body, (json) => (isResult(json) ? json : err("BAD"))), String);`,
  "ts-result-zod-query": `import { createQueries } from "@/lib/result/query";
    type Reply = { status: "success"; data: string } | { status: "error"; code: "BAD"; message: string };
    const load = async () => (await (await fetch(url)).json()) as Reply;
    const data = await createQueries({ load }).load.mutation().mutationFn();
    const reply = { status: "success", data } as Reply;`,
  "ts-result-zod-core": withSchema(
    "@/lib/result",
    'import { parseResult } from "@/lib/result";',
    "parseResult(Reply, await (await fetch(url)).json())",
  ),
  "ts-result-zod-fetch": withSchema(
    "@/lib/result/fetch",
    'import { fetchResult } from "@/lib/result/fetch";',
    "await fetchResult(Reply, url)",
  ),
  "ts-result-zod-kit": withSchema(
    "@/lib/result",
    'import { fetchResult } from "@/lib/result/http";',
    "await fetchResult(Reply, url)",
  ),
};

const programOf = (
  name,
) => `const url = (globalThis as unknown as { process: { argv: string[] } }).process.argv[2] ?? "";
  ${readers[name]}
  console.log(reply.status === "success" ? reply.data.toUpperCase() : reply.code);`;

for (const added of [...names.map((name) => [name]), ...pairs]) {
  const isAlone = added.length === 1;
  const hasEveryFile = added.join() === everyFile;

  describe(
    `${added.join(" and ")}, as shadcn adds it,`,
    matrixUnless(isAlone || hasEveryFile),
    () => {
      const files = items.filter(({ name }) => added.includes(name)).flatMap(({ files }) => files);
      const targets = [...new Set(files.map(({ target }) => target.replace("@lib/", "")))].sort();
      const compile = (project) => run(folder, bin("tsc"), ["--project", project]);

      let folder = "";
      beforeAll(async () => {
        const programs = added.map((name) => [`${name}.mts`, programOf(name)]);
        folder = shadcnProject({ ...settings, ...Object.fromEntries(programs) });
        for (const name of added) await shadcnAdd(folder, name);
      });

      test("has its files, and reads a reply", async () => {
        expect(Object.keys(filesIn(folder, "src/lib")).sort()).toEqual(targets);
        const { dependencies = {} } = JSON.parse(read(folder, "package.json"));
        const needsZod = added.some((name) => !/-(flow|query)$/.test(name));
        expect(Object.keys(dependencies)).toEqual(needsZod ? ["zod"] : []);
        const url = await answer(200, { status: "success", data: "Ada" });
        for (const name of added) {
          expect(await run(folder, bin("tsx"), [`${name}.mts`, url])).toBe("ADA\n");
        }
      });

      test("compiles under @tsconfig/strictest", async () => {
        expect(await compile("strictest.json")).toBe("");
      });

      async function expectClean(preset, project, fix) {
        const report = await lint(folder, preset, project, fix);
        await ESLint.outputFixes(report);
        expect([report.length, findingsIn(report)]).toEqual([targets.length, []]);
      }

      // CI checks each file once, in the project that has them all.
      const once = matrixUnless(hasEveryFile);
      test('passes recommendedTypeChecked under "strict"', once, () =>
        expectClean("recommendedTypeChecked", "next.json"),
      );

      if (!isAlone && !hasEveryFile) return;

      test("passes recommended", once, () => expectClean("recommended", "next.json"));

      test('compiles under "strict": false', once, async () => {
        expect(await compile("loose.json")).toBe("");
      });

      test("passes NestJS's lint, and compiles after its --fix", once, async () => {
        await expectClean("recommendedTypeChecked", "nest.json", true);
        expect(await compile("nest.json")).toBe("");
      });
    },
  );
}

// A release of typescript-eslint may find more than the one that tools/ has locked.
test(
  "every file passes the newest typescript-eslint's recommendedTypeChecked",
  matrix,
  async () => {
    const folder = shadcnProject({
      "tsconfig.json": settings["next.json"],
      "eslint.config.js": `import { configs } from "typescript-eslint";
      const parserOptions = { projectService: true };
      export default [...configs.recommendedTypeChecked, { languageOptions: { parserOptions } }];`,
    });
    await install(folder, "eslint", "typescript-eslint", "typescript@6");
    await shadcnAdd(folder, ...everyFile.split(","));
    expect(await run(folder, bin("eslint", folder), ["src", "--max-warnings=0"])).toBe("");
  },
);

test("those checks find an any and a dot on an index signature", async () => {
  const code = "export const id = JSON.parse(({} as Record<string, string>).text ?? '').id;";
  const folder = write(project(settings), { "src/bad.ts": code });
  expect(findingsIn(await lint(folder, "recommendedTypeChecked", "next.json"))).not.toEqual([]);
  await expect(run(folder, bin("tsc"), ["--project", "strictest.json"])).rejects.toThrow("TS4111");
});
