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

test("the callback form infers its parameter from the driver", () => {
  const later = withRollback((roll) =>
    transaction(
      roll(async (tx) => {
        expectTypeOf(tx).toEqualTypeOf<object>();
        return moved;
      }),
    ),
  );
  expectTypeOf(later).toEqualTypeOf<Promise<Moved>>();
  expectTypeOf(withRollback((roll) => atOnce(roll(() => moved)))).toEqualTypeOf<Moved>();
  // @ts-expect-error: the callback returns no result.
  withRollback((roll) => transaction(roll(async () => 1)));
});

test("the form that takes a result still works with generics, with any and as a callback", () => {
  const generic = <T, E extends Failure>(
    work: () => Promise<Result<T, E>>,
  ): Promise<Result<T, E>> => withRollback((roll) => transaction(() => roll(work())));
  expectTypeOf(generic(async () => moved)).toEqualTypeOf<Promise<Moved>>();
  withRollback((roll) => transaction(async () => roll(JSON.parse(""))));
  const chained = withRollback((roll) => transaction(() => Promise.resolve(moved).then(roll)));
  expectTypeOf(chained).toEqualTypeOf<Promise<Moved>>();
  withRollback((roll) => {
    expectTypeOf(roll(JSON.parse(""))).not.toBeFunction();
    expectTypeOf([moved].map(roll)).toEqualTypeOf<Moved[]>();
    return moved;
  });
});
