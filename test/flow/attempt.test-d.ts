import { attempt, err, type Failure, type Success } from "ts-result-zod";
import { expectTypeOf, test } from "vitest";
import type { Either, Unexpected } from "../support/results";

type Out = Success<number> | Unexpected;

test("attempt follows its work", () => {
  expectTypeOf(attempt(() => Math.random())).toEqualTypeOf<Out>();
  expectTypeOf(attempt(Promise.resolve(1))).toEqualTypeOf<Promise<Out>>();
  expectTypeOf(attempt(() => JSON.parse("")).status).toEqualTypeOf<"success" | "error">();
});

test("a function may throw before it has made its promise", () => {
  expectTypeOf(attempt(() => Promise.resolve(1))).toEqualTypeOf<Either<Out>>();
});

test("onThrow's failure replaces UNEXPECTED_ERROR", () => {
  expectTypeOf(attempt(Math.random, () => err("A"))).toEqualTypeOf<
    Success<number> | Failure<"A">
  >();
  // @ts-expect-error: not a failure
  attempt(Math.random, () => "A");
});
