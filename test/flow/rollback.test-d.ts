import { type Failure, type Result, withRollback } from "ts-result-zod";
import { expectTypeOf, test } from "vitest";

type Moved = Result<number, Failure<"NO_FUNDS">>;
declare const moved: Moved;
declare function transaction<T>(work: (tx: object) => Promise<T>): Promise<T>;
declare function atOnce<T>(work: () => T): T;

test("withRollback keeps the failure's type, and is as sync as the driver", () => {
  expectTypeOf(withRollback((roll) => atOnce(() => roll(moved)))).toEqualTypeOf<Moved>();
  const later = withRollback((roll) => transaction(() => roll(Promise.resolve(moved))));
  expectTypeOf(later).toEqualTypeOf<Promise<Moved>>();
  expectTypeOf(withRollback((roll) => transaction(async () => roll(moved)))).toEqualTypeOf<
    Promise<Moved>
  >();
});

test("a transaction that drops the result is refused, since its type would lack the failure", () => {
  // @ts-expect-error: it gives nothing.
  withRollback((roll) => transaction(async () => void roll(moved)));
  // @ts-expect-error: a number is no result.
  withRollback((roll) => atOnce(() => roll(1)));
});
