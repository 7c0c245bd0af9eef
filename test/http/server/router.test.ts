import fc from "fast-check";
import { err, ok, schemaResult, schemaResultError, schemaResultSuccess } from "ts-result-zod";
import { createClient, toHandler, toRouter } from "ts-result-zod/http";
import { describe, expect, test, vi } from "vitest";
import * as z from "zod";
import { layoutOf } from "../../../src/http/request/layout";
import { findIn, newTree, placeIn } from "../../../src/http/server/route-tree";
import { boom, explode } from "../../support/results";
import { resultOf } from "../../support/schemas";
import { serveWeb } from "../../support/server";
import * as shop from "../../support/shop";
import { expectShopAt } from "../../support/shop-check";

const result = resultOf(z.string());
const input = z.object({ a: z.string().optional(), b: z.string().optional() });
const routes = [
  "GET /",
  "GET /t/:a",
  "GET /t/stats",
  "GET /t/:a.json",
  "GET /t/:a.tar.json",
  "POST /t/:a:cancel",
  "DELETE /t/:b",
  "GET /t/stats/today",
  "GET /t/:a/lines",
  "GET /:a/:b/all",
  "GET /é",
];
const handlerOf = (route) => {
  const [method, path] = route.split(" ");
  return [
    route,
    toHandler({ method, path, input, result }, ({ a, b }) => ok(`${route} ${a ?? b ?? ""}`.trim())),
  ];
};

async function ask(router, line) {
  const [method, path] = line.split(" ");
  const response = await router(new Request(`http://localhost${path}`, { method }));
  const { data, code } = await response.json();
  return data ?? `${response.status} ${code} ${response.headers.get("allow") ?? ""}`.trim();
}

const answers = {
  "GET /": "GET /",
  "GET /t/stats": "GET /t/stats",
  "GET /t/st%61ts/": "GET /t/stats",
  "GET /t/7": "GET /t/:a 7",
  "GET /t/7.json": "GET /t/:a.json 7",
  "GET /t/7.tar.json": "GET /t/:a.tar.json 7",
  "GET /t/.json": "GET /t/:a .json",
  "POST /t/7:cancel": "POST /t/:a:cancel 7",
  "GET /%C3%A9": "GET /é",
  // Each of these first meets a dead end.
  "GET /t/stats/lines": "GET /t/:a/lines stats",
  "GET /t/stats/all": "GET /:a/:b/all t",
  "DELETE /t/stats": "DELETE /t/:b stats",
  "PUT /t/stats": "405 METHOD_NOT_ALLOWED DELETE, GET, HEAD",
  "POST /t/7%3Acancel": "405 METHOD_NOT_ALLOWED DELETE, GET, HEAD",
  "GET /api/t/7": "404 NO_ENDPOINT",
  "GET /t//lines": "404 NO_ENDPOINT",
  "GET /__proto__": "404 NO_ENDPOINT",
  "GET /constructor/prototype": "404 NO_ENDPOINT",
  "GET /t/__proto__": "GET /t/:a __proto__",
  "GET /%E0%A4%A": "404 NO_ENDPOINT",
  "GET /t/%E0%A4%A": "400 INVALID_INPUT",
};

test("the answers are the same in every order of the handlers", () =>
  fc.assert(
    fc.asyncProperty(fc.shuffledSubarray(routes, { minLength: routes.length }), async (order) => {
      const router = toRouter(Object.fromEntries(order.map(handlerOf)));
      const got = Object.keys(answers).map(async (line) => [line, await ask(router, line)]);
      expect(Object.fromEntries(await Promise.all(got))).toEqual(answers);
    }),
    { numRuns: 40 },
  ));

