import { ok } from "ts-result-zod/lite";
import { createQueries, withSignal } from "ts-result-zod/query";
import { expect, test } from "vitest";
import * as z from "zod";
import { apiOf, gate } from "../support/api";
import { fromTools } from "../support/tools";

const { MutationObserver, QueryClient } = fromTools("@tanstack/react-query");

test.each([
  (client, { search }) => client.prefetchQuery(search.query("a")),
  (client, { search }) =>
    client.prefetchInfiniteQuery(search.infinite(String, { initialPageParam: "a" })),
])("cancelling a query ends its request, and its retries: %#", async (start) => {
  const [arrived, closed, ended] = [gate(), gate(), gate()];
  const { api, seen } = await apiOf(
    (_, response) => arrived.open(response.on("close", closed.open)),
    { retries: 2 },
  );
  const search = withSignal((text, signal) =>
    api
      .json(z.string(), "/", { query: { text }, signal })
      .then((result) => ended.open(result) ?? result),
  );
  const client = new QueryClient();
  void start(client, createQueries({ search }));
  await arrived.opened;
  await client.cancelQueries();
  await closed.opened;
  expect([(await ended.opened).code, seen.map(({ url }) => url)]).toEqual([
    "ABORTED",
    ["/?text=a"],
  ]);
});

test("a direct call and a mutation get a signal that has not fired, and keys are as for any function", async () => {
  const load = withSignal((id, signal) => ok([id, signal.aborted]));
  const queries = createQueries({ load });
  expect(await Promise.all([1, 2].map(load))).toEqual([ok([1, false]), ok([2, false])]);
  expect(await new MutationObserver(new QueryClient(), queries.load.mutation()).mutate(1)).toEqual([
    1,
    false,
  ]);
  expect(queries.load.query(1).queryKey).toEqual(["load", 1]);
});
