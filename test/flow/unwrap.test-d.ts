import { map, unwrap, unwrapOr } from "ts-result-zod";
import { expectTypeOf, test } from "vitest";
import { inRange } from "../support/results";

test("unwrap and unwrapOr give the data", () => {
  expectTypeOf(unwrap(inRange(1))).toEqualTypeOf<number>();
  expectTypeOf(unwrap(Promise.resolve(inRange(1)))).toEqualTypeOf<Promise<number>>();
  expectTypeOf(unwrapOr(inRange(1), 0)).toEqualTypeOf<number>();
  expectTypeOf(unwrapOr(inRange(1), null)).toEqualTypeOf<number | null>();
  const list = map(inRange(1), (n) => [n]);
  expectTypeOf(unwrapOr(list, [])).toEqualTypeOf<number[]>();
});
