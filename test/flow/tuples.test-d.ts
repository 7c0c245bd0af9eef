import {
  attempt,
  err,
  type ResultState,
  type Success,
  schemaResultState,
  toStatusTuple,
  toTuple,
} from "ts-result-zod";
import { expectTypeOf, test } from "vitest";
import type * as z from "zod";
import {
  type Checked,
  type High,
  inRange,
  type Low,
  type Unexpected,
  type User,
} from "../support/results";
import { UserResult } from "../support/schemas";

test("toTuple narrows after destructuring", () => {
  const [error, data] = toTuple(inRange(1));
  if (error) {
    expectTypeOf(error).toEqualTypeOf<Low | High>();
    expectTypeOf(data).toEqualTypeOf<null>();
  } else expectTypeOf(data).toEqualTypeOf<number>();
});

test("neither both-set nor both-null type-checks", () => {
  let tuple = toTuple(inRange(1));
  // @ts-expect-error: both set
  tuple = [err("LOW"), 1];
  // @ts-expect-error: both null
  tuple = [null, null];
  void tuple;
});

test("it narrows for a promise that may reject", async () => {
  const [error, data] = await toTuple(attempt(Promise.resolve("a")));
  if (error) expectTypeOf(error).toEqualTypeOf<Unexpected>();
  else expectTypeOf(data).toEqualTypeOf<string>();
});

test("toStatusTuple narrows across the four states", () => {
  const [status, payload] = toStatusTuple({} as ResultState<Checked>);
  if (status === "success") expectTypeOf(payload).toEqualTypeOf<number>();
  else if (status === "error") expectTypeOf(payload).toEqualTypeOf<Low | High>();
  else {
    expectTypeOf(status).toEqualTypeOf<"idle" | "pending">();
    expectTypeOf(payload).toEqualTypeOf<null>();
  }
});

test("it narrows when the success has no payload", () => {
  const [status, payload] = toStatusTuple({} as ResultState<Success<null> | Low>);
  if (status === "success") expectTypeOf(payload).toEqualTypeOf<null>();
  if (status === "error") expectTypeOf(payload).toEqualTypeOf<Low>();
});

test("schemaResultState infers ResultState", () => {
  const schema = schemaResultState(UserResult);
  expectTypeOf<z.infer<typeof schema>>().toEqualTypeOf<ResultState<User>>();
});
