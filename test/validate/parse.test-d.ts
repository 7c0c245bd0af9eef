import {
  type Failure,
  type InferResult,
  parseInput,
  parseResult,
  parseResultAsync,
  type Success,
} from "ts-result-zod";
import { expectTypeOf, test } from "vitest";
import * as z from "zod";
import type { Issues } from "../support/results";
import { isoDate, UserResult } from "../support/schemas";

type Parsed = InferResult<typeof UserResult> | Failure<"INVALID_RESULT", Issues>;

test("parseResult gives one flat union", () => {
  expectTypeOf(parseResult(UserResult, 1)).toEqualTypeOf<Parsed>();
  expectTypeOf(parseResultAsync(UserResult, 1)).toEqualTypeOf<Promise<Parsed>>();
  // @ts-expect-error: not a result schema
  parseResult(z.object({ name: z.string() }), 1);
});

test("parseInput gives the decoded type", () => {
  expectTypeOf(parseInput(isoDate, "")).toEqualTypeOf<
    Success<Date> | Failure<"INVALID_INPUT", Issues>
  >();
});
