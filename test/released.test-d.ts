import { skipToken, useQuery, useSuspenseQuery } from "@tanstack/react-query";
import { err, type Failure, ok, type Result, resultFunction } from "ts-result-zod";
import { createClient, defineEndpoint, fetchResult, toHandler } from "ts-result-zod/http";
import { createQueries } from "ts-result-zod/query";
import { expectTypeOf, test } from "vitest";
import type * as z from "zod";
import { UserResult } from "./support/schemas";

// Programs that compiled against a release, and so must always compile.

type Any = ReturnType<JSON["parse"]>;
type User = { name: string };
declare const anything: Any;

test("a generic wrapper of resultFunction can read its result", () => {
  async function run<S extends z.ZodType<Result>>(result: S, work: () => z.output<S>) {
    const outcome = await resultFunction({ result }, work)();
    const status: "success" | "error" = outcome.status;
    return outcome.status === "error" ? outcome.code : status;
  }
  async function runKnown<S extends z.ZodType<Result<number, Failure<"A">>>>(
    result: S,
    work: () => Promise<z.output<S>>,
  ) {
    toHandler({ method: "GET", path: "/", result }, work);
    return (await resultFunction({ result }, work)()).status;
  }
  expectTypeOf(runKnown).toBeFunction();
  expectTypeOf(run(UserResult, () => err("NOT_FOUND"))).resolves.toExtend<string>();
});

test("so can one of fetchResult and of a client", () => {
  async function get<S extends z.ZodType<Result>>(result: S) {
    const api = createClient({ get: { method: "GET", path: "/", result } }, { baseUrl: "" });
    return [(await fetchResult(result, "/")).status, api.get];
  }
  expectTypeOf(get).toBeFunction();
});

test("a context that returns any fits a handler that annotates it", () => {
  const endpoint = defineEndpoint({ method: "GET", path: "/", result: UserResult });
  const handler = (_input: undefined, { context }: { context: User }) => ok(context);
  toHandler({ ...endpoint, context: () => anything }, handler);
  toHandler({ ...endpoint, context: async () => anything }, (_, extra: { context: User }) =>
    ok(extra.context),
  );
  toHandler({ ...endpoint, context: anything }, handler);
  toHandler(anything, handler);
  resultFunction({ result: UserResult, context: () => anything }, handler);
  // @ts-expect-error: there is no context.
  toHandler(endpoint, handler);
  // @ts-expect-error: the context is a number.
  toHandler({ ...endpoint, context: () => ok(1) }, handler);
  // @ts-expect-error: the guard replaces the user with a number.
  toHandler({ ...endpoint, context: () => ok({ name: "" }), guard: () => ok(1) }, handler);
  // @ts-expect-error: the context is a number.
  resultFunction({ result: UserResult, context: () => ok(1) }, handler);
});

test("an endpoint of the type any takes any handler", () => {
  expectTypeOf(toHandler(anything, () => err("X"))).returns.toEqualTypeOf<Promise<Response>>();
  toHandler(anything, async () => (Math.random() ? ok(1) : err("X", "", 1)));
  toHandler({ method: "GET", path: "/", result: anything }, () => err("X"));
  resultFunction(anything, () => err("X"));
  resultFunction({ result: anything }, () => err("X"));
});

const queries = createQueries({
  get: async (input: { id: number; note?: string }) => ok(input.id),
  list: async (input?: { page: number }) => ok([input?.page]),
});

test("typeof createQueries gives a wrapper its parameter types", () => {
  const mine: typeof createQueries = (functions, options) => {
    expectTypeOf(options?.key).toEqualTypeOf<string | readonly unknown[] | undefined>();
    return createQueries(functions, { key: "mine", ...options });
  };
  expectTypeOf<keyof ReturnType<typeof mine<{ a(): Promise<Result> }>>>().toEqualTypeOf<"a">();
  const generic = <S extends Record<string, () => Promise<Result>>>(all: S) => createQueries(all);
  expectTypeOf(generic({ one: async () => ok(1) }).one.key()).toEqualTypeOf<unknown[]>();
  createQueries(anything);
});

test("typeof query does too, and its other types name only the input", () => {
  const get: typeof queries.get.query = (input) => {
    expectTypeOf(input.id.toFixed()).toEqualTypeOf<string>();
    return { ...queries.get.query(input), staleTime: 1 };
  };
  const list: typeof queries.list.query = (...args) => queries.list.query(...args);
  const fixed: typeof get = ({ id }) => ({ queryKey: [id], queryFn: async () => 1 });
  expectTypeOf(useSuspenseQuery(fixed({ id: 1 })).data).toEqualTypeOf<number>();
  expectTypeOf<Parameters<typeof list>[0]>().toEqualTypeOf<{ page: number } | undefined>();
  expectTypeOf<ReturnType<typeof get>["queryFn"]>().returns.toEqualTypeOf<Promise<number>>();
  expectTypeOf(useSuspenseQuery(get(anything)).data).toEqualTypeOf<number>();
  const useOne = <T extends { id: number }>(input: T) => useSuspenseQuery(get(input)).data;
  expectTypeOf(useOne({ id: 1 })).toEqualTypeOf<number>();
  const maybe = get(Math.random() ? { id: 1 } : skipToken);
  expectTypeOf(useQuery(maybe).data).toEqualTypeOf<number | undefined>();
  // @ts-expect-error: no such field.
  get({ id: 1, typo: 2 });
});
