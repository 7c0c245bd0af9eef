import { err, type Failure, isError, isResult, isSuccess, ok, type Result } from "ts-result-zod";
import { expectTypeOf, test } from "vitest";

test("ok and err give plain shapes with literal codes", () => {
  expectTypeOf(ok()).toEqualTypeOf<{ status: "success"; data: null }>();
  expectTypeOf(ok(1)).toEqualTypeOf<{ status: "success"; data: number }>();
  expectTypeOf(err("A")).toEqualTypeOf<{ status: "error"; code: "A"; message: string }>();
  expectTypeOf(err("A", "", { n: 1 })).toEqualTypeOf<Failure<"A", { n: number }>>();
});

test("an annotation checks the code, the data and the details", () => {
  type R = Result<{ kind: "a" }, Failure<"A"> | Failure<"B", { why: "late" }>>;
  const _: R[] = [
    ok({ kind: "a" }),
    err("A"),
    err("B", "", { why: "late" }),
    // @ts-expect-error: unknown code
    err("C"),
    // @ts-expect-error: missing details
    err("B"),
    // @ts-expect-error: wrong data
    ok({ kind: "b" }),
  ];
});

test("the guards narrow", () => {
  const results = [ok(1), err("A")];
  expectTypeOf(results.filter(isSuccess)).toEqualTypeOf<{ status: "success"; data: number }[]>();
  expectTypeOf(results.filter(isError)).toEqualTypeOf<Failure<"A">[]>();
  expectTypeOf(([] as unknown[]).filter(isResult)).toEqualTypeOf<Result[]>();
});
