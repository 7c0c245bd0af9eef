import {
  type InfiniteData,
  QueryClient,
  queryOptions,
  skipToken,
  useInfiniteQuery,
  useMutation,
  useQueries,
  useQuery,
  useSuspenseQuery,
} from "@tanstack/react-query";
import { err, type Failure, ok, ResultError } from "ts-result-zod";
import { createClient, defineEndpoint } from "ts-result-zod/http";
import { createQueries } from "ts-result-zod/query";
import { expectTypeOf, test } from "vitest";
import * as z from "zod";
import { OrderResult, resultOf, UserResult } from "../support/schemas";

const get = { method: "GET", path: "/", result: UserResult } as const;
const Page = z.object({ names: z.array(z.string()), next: z.int().nullable() });
const api = createClient(
  {
    order: defineEndpoint({
      ...get,
      input: z.object({ id: z.int() }),
      result: OrderResult,
      httpStatus: { OUT_OF_STOCK: 409 },
    }),
    list: defineEndpoint({
      ...get,
      input: z.object({ cursor: z.int().nullish() }),
      result: resultOf(Page),
    }),
    ping: defineEndpoint(get),
    watch: defineEndpoint({ ...get, stream: true }),
  },
  { baseUrl: "" },
);
const queries = createQueries(api);
type OrderError = ResultError<Extract<Awaited<ReturnType<typeof api.order>>, { status: "error" }>>;

test("data is the success's, and error holds the typed failure", () => {
  const { data, error } = useQuery(queries.order.query({ id: 1 }));
  expectTypeOf(data).toEqualTypeOf<{ buyer: { name: string } } | undefined>();
  expectTypeOf(error).toEqualTypeOf<OrderError | null>();
  if (error?.failure.code === "OUT_OF_STOCK") {
    expectTypeOf(error.failure.details).toEqualTypeOf<{ left: number }>();
  }
  // @ts-expect-error: no such code
  error?.code === "TYPO";
  // @ts-expect-error: id is missing
  queries.order.query();
  queries.list.query();
});

test("so it is in the other hooks, and beside options of one's own", () => {
  const order = queries.order.query({ id: 1 });
  expectTypeOf(useSuspenseQuery(order).error).toEqualTypeOf<OrderError | null>();
  expectTypeOf(useQueries({ queries: [order] })[0].error).toEqualTypeOf<OrderError | null>();
  const { data } = useQuery({
    ...order,
    select: ({ buyer }) => buyer.name,
    retry: (_, error) => error.failure.code === "TIMEOUT",
  });
  expectTypeOf(data).toEqualTypeOf<string | undefined>();
  new QueryClient().invalidateQueries({ queryKey: queries.order.key() });
});

test("queryOptions tags the key with the data", () => {
  const { queryKey } = queryOptions(queries.order.query({ id: 1 }));
  expectTypeOf(new QueryClient().getQueryData(queryKey)).toEqualTypeOf<
    { buyer: { name: string } } | undefined
  >();
});

test("an infinite query has its pages", () => {
  const { data, error } = useInfiniteQuery(
    queries.list.infinite((cursor: number | null) => ({ cursor }), {
      initialPageParam: null,
      getNextPageParam: (page) => page.next,
    }),
  );
  expectTypeOf(data).toEqualTypeOf<
    InfiniteData<z.output<typeof Page>, number | null> | undefined
  >();
  // @ts-expect-error: no such code
  error?.failure.code === "OUT_OF_STOCK";
});

test("a mutation takes the input", () => {
  const { mutate, error } = useMutation(queries.order.mutation());
  expectTypeOf(error).toEqualTypeOf<OrderError | null>();
  mutate({ id: 1 });
  // @ts-expect-error: id is a number
  mutate({ id: "1" });
  useMutation(queries.ping.mutation()).mutate();
});

test("a stream's function is left out, and any async function may be in", () => {
  expectTypeOf<keyof typeof queries>().toEqualTypeOf<"order" | "list" | "ping">();
  const { own } = createQueries({ own: async (n: number) => (n ? ok(undefined) : err("ZERO")) });
  const { data, error } = useQuery(own.query(1));
  expectTypeOf(data).toEqualTypeOf<null | undefined>();
  expectTypeOf(error?.code).toEqualTypeOf<"ZERO" | "UNEXPECTED_ERROR" | undefined>();
  // @ts-expect-error: it gives no result
  createQueries({ plain: async () => 1 });
  // @ts-expect-error: a query has one input
  createQueries({ two: async (a: number, b: number) => ok(a + b) });
});

test("ResultError without a parameter has any code, and no any", () => {
  const thrown: unknown = new ResultError(err("A", "", 1));
  expectTypeOf(new ResultError(err("A"))).toEqualTypeOf<ResultError>();
  if (!(thrown instanceof ResultError)) return;
  expectTypeOf(thrown.code).toEqualTypeOf<string>();
  expectTypeOf(thrown.details).toEqualTypeOf<unknown>();
  expectTypeOf(thrown.failure).toEqualTypeOf<Failure>();
  class Own extends ResultError {}
  expectTypeOf(new Own(err("A"))).toExtend<ResultError>();
  expectTypeOf<OrderError>().toExtend<ResultError>();
});

test("skipToken may stand for the input, but not in a query that suspends", () => {
  const { get } = createQueries({ get: async (input: { id: number }) => ok(input.id) });
  const maybe = get.query(Math.random() ? { id: 1 } : skipToken);
  expectTypeOf(useQuery(maybe).data).toEqualTypeOf<number | undefined>();
  expectTypeOf(useQuery(get.query(skipToken)).error?.failure.code).toEqualTypeOf<
    "UNEXPECTED_ERROR" | undefined
  >();
  expectTypeOf(useSuspenseQuery(get.query({ id: 1 })).data).toEqualTypeOf<number>();
  expectTypeOf(get.query).parameters.toEqualTypeOf<[{ id: number }]>();
  const paging = { initialPageParam: 0, getNextPageParam: (page: number) => page };
  const pages = get.infinite(Math.random() ? (id: number) => ({ id }) : skipToken, paging);
  expectTypeOf(useInfiniteQuery(pages).data?.pages).toEqualTypeOf<number[] | undefined>();
  // @ts-expect-error: it would never stop waiting.
  useSuspenseQuery(maybe);
  // @ts-expect-error: the id is a number.
  get.query(Math.random() ? { id: "1" } : skipToken);
});

test("a class gives the methods that give results", () => {
  class Service {
    name = "";
    label = () => this.name;
    async get(id: number) {
      return ok(id);
    }
  }
  const queries = createQueries(new Service());
  expectTypeOf<keyof typeof queries>().toEqualTypeOf<"get">();
  expectTypeOf(useQuery(queries.get.query(1)).data).toEqualTypeOf<number | undefined>();
});
