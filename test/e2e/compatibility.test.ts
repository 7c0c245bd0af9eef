import { existsSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, inject, test } from "vitest";
import { callbackPrograms } from "../support/callbacks";
import { expectToRun, fixture, strict } from "../support/fixtures";
import { matrix, matrixUnless } from "../support/matrix";
import {
  bin,
  install,
  project,
  read,
  root,
  run,
  toolchain,
  versionIn,
  write,
} from "../support/project";
import { itemUrls, shadcnAdd, shadcnEnv, shadcnProject } from "../support/registry";

const tarball = inject("tarball");

async function consumerWith(zod) {
  const folder = project({
    "package.json": { private: true, type: "module" },
    "src/builders.ts": fixture("builders"),
    "src/consumer.ts": fixture("consumer"),
    "src/common.cts": fixture("consumer"),
  });
  await install(folder, tarball, `zod@${zod}`);
  console.log(`zod@${zod} is ${versionIn(folder, "zod")}`);
  return folder;
}

const resolutions = {
  bundler: { module: "preserve", moduleResolution: "bundler" },
  nodenext: { module: "nodenext" },
};

/** Compiles src/ to a folder, declarations included, and checks the libraries' types as well. */
async function compile(folder, tsc, resolution, outDir) {
  const emit = { rootDir: "src", outDir, declaration: true, skipLibCheck: false };
  const compilerOptions = { ...strict, ...resolutions[resolution], ...emit };
  write(folder, { "tsconfig.json": { compilerOptions, include: ["src"] } });
  await run(folder, tsc);
  const declared = read(folder, outDir, "builders.d.ts");
  expect(declared).toContain("OUT_OF_STOCK");
  expect(declared).not.toMatch(/\bany\b/);
}

const consumers = {};
const sharedConsumer = (zod) => (consumers[zod] ??= consumerWith(zod));

// Zod supports TypeScript from 5.5, whose first release is 5.5.2.
describe("TypeScript 5.5.2", () => testCompiler("5.5.2", ["4.6.0"]));
describe("TypeScript 5.5.2, with the newest Zod", matrix, () => testCompiler("5.5.2", ["latest"]));
describe.each(["6", "7"])("TypeScript %s", matrix, (version) =>
  testCompiler(version, ["latest", "4.6.0"]),
);

function testCompiler(version, zods) {
  let tsc = "";
  beforeAll(async () => {
    tsc = await toolchain("typescript", version, "tsc");
  });

  const cases = zods.flatMap((zod) => Object.keys(resolutions).map((name) => [name, zod]));
  test.each(cases)("compiles and declares a consumer: %s, Zod %s", async (resolution, zod) => {
    const [folder, out] = [await sharedConsumer(zod), `${resolution}-${version}`];
    await compile(folder, tsc, resolution, out);
    await expectToRun(folder, "builders", `${out}/builders.js`);
    await expectToRun(folder, "consumer", `${out}/consumer.js`);
  });

  test("passes the type tests, and with them the source that the kit copies", async () => {
    const { paths } = JSON.parse(read(root, "test/tsconfig.json")).compilerOptions;
    const absolute = Object.entries(paths).map(([name, [path]]) => [
      name,
      [join(root, "test", path)],
    ]);
    const compilerOptions = {
      ...strict,
      ...resolutions.bundler,
      paths: Object.fromEntries(absolute),
    };
    const include = [join(root, "test/**/*.test-d.ts")];
    const folder = project({ "tsconfig.json": { compilerOptions, include } });
    expect(await run(folder, tsc, ["--noEmit", "--listFiles"])).toContain("gen.test-d.ts");
  });

  // The cap is on data memory, so it also holds for TypeScript 7, which is no Node program.
  test("compiles each function as an inline callback, within 2 GiB", async () => {
    const compilerOptions = { ...strict, ...resolutions.bundler, noEmit: true };
    const folder = write(join(await sharedConsumer(zods[0]), "callbacks"), {
      ...callbackPrograms,
      "tsconfig.json": { compilerOptions },
    });
    const script = 'ulimit -d 2097152 && exec "$0" --listFiles';
    const listed = await run(folder, "bash", ["-c", script, tsc], {
      NODE_OPTIONS: "--max-old-space-size=1024",
    });
    expect(listed).toContain("callbacks/compose.ts");
  });

  test('keeps its types exact under "strict": false', async () => {
    const compilerOptions = { ...resolutions.bundler, target: "ES2022", strict: false, types: [] };
    const folder = write(join(await sharedConsumer(zods[0]), "loose"), {
      "main.ts": fixture("loose"),
      "tsconfig.json": {
        compilerOptions: { ...compilerOptions, skipLibCheck: true, noEmit: true },
      },
    });
    expect(await run(folder, tsc, ["--listFiles"])).toContain("loose/main.ts");
  });

  test("compiles the single-file item with Zod 4.0.0", async () => {
    const folder = project({
      "package.json": { private: true, type: "module" },
      "components.json": read(root, "components.json"),
      "tsconfig.json": { compilerOptions: { paths: { "@/*": ["./src/*"] } } },
      "src/builders.ts": fixture("builders", "./lib/ts-result-zod.js"),
    });
    await install(folder, "--save-exact", "zod@4.0.0");
    await shadcnAdd(folder, "ts-result-zod");
    expect(versionIn(folder, "zod")).toBe("4.0.0");
    for (const resolution of Object.keys(resolutions))
      await compile(folder, tsc, resolution, "out");
    await expectToRun(folder, "builders", "out/builders.js");
  });
}

test.each([
  ["4.6.0", false],
  ["4.7.0", true],
])("shadcn %s installs the kit under the lib alias: %s", matrix, async (version, isRight) => {
  const folder = shadcnProject();
  const args = ["add", itemUrls["ts-result-zod-kit"], "--yes"];
  await run(folder, await toolchain("shadcn", version), args, shadcnEnv);
  expect(existsSync(join(folder, "src/lib/result"))).toBe(isRight);
  if (!isRight) return;
  const kit = JSON.parse(read(root, "registry.json")).items.at(-1);
  for (const { path } of kit.files) {
    expect(read(folder, path.replace("src", "src/lib/result"))).toBe(read(root, path));
  }
});

async function compiledWith(zod) {
  const folder = await sharedConsumer(zod);
  if (!existsSync(join(folder, "out"))) await compile(folder, bin("tsc"), "nodenext", "out");
  return folder;
}

test.each([
  ["node", "20", []],
  ["node", "24", []],
  ["bun", "latest", ["--no-install"]],
  ["deno", "latest", ["run", "--allow-net=127.0.0.1", "--allow-read", "--cached-only"]],
])("%s %s runs both builds", matrix, async (name, version, flags) => {
  const folder = await compiledWith("latest");
  const command = [await toolchain(name, version), ...flags];
  await expectToRun(folder, "builders", "out/builders.js", command);
  await expectToRun(folder, "consumer", "out/consumer.js", command);
  await expectToRun(folder, "consumer", "out/common.cjs", command);
});

for (const zod of ["4.6.0", "latest"]) {
  test.each(["builders", "consumer"])(
    `%s runs jitless on Zod ${zod}, with eval forbidden`,
    matrixUnless(zod === "4.6.0"),
    async (name) =>
      expectToRun(
        await compiledWith(zod),
        name,
        join("out", `${name}.js`),
        ["node", "--disallow-code-generation-from-strings"],
        '(await import("zod")).config({ jitless: true });',
      ),
  );
}
