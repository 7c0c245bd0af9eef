import {
  err,
  type Failure,
  functionErrors,
  type InferResultError,
  ok,
  resultFunction,
  schemaResult,
  schemaResultError,
  schemaResultSuccess,
} from "ts-result-zod";
import { expectTypeOf, test } from "vitest";
import type { Issues, Order, Unexpected, User } from "../support/results";
import { isoDate, OrderResult, UserResult } from "../support/schemas";

type Added = Failure<"INVALID_INPUT", Issues> | Failure<"INVALID_RESULT", Issues> | Unexpected;

test("the caller passes the input side, and the handler gets the output side", () => {
  const fn = resultFunction({ input: isoDate, result: OrderResult }, async (date) => {
    expectTypeOf(date).toEqualTypeOf<Date>();
    return date.getTime() ? ok({ buyer: { name: "" } }) : err("OUT_OF_STOCK", "", { left: 0 });
  });
  expectTypeOf(fn).toEqualTypeOf<(input: string) => Promise<Order | Added>>();
});

test("without an input schema the function takes no argument", () => {
  const fn = resultFunction({ result: UserResult }, () => err("NOT_FOUND"));
  expectTypeOf(fn).toEqualTypeOf<() => Promise<User | Added>>();
});

test("a context's data is the handler's second argument, and never the caller's", () => {
  const context = async () => (Math.random() ? ok({ id: 1 }) : err("FORBIDDEN"));
  const fn = resultFunction({ input: isoDate, result: UserResult, context }, (_, extra) => {
    expectTypeOf(extra).toEqualTypeOf<{ context: { id: number } }>();
    return err("NOT_FOUND");
  });
  expectTypeOf(fn).toEqualTypeOf<(input: string) => Promise<User | Added>>();
  // @ts-expect-error: the schema does not declare the context's failure
  resultFunction({ result: UserResult, context: () => err("OTHER") }, () => err("NOT_FOUND"));
  // @ts-expect-error: there is no context
  resultFunction({ result: UserResult }, (_input, _extra) => err("NOT_FOUND"));
});

test("functionErrors spreads into a map", () => {
  const stored = schemaResult(schemaResultSuccess(), schemaResultError({ ...functionErrors }));
  expectTypeOf<InferResultError<typeof stored>>().toEqualTypeOf<Added>();
});

test("an undeclared code, wrong data or missing details do not compile", () => {
  // @ts-expect-error: undeclared code
  resultFunction({ result: UserResult }, () => err("OTHER"));
  // @ts-expect-error: undeclared code
  resultFunction({ result: UserResult }, async () => err("OTHER"));
  // @ts-expect-error: wrong data
  resultFunction({ result: UserResult }, () => ok({ name: 1 }));
  // @ts-expect-error: missing details
  resultFunction({ result: OrderResult }, () => err("OUT_OF_STOCK"));
});
