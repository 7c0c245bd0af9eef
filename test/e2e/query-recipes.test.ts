import { err, ok, ResultError } from "ts-result-zod";
import { createQueries } from "ts-result-zod/query";
import { expect, onTestFinished, test, vi } from "vitest";
import { gate } from "../support/api";
import { load } from "../support/load";
import { serveApi } from "../support/server";
import { fromTools } from "../support/tools";

const { MutationObserver, QueryClient } = fromTools("@tanstack/react-query");
const { persistQueryClientRestore, persistQueryClientSave } = fromTools(
  "@tanstack/query-persist-client-core",
);

test.each([
  ["an answer", new ResultError(err("NOT_FOUND")), 1],
  ["a dead server", new ResultError(err("NETWORK_ERROR")), 4],
  ["an error of another query's", new Error("No failure here"), 4],
])("the retry line, as a default, takes %s", async (_, error, tries) => {
  vi.stubGlobal("window", {});
  onTestFinished(() => vi.unstubAllGlobals());
  const { client } = await load("docs/query.md", "client.ts");
  const queryFn = vi.fn().mockRejectedValue(error);
  await expect(client.fetchQuery({ queryKey: [], queryFn, retryDelay: 0 })).rejects.toBe(error);
  expect(queryFn).toHaveBeenCalledTimes(tries);
});

test.each([
  [502, 4],
  [404, 1],
])("the queries of the first recipe meet a %d with %d tries", async (status, tries) => {
  const reply = vi.fn((c) => c.body(null, status));
  await serveApi((app) => app.get("/orders/1", reply));
  vi.stubGlobal("window", {});
  const { client, queries } = await load("docs/query.md", "all.ts", {
    "all.ts": 'export * from "./client"; export * from "./orders";',
  });
  const fetched = client.fetchQuery({ ...queries.getOrder.query({ id: 1 }), retryDelay: 0 });
  await expect(fetched).rejects.toMatchObject({ code: "HTTP_ERROR" });
  expect(reply).toHaveBeenCalledTimes(tries);
});

test("on a server, a prefetch is tried once", async () => {
  const { client } = await load("docs/query.md", "client.ts");
  const queryFn = vi.fn().mockRejectedValue(new ResultError(err("NETWORK_ERROR")));
  await client.prefetchQuery({ queryKey: [], queryFn });
  expect(queryFn).toHaveBeenCalledOnce();
});

test("the search ends its request when its query is cancelled", async () => {
  const [arrived, aborted] = [gate(), gate()];
  await serveApi((app) =>
    app.get(
      "/search",
      (c) =>
        new Promise(() => arrived.open(c.req.raw.signal.addEventListener("abort", aborted.open))),
    ),
  );
  const [{ queries }, client] = [await load("docs/query.md", "search.ts"), new QueryClient()];
  void client.prefetchQuery(queries.search.query("tea"));
  await arrived.opened;
  await client.cancelQueries();
  expect((await aborted.opened).type).toBe("abort");
});

test("the optimistic update shows at once, and is taken back after a failure", async () => {
  let shown = "";
  globalThis.queries = createQueries({
    getOrder: async () => ok("Old"),
    async renameOrder() {
      shown = client.getQueryData(query.queryKey);
      return err("FORBIDDEN");
    },
  });
  const { client, rename } = await load("docs/query.md", "all.ts", {
    "all.ts": 'export * from "./client"; export * from "./rename";',
    "orders.ts": "export const { queries } = globalThis;",
  });
  const query = globalThis.queries.getOrder.query({ id: 1 });
  await client.fetchQuery(query);
  const renaming = new MutationObserver(client, rename).mutate({ id: 1, name: "New" });
  await expect(renaming).rejects.toMatchObject({ code: "FORBIDDEN" });
  expect([shown, client.getQueryData(query.queryKey)]).toEqual(["New", "Old"]);
});

test("a persisted cache keeps dates and bigints if it is cloned, and loses them as JSON", async () => {
  const queries = createQueries({ echo: async (input) => ok(input) });
  async function restored(value, copy) {
    const [before, after, query] = [
      new QueryClient(),
      new QueryClient(),
      queries.echo.query(value),
    ];
    let stored = null;
    const persister = { persistClient: (all) => (stored = copy(all)), restoreClient: () => stored };
    await before.fetchQuery(query);
    await persistQueryClientSave({ queryClient: before, persister });
    await persistQueryClientRestore({ queryClient: after, persister });
    return after.getQueryData(query.queryKey);
  }
  const [at, asJson] = [new Date(0), (all) => JSON.parse(JSON.stringify(all))];
  expect(await restored({ at, id: 7n }, structuredClone)).toEqual({ at, id: 7n });
  expect(await restored({ at }, asJson)).toEqual({ at: at.toJSON() });
  await expect(restored({ id: 7n }, asJson)).rejects.toThrow("BigInt");
});
