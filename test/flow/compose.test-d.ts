import { compose, type Failure, ok, type Success } from "ts-result-zod";
import { expectTypeOf, test } from "vitest";
import {
  type Either,
  type High,
  inRange,
  type Low,
  type Unexpected,
  type User,
} from "../support/results";

declare const reverse: (text: string) => Promise<string>;
declare const findUser: (id: number) => User;

test("every step is inferred from the first parameter", () => {
  const run = compose(
    (x: number) => x * 2,
    (x) => `${x}px`,
    async (x) => reverse(x),
    (x) => ok({ x }),
  );
  expectTypeOf(run).toEqualTypeOf<(x: number) => Either<Success<{ x: string }> | Unexpected>>();
});

test("sync steps give a plain result with every step's failures", () => {
  expectTypeOf(compose(inRange, findUser, (user) => user.name)(1)).toEqualTypeOf<
    Success<string> | Low | High | Failure<"NOT_FOUND" | "FORBIDDEN"> | Unexpected
  >();
});

test("ten steps are typed", () => {
  const run = compose(
    (a: number, b: string) => [a, b] as const,
    ([a]) => inRange(a),
    (n) => n > 1,
    (yes) => ({ yes }),
    ({ yes }) => [yes],
    (list) => list.length,
    (n) => n.toFixed(),
    (text) => new Date(text),
    (date) => date.getTime(),
    (n) => BigInt(n),
  );
  expectTypeOf(run).toEqualTypeOf<
    (a: number, b: string) => Success<bigint> | Low | High | Unexpected
  >();
});

test("hand-written literals count as results", () => {
  const run = compose(
    (n: number) => ({ status: "success", data: n }),
    (n) => (n ? n.toFixed() : { status: "error", code: "ZERO", message: "" }),
  );
  expectTypeOf(run(1)).toEqualTypeOf<Success<string> | Failure<"ZERO"> | Unexpected>();
});

test("a step that returns any or nothing hides no failure", () => {
  const run = compose(
    (text: string) => JSON.parse(text),
    (n) => inRange(n),
    () => {},
  );
  expectTypeOf(run("")).toEqualTypeOf<Success<void> | Low | High | Unexpected>();
});

test("a step must accept what the one before gives", () => {
  // @ts-expect-error: a number is not a string
  compose(inRange, reverse);
});
