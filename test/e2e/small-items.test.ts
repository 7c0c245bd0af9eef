// The lite, flow and query items in the projects that people have: an older lib, no DOM, an older Zod.
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { Hono } from "hono";
import { beforeAll, describe, expect, test } from "vitest";
import { gate } from "../support/api";
import { fixture } from "../support/fixtures";
import { matrix, matrixUnless } from "../support/matrix";
import { bin, install, read, root, run, versionIn, write } from "../support/project";
import { shadcnAdd, shadcnProject } from "../support/registry";
import { serveWeb } from "../support/server";

const items = ["ts-result-zod-lite", "ts-result-zod-query", "ts-result-zod-flow"];

async function projectOn(zod, added) {
  const folder = shadcnProject();
  await install(folder, `zod@${zod}`);
  const before = read(folder, "package.json");
  await shadcnAdd(folder, ...added);
  expect([versionIn(folder, "zod"), read(folder, "package.json")]).toEqual([zod, before]);
  return folder;
}

for (const zod of ["4.1.12", "4.1.0", "4.6.7"]) {
  describe(
    `in a project on Zod ${zod}, which the install leaves alone,`,
    matrixUnless(zod === "4.1.12"),
    () => {
      let folder = "";
      beforeAll(async () => {
        folder = await projectOn(zod, items);
      });

      function compile(lib, types) {
        const compilerOptions = {
          strict: true,
          target: "es2020",
          module: "preserve",
          skipLibCheck: true,
          noEmit: true,
          lib,
          types,
        };
        write(folder, { "floor.json": { compilerOptions, include: ["src/lib"] } });
        return run(folder, bin("tsc"), ["--project", "floor.json", "--listFiles"]);
      }

      test("they compile under ES2020", async () => {
        expect(await compile(["ES2020", "DOM"], [])).not.toContain("lib.es2021");
      });

      for (const [name, types] of [
        ["@cloudflare/workers-types", "@cloudflare/workers-types"],
        ["@types/node@20", "node"],
        ["@types/node@24", "node"],
        ["@types/bun", "bun"],
      ]) {
        test(
          `they compile with no DOM, under ${name}`,
          matrixUnless(name.startsWith("@cloudflare")),
          async () => {
            await install(folder, name);
            expect(await compile(["ES2020"], [types])).not.toContain("lib.dom");
          },
        );
      }

      test.runIf(zod !== "4.6.7")("lite passes its own tests", async () => {
        const own = [
          "test/client/",
          "test/json/stored-results",
          "test/schema.test",
          "test/result.test",
        ];
        const args = ["run", "--project=unit", "--exclude=**/*.test-d.ts", ...own];
        expect(await run(root, bin("vitest"), args, { ZOD: folder })).toMatch(
          /Tests +\d+ passed \| \d+ skipped/,
        );
      });
    },
  );
}

test("on Zod 3, importing lite names the version", matrix, async () => {
  const folder = write(await projectOn("3.25.76", [items[0]]), {
    "main.ts": 'import "@/lib/result/lite";',
  });
  await expect(run(folder, bin("tsx"), ["main.ts"])).rejects.toThrow(
    "Expected Zod 4.1 or later, but got Zod 3",
  );
});

test("a data layer needs only lite and the query item", async () => {
  const [searching, cancelled, files] = [gate(), gate(), new Map()];
  const firstEvent = () =>
    new ReadableStream({ start: (stream) => stream.enqueue(Buffer.from("data: 1\n\n")) });
  const app = new Hono()
    .basePath("/api")
    .post("/sign-in", (c) => c.json({ token: "old" }))
    .post("/refresh", (c) => c.json({ token: "new" }))
    .get("/searching", async (c) => c.json((await searching.opened) ?? 1))
    .use(async (c, next) =>
      c.req.header("authorization") === "Bearer new" ? next() : c.body(null, 401),
    )
    .post("/notes", async (c) =>
      (await c.req.json()).text
        ? c.body(null, 429, { "retry-after": "7" })
        : c.json({ errors: { text: ["Required"] } }, 422),
    )
    .post("/files", async (c) => {
      const { file } = await c.req.parseBody();
      return c.json(files.set(file.name, await file.text()).size);
    })
    .get("/files/:name", (c) =>
      files.has(c.req.param("name")) ? c.text(files.get(c.req.param("name"))) : c.notFound(),
    )
    .get(
      "/search",
      (c) =>
        new Promise(() =>
          searching.open(
            c.req.raw.signal.addEventListener("abort", () => cancelled.open("closed")),
          ),
        ),
    )
    .get("/events", async (c) => (await cancelled.opened) && c.body(firstEvent()));
  const url = `${await serveWeb(app.fetch)}api`;

  const source = fixture("data-layer", "@/lib/result");
  expect(source).not.toMatch(/ as [A-Z]| as any|@ts-/);
  const folder = shadcnProject({
    "data-layer.ts": source,
    "main.ts": `import { main } from "./data-layer";
      console.log(JSON.stringify(await main("${url}", fetch("${url}/searching"))));`,
  });
  await shadcnAdd(folder, items[0], items[1]);
  symlinkSync(join(root, "tools/node_modules/@tanstack"), join(folder, "node_modules/@tanstack"));
  await run(folder, bin("tsc"), ["--noEmit"]);
  expect(JSON.parse(await run(folder, bin("tsx"), ["main.ts"]))).toEqual([
    ["Required"],
    7,
    1,
    "a,b",
    "HTTP_ERROR",
    "data: 1\n\n",
    "ended",
  ]);
});
