/** @module-tag matrix */
import { join } from "node:path";
import { ok, resultFunction, schemaResultSuccess } from "ts-result-zod";
import { toHandler } from "ts-result-zod/http";
import { beforeAll, expect, test } from "vitest";
import * as z from "zod";
import { install, project, write } from "../support/project";
import { serveWeb } from "../support/server";

// What the quick tests only imitate, from the real packages.
let real = null;
beforeAll(async () => {
  const folder = project({ "package.json": { private: true, type: "module" } });
  const packages = [
    "axios@1",
    "@tanstack/router-core@1",
    "react-router@7",
    "react",
    "@sveltejs/kit@2",
  ];
  await install(folder, "--legacy-peer-deps", ...packages);
  write(folder, {
    "real.js": `export { default as axios } from "axios";
      export * as tanstack from "@tanstack/router-core";
      export * as reactRouter from "react-router";
      export * as svelteKit from "@sveltejs/kit";`,
  });
  real = await import(join(folder, "real.js"));
});

const result = schemaResultSuccess();

test.each([
  ["TanStack's redirect()", () => real.tanstack.redirect({ to: "/login" })],
  ["TanStack's notFound()", () => real.tanstack.notFound()],
  ["React Router's redirect()", () => real.reactRouter.redirect("/login")],
  ["SvelteKit's redirect()", () => real.svelteKit.redirect(303, "/login")],
])("%s passes through resultFunction", async (_, make) => {
  const signal = await (async () => make())().catch((thrown) => thrown);
  await expect(resultFunction({ result }, () => Promise.reject(signal))()).rejects.toBe(signal);
});

test("axios can post with no body", async () => {
  const input = z.object({ id: z.int(), note: z.string().optional() });
  const url = await serveWeb(
    toHandler({ method: "POST", path: "/:id/cancel", input, result }, () => ok()),
  );
  expect((await real.axios.post(`${url}7/cancel`, undefined, { proxy: false })).data).toEqual(ok());
});
