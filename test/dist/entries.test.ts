import { createRequire } from "node:module";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { root } from "../support/project";
import { answer } from "../support/server";

const require = createRequire(import.meta.url);
const loaders = {
  ESM: (entry) => import(join(root, `dist/${entry}.js`)),
  CommonJS: (entry) => require(join(root, `dist/${entry}.cjs`)),
};

describe.each(Object.entries(loaders))("in the %s build", (_, load) => {
  test("the fetch entry has what a service layer needs, as the very values of the others", async () => {
    const [index, fetching, http] = await Promise.all(["index", "fetch", "http"].map(load));
    const fromIndex = [
      ...["err", "functionErrors", "getCause", "getResultData", "isError", "isSuccess", "ok"],
      ...["schemaResult", "schemaResultError", "schemaResultState", "schemaResultSuccess"],
      "jsonDate",
    ];
    const fromHttp = [
      "fetchErrors",
      "fetchJson",
      "fetchResult",
      "fetchStream",
      "getResponse",
      "readResult",
    ];
    expect(Object.keys(fetching).sort()).toEqual(
      [
        ...fromIndex,
        ...fromHttp,
        "createFetch",
        "fromResponse",
        "toFetch",
        "validateResponse",
      ].sort(),
    );
    for (const name of fromIndex) expect(fetching[name]).toBe(index[name]);
    for (const name of fromHttp) expect(fetching[name]).toBe(http[name]);
  });

  test("the lite and flow entries hold the very values of the larger ones", async () => {
    const [lite, flow, ...larger] = await Promise.all(["lite", "flow", "index", "fetch"].map(load));
    expect(Object.assign({}, ...larger)).toMatchObject({ ...lite, ...flow });
    expect([lite.createFetch, flow.gen]).toEqual([expect.any(Function), expect.any(Function)]);
  });

  test("all entries share one store of causes and responses", async () => {
    const [index, fetching, http] = await Promise.all(["index", "fetch", "http"].map(load));
    const failure = await fetching.fetchJson(z.string(), await answer(200, [1]));
    expect(index.getCause(failure).issues).toHaveLength(1);
    expect(http.getResponse(failure).status).toBe(200);
  });
});
