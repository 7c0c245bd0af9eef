import fc from "fast-check";
import {
  err,
  ok,
  ResultError,
  resultFunction,
  schemaResult,
  schemaResultError,
  schemaResultSuccess,
} from "ts-result-zod";
import { createClient, toHandler, toRouter } from "ts-result-zod/http";
import { createQueries } from "ts-result-zod/query";
import { expect, test, vi } from "vitest";
import * as z from "zod";
import { createElement, provided, render, renderToString, tanstack } from "../support/react";
import { boom, explode } from "../support/results";
import { resultOf, UserResult } from "../support/schemas";
import { serveWeb } from "../support/server";
import { gate } from "../support/streams";

const { dehydrate, hashKey, hydrate, QueryClient, useInfiniteQuery, useMutation, useQuery } =
  tanstack;

const endpoints = {
  get: {
    method: "GET",
    path: "/notes/:id",
    input: z.object({ id: z.bigint(), at: z.date().optional() }),
    result: resultOf(z.string()),
  },
  list: {
    method: "GET",
    path: "/notes",
    input: z.object({ cursor: z.int().nullable() }),
    result: resultOf(z.object({ note: z.string(), next: z.int().nullable() })),
  },
  add: {
    method: "POST",
    path: "/notes",
    input: z.string(),
    result: schemaResult(
      schemaResultSuccess(),
      schemaResultError({ CONFLICT: z.object({ at: z.int() }) }),
    ),
  },
  watch: { method: "GET", path: "/watch", stream: true, result: resultOf(z.string()) },
};

async function start(onGet = () => {}) {
  const notes = ["a", "b"];
  const router = toRouter({
    get: toHandler(endpoints.get, async ({ id }, { request }) => {
      await onGet(request);
      return notes[id] ? ok(notes[id]) : err("NOT_FOUND");
    }),
    list: toHandler(endpoints.list, ({ cursor }) => {
      const at = cursor ?? 0;
      return ok({ note: notes[at], next: notes[at + 1] ? at + 1 : null });
    }),
    add: toHandler(endpoints.add, (note) =>
      notes.includes(note)
        ? err("CONFLICT", "Twice", { at: notes.indexOf(note) })
        : notes.push(note) && ok(),
    ),
  });
  const queries = createQueries(createClient(endpoints, { baseUrl: await serveWeb(router) }));
  return { router, queries, client: newClient() };
}

const newClient = () =>
  new QueryClient({
    defaultOptions: { queries: { retry: false, staleTime: 60_000, gcTime: Infinity } },
  });
const shows = (container, text) =>
  vi.waitFor(() => expect(container.textContent).toBe(text), 20_000);
const button = (text, onClick) => createElement("button", { type: "button", onClick }, text);
const click = (container) => container.querySelector("button").click();

test("a query has the data, or the failure, and is asked again once a mutation invalidates it", async () => {
  const { queries, client } = await start();
  const page = render(
    provided(client, () => {
      const { data, error } = useQuery(queries.get.query({ id: 2n }));
      const onSuccess = () => client.invalidateQueries({ queryKey: queries.get.key() });
      const add = useMutation({ ...queries.add.mutation(), onSuccess });
      const twice = add.error ? ` at ${add.error.failure.details.at}` : "";
      return button((data ?? error?.failure.code) + twice, () => add.mutate("c"));
    }),
  );
  for (const text of ["NOT_FOUND", "c", "c at 2"]) {
    await shows(page, text);
    click(page);
  }
});

test("an infinite query goes from page to page, beside a query of the same input", async () => {
  const { queries, client } = await start();
  const paging = { initialPageParam: null, getNextPageParam: (page) => page.next };
  const page = render(
    provided(client, () => {
      const first = useQuery(queries.list.query({ cursor: null }));
      const all = useInfiniteQuery(queries.list.infinite((cursor) => ({ cursor }), paging));
      const notes = all.data?.pages.map(({ note }) => note);
      return button(`${first.data?.note} ${notes} ${all.hasNextPage}`, () => all.fetchNextPage());
    }),
  );
  await shows(page, "a a true");
  click(page);
  await shows(page, "a a,b false");
  expect(
    client.getQueryCache().findAll({ queryKey: queries.list.key({ cursor: null }) }),
  ).toHaveLength(2);
});

