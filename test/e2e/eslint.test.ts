import { rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { beforeAll, expect, inject, test } from "vitest";
import { blocksOf } from "../support/docs";
import { findingsIn, lint } from "../support/eslint";
import { fixture, strict } from "../support/fixtures";
import { matrixUnless } from "../support/matrix";
import { bin, install, read, root, run, write } from "../support/project";
import { shadcnAdd, shadcnProject } from "../support/registry";

const sources = {
  "src/package.ts": fixture("mistakes"),
  "src/kit.ts": fixture("mistakes", "@/lib/result"),
  "src/checks.ts": `import { compose, ok } from "ts-result-zod";
    export const open = compose(() => Math.random() > 0.5);
    export const closed = () => ok(false);`,
  "src/router.ts": `import { toRouter } from "ts-result-zod/http";
    import { closed, open } from "./checks";
    toRouter({}, { before: closed });
    toRouter({}, { before: open }); // no-open-check`,
};

let folder = "";
let plugin = null;
beforeAll(async () => {
  const compilerOptions = {
    ...strict,
    module: "preserve",
    noEmit: true,
    paths: { "@/*": ["./src/*"] },
  };
  folder = shadcnProject({
    "tsconfig.json": { compilerOptions, include: ["src"] },
    "eslint.config.js": blocksOf("docs/lint.md", /^ts$/)[0],
    "outside.config.ts": "export default {};",
    ...sources,
  });
  await install(folder, inject("tarball"), "zod", "eslint", "typescript-eslint", "typescript@6");
  await shadcnAdd(folder, "ts-result-zod-kit");
  plugin = createRequire(join(folder, "/"))("ts-result-zod/eslint");
});

/** Runs the ESLint CLI, which must find a mistake, and gives its report. */
async function failingReport(args, env = {}) {
  const output = ["--format=json", "--output-file=report.json"];
  rmSync(join(folder, "report.json"), { force: true });
  await expect(run(folder, bin("eslint", folder), [...args, ...output], env)).rejects.toThrow();
  return JSON.parse(read(folder, "report.json"));
}

test("every mistake compiles, which is why the rules exist", async () => {
  expect(await run(folder, bin("tsc"), ["--listFiles"])).toContain("kit.ts");
});

test("with the config in the docs, the CLI flags the marked lines and no others, in package and kit", async () => {
  const marked = Object.entries(sources).flatMap(([name, text]) =>
    text.split("\n").flatMap((line, index) => {
      const rule = /[;,] \/\/ ([a-z-]+)$/.exec(line)?.[1];
      return rule ? `${join(folder, name)}:${index + 1} ts-result-zod/${rule}` : [];
    }),
  );
  expect(findingsIn(await failingReport(["."])).sort()).toEqual(marked.sort());
  expect(marked).not.toEqual([]);
});

// typescript-eslint keeps its types in another way when CI is "true".
for (const CI of ["true", "false"]) {
  const name = `--fix writes yield*, and the suggestion void: CI=${CI}`;
  test(name, matrixUnless(CI === "true"), async () => {
    write(folder, { "src/fixed.ts": sources["src/package.ts"] });
    const [{ messages }] = await failingReport(["src/fixed.ts", "--fix"], { CI });
    const output = read(folder, "src/fixed.ts");
    expect(
      /unyielded.*?\n(.*?)\n {2}return/s
        .exec(output)[1]
        .replaceAll(" // yield-step", "")
        .split("\n"),
    ).toEqual([
      "  yield* step(save());",
      "  yield* take(save());",
      "  yield* results.step(saveLater());",
      "  const count = yield* step(save());",
      "  const text = (yield* step(save())).toString();",
    ]);
    expect(messages[0].suggestions[0].fix.text).toBe("void save()");
    await run(folder, bin("tsc"));
  });
}

test("without type information, the plugin says how to turn it on", async () => {
  await expect(lint(folder, plugin, ["src/package.ts"], {})).rejects.toThrow(
    /needs type information.*projectService: true/,
  );
});

test("this project's own source and example are clean", async () => {
  const report = await lint(root, plugin, ["src", "examples/*.ts", "examples/library"]);
  expect(report.length).toBeGreaterThan(50);
  expect(findingsIn(report)).toEqual([]);
});
