import { createHmac } from "node:crypto";
import { text } from "node:stream/consumers";
import { err, ok, parseResult, resultFunction, schemaResultSuccess } from "ts-result-zod";
import { createClient, toHandler, toResponse } from "ts-result-zod/http";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import * as z from "zod";
import { namedBlocks } from "../support/docs";
import { load } from "../support/load";
import { answer, serve, serveWeb } from "../support/server";

test("the REST endpoint, the file and the stream of that page work", async () => {
  const { getUser } = await load("docs/endpoints.md", "users.ts");
  const { sendCsv } = await load("docs/endpoints.md", "download.ts");
  const { runBuild, follow } = await load("docs/endpoints.md", "build.ts");
  const [users, csv, build] = await Promise.all(
    [toHandler(getUser, ok), sendCsv, runBuild].map((one) => serveWeb(one)),
  );
  const rejected = await fetch(`${users}users/x`);
  expect([rejected.status, await rejected.json()]).toEqual([
    422,
    { reason: expect.stringMatching(/^id: /) },
  ]);
  expect(await (await fetch(`${csv}csv`)).text()).toBe("a,b");
  const shown = [];
  await follow(build, "shop", (text) => shown.push(text));
  await follow(build, "blog", (text) => shown.push(text));
  expect(shown).toEqual(["0%", "50%", "100%", "No such project"]);
  expect((await fetch(`${build}build/blog`, { method: "POST" })).status).toBe(404);
});

test("the handler that calls another API shows its caller nothing of that API", async () => {
  const log = vi.spyOn(console, "error").mockImplementation(() => {});
  onTestFinished(() => log.mockRestore());
  const { weatherHandler } = await load("docs/endpoints.md", "weather.ts");
  const ask = async (provider) => fetch(`${await serveWeb(weatherHandler(provider))}weather`);
  expect(await (await ask(await answer(200, { celsius: 4 }))).json()).toEqual(ok({ celsius: 4 }));
  const failed = await ask(await answer(403, { message: "Key 123 expired" }));
  expect([failed.status, await failed.json()]).toEqual([
    502,
    err("NO_FORECAST", "The forecast is not available"),
  ]);
  expect(log).toHaveBeenCalledExactlyOnceWith(expect.stringContaining("Key 123 expired"));
});

test("a client sends a list named expand[], and an undeclared field only if the input is loose", async () => {
  const baseUrl = await serve((request, response) =>
    response.end(JSON.stringify(ok(decodeURIComponent(request.url)))),
  );
  const input = z.object({ "expand[]": z.array(z.string()) });
  const strip = { method: "GET", path: "/", input, result: schemaResultSuccess(z.string()) };
  const api = createClient({ strip, keep: { ...strip, input: input.loose() } }, { baseUrl });
  const given = { "expand[]": ["a", "b"], limit: "3" };
  expect([await api.strip(given), await api.keep(given)]).toEqual([
    ok("/?expand[]=a&expand[]=b"),
    ok("/?expand[]=a&expand[]=b&limit=3"),
  ]);
});

test("a one-way transform runs again on a stored result, and no function sends it", () => {
  const result = schemaResultSuccess(z.number().transform((cents) => cents / 100));
  expect(parseResult(result, parseResult(result, ok(500)))).toEqual(ok(0.05));

  const options = { method: "GET", path: "/", result };
  const advice = "replace .transform()";
  expect(() => resultFunction(options, ok)).toThrow(advice);
  expect(() => toHandler(options, ok)).toThrow(advice);
  expect(() => toResponse(result, ok(5))).toThrow(advice);
});

test("the call to someone else's API is sent as its comment says, and takes a new kind", async () => {
  const url = await serve(async (request, response) => {
    const sent = `${request.method} ${request.url} with the body ${await text(request)}`;
    const isAsSaid = namedBlocks("docs/reference.md")["music.ts"].includes(`// Sends ${sent}.`);
    response.writeHead(isAsSaid ? 200 : 404).end('{"kind":"podcast"}');
  });
  const { add } = await load("docs/reference.md", "music.ts");
  expect(await add(url)).toEqual(ok({ kind: "other" }));
});

