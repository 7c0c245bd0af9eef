import { all, type Failure, ok, partition, type Success } from "ts-result-zod";
import { expectTypeOf, test } from "vitest";
import { type Either, type High, inRange, type Low, type User } from "../support/results";

declare const user: User;
const promised = Promise.resolve(inRange(1));

test("all keeps tuple and key types", () => {
  expectTypeOf(all([inRange(1), ok("a")])).toEqualTypeOf<Success<[number, string]> | Low | High>();
  expectTypeOf(all([1, 2].map(inRange))).toEqualTypeOf<Success<number[]> | Low | High>();
  expectTypeOf(all({ user, n: ok(1) })).toEqualTypeOf<
    Success<{ user: { name: string }; n: number }> | Failure<"NOT_FOUND" | "FORBIDDEN">
  >();
  // @ts-expect-error: not results
  all([1, 2]);
});

test("only a promise that is surely there makes a promise", () => {
  type Out<Data> = Success<Data> | Low | High;
  expectTypeOf(all([promised, ok("a")])).toEqualTypeOf<Promise<Out<[number, string]>>>();
  expectTypeOf(all({ n: promised })).toEqualTypeOf<Promise<Out<{ n: number }>>>();
  const list = Promise.all([promised]);
  expectTypeOf(all(list)).toEqualTypeOf<Promise<Out<[number]>>>();
  expectTypeOf(all([1].map(() => promised))).toEqualTypeOf<Either<Out<number[]>>>();
  expectTypeOf(all({} as Record<string, typeof promised>)).toEqualTypeOf<
    Either<Out<{ [key: string]: number }>>
  >();
});

test("partition gives the data and the failures", () => {
  type Sorted = { data: number[]; errors: (Low | High)[] };
  expectTypeOf(partition([1, 2].map(inRange))).toEqualTypeOf<Sorted>();
  expectTypeOf(partition([promised])).toEqualTypeOf<Promise<Sorted>>();
});
