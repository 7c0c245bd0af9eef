import { existsSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { beforeAll, describe, expect, test } from "vitest";
import { blocksOf, namedBlocks } from "../support/docs";
import { expectToRun, fixture, strict } from "../support/fixtures";
import { matrix } from "../support/matrix";
import { bin, filesIn, project, read, root, run, tool, write } from "../support/project";
import { itemUrls, shadcn, shadcnAdd, shadcnEnv, shadcnProject } from "../support/registry";
import { answer } from "../support/server";

const readme = namedBlocks("README.md");
const guide = namedBlocks("docs/guide.md");
const example = { "order.ts": readme["order.ts"] };

test("the repository is a valid source registry", async () => {
  const validate = (folder) => run(folder, tool("shadcn"), ["registry", "validate"]);
  await validate(root);
  // The same file without the sources that it names.
  await expect(
    validate(project({ "registry.json": read(root, "registry.json") })),
  ).rejects.toThrow();
});

test("the server prints a command for each item, and serves nothing else", async () => {
  const { items } = JSON.parse(read(root, "registry.json"));
  expect(Object.keys(itemUrls).sort()).toEqual(items.map(({ name }) => name).sort());
  expect((await fetch(new URL("/package.json", itemUrls["ts-result-zod"]))).status).toBe(404);
});

test("the two files in the docs are enough to add the kit and run the README's example", async () => {
  const [components, tsconfig] = blocksOf("docs/registry.md", /^json$/);
  const folder = project({
    "package.json": { private: true },
    "components.json": components,
    "tsconfig.json": tsconfig,
    ...example,
  });
  await shadcnAdd(folder, "ts-result-zod-kit");
  await run(folder, bin("tsc"), ["--noEmit"]);
  expect(await run(folder, bin("tsx"), ["order.ts"])).toBe("NOT_FOUND\n");
});

test("the lite item alone runs the guide's service layer, and the README's examples", async () => {
  const { "quote-form.tsx": _react, ...services } = guide;
  const product = await answer(200, blocksOf("docs/guide.md", /^json$/)[0]);
  const repo = await answer(200, { name: "tea", created_at: "2024-03-01T10:00:00Z" });
  const folder = shadcnProject({
    ...services,
    ...example,
    "quote.ts": services["quote.ts"].replace('"/api', `"${product}api`),
    "repo.ts": readme["repo.ts"].replace('"/api', `"${repo}api`),
    "main.ts": `import "./order";
      import "./repo";
      import { describe } from "./describe";
      import { getQuote } from "./quote";
      console.log(describe(await getQuote(1, "2")));`,
  });
  await shadcnAdd(folder, "ts-result-zod-lite");
  await run(folder, bin("tsc"), ["--noEmit"]);
  expect(await run(folder, bin("tsx"), ["main.ts"])).toBe("NOT_FOUND\n2024\nTea: $5.00\n");
});

test("the example's service layer needs only the lite and flow items", async () => {
  const files = Object.entries(filesIn(root, "examples/library")).map(([name, text]) => [
    name,
    text.replaceAll('"ts-result-zod/', '"@/lib/result/'),
  ]);
  const folder = shadcnProject({
    ...Object.fromEntries(files),
    "server.ts": 'export const baseUrl = "/";',
    "main.ts": "",
  });
  await shadcnAdd(folder, "ts-result-zod-lite", "ts-result-zod-flow");
  expect(await run(folder, bin("tsc"), ["--noEmit", "--listFiles"])).toContain("messages.ts");
});

test("under a #lib/* alias, an entry is imported by its index file", matrix, async () => {
  const folder = shadcnProject({
    "package.json": {
      private: true,
      type: "module",
      imports: { "#lib/*": "./src/lib/*.ts", "#components/*": "./src/components/*.tsx" },
    },
    "components.json": {
      ...JSON.parse(read(root, "components.json")),
      aliases: { components: "#components", utils: "#lib/utils", lib: "#lib" },
    },
    "tsconfig.json": { compilerOptions: { ...strict, module: "preserve" } },
    "main.ts": `import { ok } from "#lib/result/index";
      import { isSuccess } from "#lib/result/fetch/index";
      console.log(isSuccess(ok()));`,
  });
  await shadcnAdd(folder, "ts-result-zod-kit");
  await run(folder, bin("tsc"), ["--noEmit"]);
  expect(await run(folder, bin("tsx"), ["main.ts"])).toBe("true\n");

  write(folder, { "main.ts": 'export { ok } from "#lib/result";' });
  await expect(run(folder, bin("tsc"), ["--noEmit"])).rejects.toThrow("Cannot find module");
});

test("in a Vite project, the CLI finds the alias only in the root tsconfig.json", async () => {
  const compilerOptions = { paths: { "@/*": ["./src/*"] } };
  async function addedWith(own) {
    const folder = shadcnProject({
      "tsconfig.json": { files: [], references: [{ path: "./tsconfig.app.json" }], ...own },
      "tsconfig.app.json": { compilerOptions, include: ["src"] },
    });
    await shadcnAdd(folder, "ts-result-zod").catch(() => {});
    return existsSync(join(folder, "src/lib/ts-result-zod.ts"));
  }
  expect([await addedWith({}), await addedWith({ compilerOptions })]).toEqual([false, true]);
});

test(
  "the core runs the README's example alone, and the kit over it only adds files",
  matrix,
  async () => {
    const folder = shadcnProject({ "order.ts": example["order.ts"].replaceAll("/lite", "") });
    await shadcnAdd(folder, "ts-result-zod-core");
    const core = filesIn(folder, "src/lib/result");
    expect(Object.keys(core).filter((name) => /^(http|query)\/|multipart/.test(name))).toEqual([]);
    await run(folder, bin("tsc"), ["--noEmit"]);
    expect(await run(folder, bin("tsx"), ["order.ts"])).toBe("NOT_FOUND\n");

    await shadcnAdd(folder, "ts-result-zod-kit");
    const index = expect.any(String);
    expect(filesIn(folder, "src/lib/result")).toMatchObject({
      ...core,
      "http/index.ts": index,
      "query/index.ts": index,
    });
    await run(folder, bin("tsc"), ["--noEmit"]);
  },
);

// The projects start from the root components.json, so the CLI also vouches for that file.
const components = JSON.parse(read(root, "components.json"));

test("list, search and add work through a namespace", matrix, async () => {
  const registries = { "@result": `${shadcnEnv.REGISTRY_URL}/{name}.json` };
  const folder = shadcnProject({ "components.json": { ...components, registries } });
  expect(await shadcn(folder, "list", "@result")).toMatch(
    /@result\/ts-result-zod\b.*@result\/ts-result-zod-kit/s,
  );
  expect(await shadcn(folder, "search", "@result", "--query", "kit")).toContain(
    "@result/ts-result-zod-kit",
  );
  await shadcn(folder, "add", "@result/ts-result-zod", "--yes");
  expect(read(folder, "src/lib/ts-result-zod.ts")).toBe(read(root, "src/schema.ts"));
});

describe.each([
  { language: "TypeScript", tsx: true, alias: "~/shared/kit", lib: "source/shared/kit" },
  { language: "JavaScript", tsx: false, alias: "~/lib", lib: "source/lib" },
])("shadcn add in a $language project", ({ tsx, alias, lib }) => {
  let folder = "";
  const config = tsx ? "tsconfig.json" : "jsconfig.json";
  beforeAll(async () => {
    const aliases = { components: "~/components", utils: `${alias}/utils`, lib: alias };
    const resolution = { moduleResolution: "bundler", paths: { "~/*": ["./source/*"] } };
    folder = project({
      "package.json": { private: true, type: "module" },
      "components.json": { ...components, tsx, aliases },
      [config]: {
        compilerOptions: { ...strict, ...resolution, module: "esnext", noEmit: true },
        include: [tsx ? "source" : lib],
      },
      "source/builders.ts": fixture("builders", `${alias}/ts-result-zod`),
      "source/consumer.ts": fixture("consumer", `${alias}/result`),
    });
    await shadcnAdd(folder, ...Object.keys(itemUrls));
  });

  test("writes every source file under the lib alias, and TypeScript byte for byte", () => {
    const sources = Object.entries(filesIn(root, "src"))
      .filter(([name]) => !name.startsWith("eslint/"))
      .map(([name, text]) => [`result/${name}`, text]);
    const expected = [["ts-result-zod.ts", read(root, "src/schema.ts")], ...sources].map(
      ([name, text]) => (tsx ? [name, text] : [name.replace(/ts$/, "js"), expect.any(String)]),
    );
    expect(filesIn(folder, lib)).toEqual(Object.fromEntries(expected));
  });

  test("adds Zod and nothing else", () => {
    expect(Object.keys(JSON.parse(read(folder, "package.json")).dependencies)).toEqual(["zod"]);
  });

  // In a .js file, the compiler reports any TypeScript syntax that is left.
  test("passes the compiler", async () => {
    const checked = await run(folder, bin("tsc"), ["--project", config, "--listFiles"]);
    expect(checked).toContain(`${lib}/result/fetch/fetch.${tsx ? "ts" : "js"}`);
  });

  test.each(["builders", "consumer"])("runs the %s fixture", async (name) => {
    buildSync({
      absWorkingDir: folder,
      entryPoints: [`source/${name}.ts`],
      tsconfig: config,
      outdir: "out",
      bundle: true,
      format: "esm",
    });
    await expectToRun(folder, name, `out/${name}.js`);
  });
});