test("a query that is no longer wanted ends its request", async () => {
  const [asked, left] = [gate(), gate()];
  const { queries, client } = await start((request) => {
    request.signal.addEventListener("abort", () => left.open("aborted"));
    asked.open();
    return left.opened;
  });
  const page = render(provided(client, () => useQuery(queries.get.query({ id: 0n })).status));
  await asked.opened;
  page.unmount();
  expect(await left.opened).toBe("aborted");
});

test("a server action gets its one argument and no signal, and its throw is a failure too", async () => {
  const find = vi.fn(
    resultFunction({ input: z.string(), result: UserResult }, (name) => ok({ name })),
  );
  const queries = createQueries({ find, offline: explode, nothing: async () => ok(undefined) });
  const page = render(
    provided(newClient(), () => {
      const [user, nothing] = [
        useQuery(queries.find.query("Ada")),
        useQuery(queries.nothing.query()),
      ];
      const { error, mutate } = useMutation(queries.offline.mutation());
      const isOurs = error instanceof ResultError && error.cause === boom;
      return button(`${user.data?.name} ${nothing.data} ${isOurs && error.failure.code}`, () =>
        mutate(),
      );
    }),
  );
  await shows(page, "Ada null false");
  click(page);
  await shows(page, "Ada null UNEXPECTED_ERROR");
  expect(find.mock.calls).toEqual([["Ada"]]);
});

test("what the server rendered, with no socket, hydrates with no second request", async () => {
  const onGet = vi.fn();
  const { router, queries, client } = await start(onGet);
  const input = () => ({ id: 1n, at: new Date(0) });
  const onServer = createQueries(createClient(endpoints, { baseUrl: "", fetch: router }));
  const serverClient = newClient();
  await serverClient.prefetchQuery(onServer.get.query(input()));
  const Note = () => {
    const { data, isFetching } = useQuery(queries.get.query(input()));
    return createElement("p", { ref: hydrated.open }, `${data} ${isFetching}`);
  };
  const [hydrated, onRecoverableError] = [gate(), vi.fn()];
  const html = renderToString(provided(serverClient, Note));

  hydrate(client, JSON.parse(JSON.stringify(dehydrate(serverClient))));
  const page = render(provided(client, Note), html, { onRecoverableError });
  await hydrated.opened;
  expect([html, page.textContent, client.isFetching()]).toEqual(["<p>b false</p>", "b false", 0]);
  expect([onGet.mock.calls.length, onRecoverableError.mock.calls]).toEqual([1, []]);
});

test("a stream's function is left out, and a key keeps two clients apart", () => {
  const api = createClient(endpoints, { baseUrl: "" });
  expect(Object.keys(createQueries({ ...api, async *own() {} }))).toEqual(["get", "list", "add"]);
  expect([
    createQueries(api, { key: "a" }).add.key("x"),
    createQueries(api, { key: ["b", 1] }).add.key(),
  ]).toEqual([
    ["a", "add", "x"],
    ["b", 1, "add"],
  ]);
});

const { any } = createQueries({ any: ok });
const hash = (input) => hashKey(any.query(input).queryKey);

test("an equal input has an equal key, which survives JSON", () => {
  const inputs = fc.anything({
    withBigInt: true,
    withDate: true,
    withMap: true,
    withSet: true,
    withTypedArray: true,
  });
  fc.assert(
    fc.property(inputs, (input) => {
      const sent = JSON.parse(JSON.stringify(any.query(structuredClone(input)).queryKey));
      expect(hashKey(sent)).toBe(hash(input));
    }),
  );
});