describe("the recipe for", () => {
  const recipe = (name) => load("docs/recipes.md", name);
  function watchLog() {
    const log = vi.spyOn(console, "log").mockImplementation(() => {});
    onTestFinished(() => log.mockRestore());
    return log;
  }

  test("signing in and logging", async () => {
    const log = watchLog();
    const url = await serveWeb((await recipe("logged.ts")).router);
    const headers = { authorization: "Bearer fresh" };
    const replies = await Promise.all([
      fetch(`${url}me`),
      fetch(`${url}me`, { headers }),
      fetch(url),
    ]);
    expect(await replies[1].json()).toEqual(ok("ada"));
    const lineOf = ({ headers }) =>
      log.mock.calls
        .filter(([id]) => id === headers.get("x-request-id"))
        .map((line) => line.slice(1).join(" "));
    expect(replies.map(lineOf)).toEqual([
      ["GET /me UNAUTHORIZED"],
      ["GET /me success"],
      ["GET (no endpoint) NO_ENDPOINT"],
    ]);
  });

  test("sign-in and a rate limit in before", async () => {
    vi.useFakeTimers({ toFake: ["Date"] });
    onTestFinished(() => vi.useRealTimers());
    const url = await serveWeb((await recipe("protected.ts")).router);
    const me = () => fetch(`${url}me/`, { headers: { authorization: "Bearer fresh" } });
    const statusOf = async (method, path) => (await fetch(url + path, { method })).status;
    expect([
      await statusOf("POST", "sessions"),
      await statusOf("GET", "sessions"),
      await statusOf("GET", "me"),
    ]).toEqual([200, 401, 401]);
    for (let count = 0; count < 100; count++) expect(await (await me()).json()).toEqual(ok("ada"));
    const limited = await me();
    expect([limited.status, limited.headers.get("retry-after")]).toEqual([429, "60"]);
    vi.advanceTimersByTime(60_000);
    expect((await me()).status).toBe(200);
  });

  test("tenants and roles", async () => {
    const url = await serveWeb((await recipe("tenants.ts")).remove);
    const remove = async (path, authorization = "Bearer fresh") =>
      (await fetch(`${url}orgs/${path}`, { method: "DELETE", headers: { authorization } })).json();
    const replies = [
      remove("01/bob"),
      remove("2/ada"),
      remove("2/bob"),
      remove("3/ada"),
      remove("1/bob", ""),
    ];
    expect(await Promise.all(replies)).toEqual([
      ok("ada removed bob"),
      ok("ada removed ada"),
      err("FORBIDDEN"),
      err("FORBIDDEN", "Not a member"),
      err("UNAUTHORIZED"),
    ]);
  });

  test("changing only what was sent", async () => {
    const { edit, editTask } = await recipe("tasks.ts");
    const api = createClient({ edit }, { baseUrl: await serveWeb(editTask) });
    expect([await api.edit({ title: "Paid" }), await api.edit({ note: null })]).toEqual([
      ok({ title: "Paid", note: "By Friday", done: true }),
      ok({ title: "Paid", note: null, done: true }),
    ]);
  });

  test("rendering on the server", async () => {
    const [{ router }, { whoAmI }] = [await recipe("protected.ts"), await recipe("shop.ts")];
    const headers = { authorization: "Bearer fresh" };
    const api = createClient({ whoAmI }, { baseUrl: "", fetch: router, headers });
    expect(await api.whoAmI()).toEqual(ok("ada"));
  });

  test("mocking with MSW", async () => {
    const entry = `export * from "./mocks"; export * from "./shop"; export * from "msw/node";`;
    const { handlers, whoAmI, setupServer } = await load("docs/recipes.md", "all.ts", {
      "all.ts": entry,
    });
    const baseUrl = `${await answer(500, "The real server")}api`;
    const server = setupServer(...handlers);
    server.listen();
    onTestFinished(() => server.close());
    expect(await createClient({ whoAmI }, { baseUrl }).whoAmI()).toEqual(ok("grace"));
  });

  test("a webhook", async () => {
    const url = await serveWeb((await recipe("webhook.ts")).onPaid("key"));
    const body = '{ "id": 7 }';
    async function send(signed) {
      const signature = createHmac("sha256", "key").update(signed).digest("hex");
      const headers = { "content-type": "application/json", "x-signature": signature };
      return (await fetch(`${url}paid`, { method: "POST", headers, body })).json();
    }
    expect([await send(body), await send('{"id":7}')]).toEqual([
      ok("Order 7 is paid"),
      err("UNAUTHORIZED"),
    ]);
  });
});

test("two endpoints with a signed-in user, a client and a document take at most 50 lines", () => {
  const blocks = namedBlocks("docs/endpoints.md");
  const lines = ["orders.ts", "router.ts", "client.ts"].flatMap((name) =>
    blocks[name].trimEnd().split("\n").slice(1),
  );
  expect(lines.length).toBeLessThanOrEqual(50);
});

test("the generic helpers retry and cache", async () => {
  const { cached, withRetry } = await load("docs/recipes.md", "helpers.ts");
  const replies = [err("BUSY"), err("BUSY"), ok(1), ok(2)];
  const get = cached(() => withRetry(async () => replies.shift(), 2));
  expect([await get("a"), await get("a"), await get("a")]).toEqual([err("BUSY"), ok(1), ok(1)]);
});

test("results cross to neverthrow and back, sync and async", async () => {
  const entry = { "all.ts": 'export * from "./bridge"; export * as never from "neverthrow";' };
  const { fromOld, fromOldAsync, toOld, toOldAsync, never } = await load(
    "docs/flow.md",
    "all.ts",
    entry,
  );
  const error = { type: "GONE", id: 1 };
  expect([fromOld(never.ok(1)), await fromOldAsync(never.errAsync(error))]).toEqual([
    ok(1),
    err("GONE", "GONE", error),
  ]);
  expect([toOld(ok()), toOld(err("GONE"))]).toEqual([never.ok(null), never.err(err("GONE"))]);
  expect(await toOldAsync(Promise.resolve(ok(1))).map((n) => n + 1)).toEqual(never.ok(2));
  expect(fromOld(never.ok())).toStrictEqual(ok(undefined));
});
