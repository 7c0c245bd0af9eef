import { err, type Failure, ok, type Result } from "ts-result-zod/lite";
import { createQueries, withSignal } from "ts-result-zod/query";
import { expectTypeOf, test } from "vitest";

test("it gives a function of the input alone, with the same result", () => {
  const load = withSignal(async (id: number, signal) => {
    expectTypeOf(signal).toEqualTypeOf<AbortSignal>();
    return id ? ok("a") : err("GONE");
  });
  expectTypeOf(load).toEqualTypeOf<(input: number) => Promise<Result<string, Failure<"GONE">>>>();
  const queries = createQueries({ load, all: withSignal(async (_, signal) => ok(signal.aborted)) });
  void [queries.load.query(1), queries.all.query()];
  // @ts-expect-error: the input is a number.
  queries.load.query("1");
  const generic = <T>(find: (input: T, signal?: AbortSignal) => Promise<Result>) =>
    withSignal(find);
  expectTypeOf(generic).toBeFunction();
});

test("a second parameter of another type does not compile", () => {
  // @ts-expect-error: it would get the signal as its name.
  withSignal(async (id: number, name: string) => ok([id, name]));
  // @ts-expect-error: it would ignore the signal.
  withSignal(async (id: number, init?: RequestInit) => ok([id, init]));
  // @ts-expect-error: the input comes first.
  withSignal(async (signal: AbortSignal) => ok(signal.aborted));
  // @ts-expect-error: it must give a result.
  withSignal(async (id: number, _signal) => id);
});