test("finding one of 500 paths looks at as many places as one of 5", () => {
  const placesVisited = (count) => {
    const tree = newTree();
    for (let n = 0; n < count; n++) {
      placeIn(tree, layoutOf({ path: `/things${n}/:id` }).segments).set("GET", n);
    }
    let visits = 0;
    const given = new Proxy([`things${count - 1}`, "7"], {
      get: (path, at) => ++visits && path[at],
    });
    expect(findIn(tree, given, (byMethod) => byMethod.get("GET"))).toBe(count - 1);
    return visits;
  };
  expect(placesVisited(500)).toBe(placesVisited(5));
});

test("fields of other names do not make another route", () => {
  const handlers = Object.fromEntries(["GET /t/:a", "GET /t/:b/"].map(handlerOf));
  expect(() => toRouter(handlers)).toThrow(/Expected one handler for GET/);
});

test("it serves the shop under a prefix, and nothing outside it", async () => {
  const url = await serveWeb(toRouter(shop.handlers, { prefix: "/api/v1/" }));
  await expectShopAt(`${url}api/v1`);
  expect((await fetch(`${url}orders/7`)).status).toBe(404);
  const head = await fetch(`${url}api/v1/orders/7`, {
    method: "HEAD",
    headers: { cookie: "user=ada" },
  });
  expect([head.status, head.headers.get("content-type"), await head.text()]).toEqual([
    200,
    "application/json",
    "",
  ]);
});

test("it is the fetch of a client with no socket", async () => {
  const api = createClient(shop.endpoints, { baseUrl: "", fetch: toRouter(shop.handlers) });
  const options = { headers: { cookie: "user=ada" } };
  expect(await api.attach({ id: 7, files: [new File(["1"], "a")] }, options)).toEqual(ok(["a: 1"]));
});

test.each([true, false])(
  "its own 404 and 405 are no declared failure: envelope %s",
  async (envelope) => {
    const get = {
      method: "GET",
      path: "/a",
      envelope,
      result: schemaResult(
        schemaResultSuccess(),
        schemaResultError(["NOT_FOUND", "METHOD_NOT_ALLOWED"]),
      ),
      httpStatus: { METHOD_NOT_ALLOWED: 405 },
    };
    const fetch = toRouter({ get: toHandler(get, () => err("METHOD_NOT_ALLOWED")) });
    const endpoints = { get, lost: { ...get, path: "/b" }, put: { ...get, method: "PUT" } };
    const api = createClient(endpoints, { baseUrl: "", fetch });
    expect([await api.lost(), await api.put(), await api.get()]).toMatchObject([
      { code: "HTTP_ERROR", details: { httpStatus: 404, code: "NO_ENDPOINT" } },
      { code: "HTTP_ERROR", details: { httpStatus: 405, code: "METHOD_NOT_ALLOWED" } },
      err("METHOD_NOT_ALLOWED"),
    ]);
  },
);

describe("its hooks", () => {
  const get = (path, more) => toHandler({ method: "GET", path, result, ...more }, explode);

  test("serve the handlers that have none, and hear of a miss", async () => {
    const [own, onThrow, onResult] = [vi.fn(), vi.fn(), vi.fn()];
    const router = toRouter(
      { a: get("/a"), b: get("/b", { onThrow: own }) },
      { onThrow, onResult },
    );
    for (const path of ["/a", "/b", "/c"]) await ask(router, `GET ${path}`);
    expect([onThrow.mock.calls, own.mock.calls]).toEqual([[[boom]], [[boom]]]);
    expect(onResult.mock.calls.map(([{ code }, { endpoint }]) => [code, endpoint?.path])).toEqual([
      ["UNEXPECTED_ERROR", "/a"],
      ["UNEXPECTED_ERROR", "/b"],
      ["NO_ENDPOINT", undefined],
    ]);
  });

  test("and the framework's arguments reach the context", async () => {
    const context = (_, env) => ok(env);
    const a = toHandler({ method: "GET", path: "/", result, context }, (_, { context }) =>
      ok(context),
    );
    expect(await (await toRouter({ a })(new Request("http://localhost/"), "env")).json()).toEqual(
      ok("env"),
    );
  });
});
