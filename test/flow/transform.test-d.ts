import {
  andThen,
  err,
  type Failure,
  map,
  mapError,
  ok,
  orElse,
  type Result,
  type Success,
  tap,
  tapError,
} from "ts-result-zod";
import { expectTypeOf, test } from "vitest";
import {
  type Checked,
  type Either,
  type High,
  inRange,
  type Low,
  type Order,
  type User,
} from "../support/results";

declare const user: User;
declare const order: Order;
const checked = inRange(1);

test("several branches with no annotation infer the exact union", () => {
  expectTypeOf(checked).toEqualTypeOf<Checked>();
  expectTypeOf(map(checked, String)).toEqualTypeOf<Success<string> | Low | High>();
});

test("andThen takes a union, and a callback with two error branches", () => {
  const result = andThen(checked, (n) => {
    if (n === 1) return err("ONE");
    if (n === 2) return err("TWO", "", [n]);
    return ok(`${n}`);
  });
  expectTypeOf(result).toEqualTypeOf<
    Success<string> | Low | High | Failure<"ONE"> | Failure<"TWO", number[]>
  >();
  // @ts-expect-error: a plain value is for map
  andThen(checked, (n) => n + 1);
  // @ts-expect-error: not a result
  map(1, String);
});

test("sync in, sync out; a promise in, a promise out; an async callback may be skipped", () => {
  const promised = Promise.resolve(checked);
  expectTypeOf(map(promised, (n) => n)).toEqualTypeOf<Promise<Checked>>();
  expectTypeOf(map(promised, async (n) => n)).toEqualTypeOf<Promise<Checked>>();
  expectTypeOf(map(checked, async (n) => n)).toEqualTypeOf<Either<Checked>>();
  expectTypeOf(andThen(checked, async (n) => inRange(n))).toEqualTypeOf<Either<Checked>>();
  expectTypeOf(map(checked as Either<Checked>, (n) => n)).toEqualTypeOf<Either<Checked>>();
  expectTypeOf(tap(checked, () => {})).toEqualTypeOf<Checked>();
  expectTypeOf(tap(checked, async () => {})).toEqualTypeOf<Either<Checked>>();
  expectTypeOf(tapError(promised, () => {})).toEqualTypeOf<Promise<Checked>>();
});

test("a callback that returns any stays sync", () => {
  expectTypeOf(map(ok("1"), JSON.parse).status).toEqualTypeOf<"success">();
});

test("schema-typed results and hand-written literals work like ok and err", () => {
  expectTypeOf(map(user, ({ name }) => name)).toEqualTypeOf<
    Success<string> | Failure<"NOT_FOUND" | "FORBIDDEN">
  >();
  expectTypeOf(andThen(ok(1), () => order)).toEqualTypeOf<Order>();
  expectTypeOf(map({ status: "success", data: 1 }, (n) => n + 1)).toEqualTypeOf<Success<number>>();
  expectTypeOf(andThen(ok(1), () => ({ status: "error", code: "A", message: "" }))).toEqualTypeOf<
    Failure<"A">
  >();
});

test("a literal keeps its code in a nested call", () => {
  const nested = tap(
    andThen(ok(1), () => ({ status: "error", code: "A", message: "" })),
    () => {},
  );
  expectTypeOf(nested).toEqualTypeOf<Failure<"A">>();
});

test("a generic function can use them", () => {
  const wrap = <T>(result: Result<T, Low>): Result<T[], Low> => map(result, (data) => [data]);
  expectTypeOf(wrap(ok(1))).toEqualTypeOf<Success<number[]> | Low>();
});

test("mapError replaces the failures, and its callback must return one", () => {
  const result = mapError(checked, (failure) => {
    expectTypeOf(failure).toEqualTypeOf<Low | High>();
    return err("RANGE");
  });
  expectTypeOf(result).toEqualTypeOf<Success<number> | Failure<"RANGE">>();
  // @ts-expect-error: recovering is for orElse
  mapError(checked, () => ok(1));
});

test("orElse with a function replaces every failure", () => {
  const result = orElse(checked, (failure) => (failure.code === "LOW" ? ok("low") : failure));
  expectTypeOf(result).toEqualTypeOf<Success<number> | Success<string> | High>();
});

test("orElse by code removes that code, also from a list", () => {
  expectTypeOf(orElse(checked, { HIGH: ({ details }) => ok(details.max) })).toEqualTypeOf<
    Success<number> | Low
  >();
  const recovered = orElse(user, {
    NOT_FOUND: async (failure) => {
      expectTypeOf(failure).toEqualTypeOf<Failure<"NOT_FOUND">>();
      return err("GONE");
    },
  });
  expectTypeOf(recovered).toEqualTypeOf<
    Either<Success<{ name: string }> | Failure<"FORBIDDEN"> | Failure<"GONE">>
  >();
  expectTypeOf(orElse(err("404"), { 404: () => ok(1) })).toEqualTypeOf<Success<number>>();
  // @ts-expect-error: a misspelt code
  orElse(user, { NOT_FOUND: () => ok(), FORBIDEN: () => ok() });
});

test("a handler that may be missing does not remove its code", () => {
  const handlers: { LOW?: () => Success<number> } = {};
  expectTypeOf(orElse(checked, handlers)).toEqualTypeOf<Checked>();
});
