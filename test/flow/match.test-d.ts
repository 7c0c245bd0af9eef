import { err, type Failure, match, ok, orElse, type Success } from "ts-result-zod";
import { expectTypeOf, test } from "vitest";
import { type High, inRange, type Low, type Order, type User } from "../support/results";

declare const user: User;
declare const order: Order;

test("match gives the union of what its handlers return", () => {
  const out = match(inRange(1), {
    success: (n) => n,
    error: (failure) => {
      expectTypeOf(failure).toEqualTypeOf<Low | High>();
      return failure.message;
    },
  });
  expectTypeOf(out).toEqualTypeOf<number | string>();
  expectTypeOf(
    match(Promise.resolve(inRange(1)), {
      success: async (n) => n,
      error: { LOW: () => null, HIGH: ({ details }) => [details.max] },
    }),
  ).toEqualTypeOf<Promise<number | null | number[]>>();
});

test("_ gets the failures that have no handler of their own", () => {
  match(user, {
    success: () => 1,
    error: {
      NOT_FOUND: (failure) => expectTypeOf(failure).toEqualTypeOf<Failure<"NOT_FOUND">>(),
      _: (failure) => expectTypeOf(failure).toEqualTypeOf<Failure<"FORBIDDEN">>(),
    },
  });
});

test("a map must cover every code, and no other", () => {
  const success = () => 1;
  // @ts-expect-error: FORBIDDEN is missing
  match(user, { success, error: { NOT_FOUND: success } });
  // @ts-expect-error: OUT_OF_STOCK is missing
  match(order, { success, error: { NOT_FOUND: success, FORBIDDEN: success } });
  // @ts-expect-error: a misspelt code would fall to _
  match(user, { success, error: { NOT_FOND: success, _: success } });
  // @ts-expect-error: every object has a toString, but this one is not a handler
  match(Math.random() ? err("toString") : err("A"), { success, error: { A: success } });
  expectTypeOf(match(err("404"), { success, error: { 404: () => "" } })).toEqualTypeOf<
    number | string
  >();
  // @ts-expect-error: every code is missing
  match(user, { success, error: {} });
});

declare enum Code {
  A = "A",
  B = "B",
}
declare const coded: Failure<Code>;

test("the members of a TypeScript enum are codes too", () => {
  const error = { [Code.A]: () => 1, [Code.B]: () => 2 };
  expectTypeOf(match(coded, { success: () => 0, error })).toEqualTypeOf<number>();
  expectTypeOf(orElse(coded, { [Code.A]: () => ok() })).toEqualTypeOf<
    Success<null> | Failure<Code.B>
  >();
  // @ts-expect-error: B has no handler
  match(coded, { success: () => 0, error: { [Code.A]: () => 1 } });
});