test("inputs that differ have keys that differ, and that do not match each other", () => {
  const [file, twin] = ["a", "b"].map((text) => new File([text], "same", { lastModified: 0 }));
  const values = [
    1,
    "1",
    1n,
    2n,
    null,
    Number.NaN,
    new Date(0),
    new Date(1),
    file,
    twin,
    new Set([1]),
    new Set([2]),
  ];
  values.push(new URLSearchParams("a=1"), new URLSearchParams("a=2"));
  const client = newClient();
  for (const a of values) client.setQueryData(any.query({ a }).queryKey, 1);
  const matches = values.map(
    (a) => client.getQueryCache().findAll({ queryKey: any.key({ a }) }).length,
  );
  expect([client.getQueryCache().getAll().length, matches]).toEqual([
    values.length,
    values.map(() => 1),
  ]);
});

test("values that JSON would take for one have keys that differ", () => {
  class Private {
    #n;
    constructor(n) {
      this.#n = n;
    }
    get n() {
      return this.#n;
    }
  }
  const bytes = (...numbers) => Uint8Array.from(numbers).buffer;
  const values = [
    ...[
      /a/,
      /b/,
      /a/i,
      "/a/",
      bytes(1),
      bytes(2),
      new DataView(bytes(1, 2), 1),
      new DataView(bytes(1, 3), 1),
    ],
    ...[new Date(0), new Date(0).toJSON(), new Date(Number.NaN), null, [null], [undefined], 0, -0],
    ...[1n, { $BigInt: "1" }, { $$BigInt: "1" }, {}, JSON.parse('{"__proto__":1}')],
    ...[
      new Private(1),
      new Private(2),
      new Error("a"),
      new Error("b"),
      ok,
      err,
      Symbol("a"),
      Symbol("b"),
    ],
    ...[new URL("http://localhost/"), "http://localhost/"],
  ];
  const client = newClient();
  for (const [at, a] of values.entries()) client.setQueryData(any.query({ a }).queryKey, at);
  expect(values.map((a) => client.getQueryData(any.query({ a }).queryKey))).toEqual([
    ...values.keys(),
  ]);
  expect([hash(/a/), hash(bytes(1))]).toEqual([hash(/a/), hash(bytes(1))]);
});

test("skipToken turns a query off, and shows no other query's data", async () => {
  const find = vi.fn(async (id) => ok(id ?? "all"));
  const [{ find: queries }, client] = [createQueries({ find }), newClient()];
  await client.prefetchQuery(queries.query());
  const paging = { initialPageParam: 0, getNextPageParam: () => null };
  const page = render(
    provided(client, () => {
      const off = [
        useQuery(queries.query(tanstack.skipToken)),
        useInfiniteQuery(queries.infinite(tanstack.skipToken, paging)),
      ];
      return `${off.map(({ fetchStatus, data }) => `${fetchStatus} ${data}`)} ${useQuery(queries.query("on")).data}`;
    }),
  );
  await expect.poll(() => page.textContent).toBe("idle undefined,idle undefined on");
  expect(find.mock.calls).toEqual([[undefined], ["on"]]);
});

test("a class gives its methods, bound, and nothing else", async () => {
  class Base {
    #greeting = "Hello";
    greet = async (name) => ok(`${this.#greeting} ${name}`);
    async who() {
      return ok("base");
    }
    async inherited() {
      return ok(this.#greeting);
    }
  }
  class Service extends Base {
    name = "service";
    get broken() {
      return explode();
    }
    async who() {
      return ok(this.name);
    }
  }
  const [queries, client] = [createQueries(new Service()), newClient()];
  const loaded = Object.entries(queries).map(async ([name, { query }]) => [
    name,
    await client.fetchQuery(query("Ada")),
  ]);
  expect(Object.fromEntries(await Promise.all(loaded))).toEqual({
    greet: "Hello Ada",
    who: "service",
    inherited: "Hello",
  });
});
