import { err, type Failure, gen, ok, type Success, step } from "ts-result-zod";
import { expectTypeOf, test } from "vitest";
import {
  type Checked,
  type Either,
  type High,
  inRange,
  type Low,
  type User,
} from "../support/results";

declare const user: User;
type Out = Success<string> | Low | High | Failure<"NOT_FOUND" | "FORBIDDEN"> | Failure<"EMPTY">;

test("a generator keeps the failures of every step and every return", () => {
  const result = gen(function* () {
    const n = yield* step(inRange(1));
    const { name } = yield* step(user);
    return name ? ok(name.repeat(n)) : err("EMPTY");
  });
  expectTypeOf(result).toEqualTypeOf<Out>();
});

test("an async generator gives a promise", () => {
  const result = gen(async function* () {
    const n = yield* step(Promise.resolve(inRange(1)));
    const { name } = yield* step(await Promise.resolve(user));
    expectTypeOf(n).toEqualTypeOf<number>();
    if (!name) return err("EMPTY");
    return ok(name);
  });
  expectTypeOf(result).toEqualTypeOf<Promise<Out>>();
});

test("a sync generator may end before it reaches a promise", () => {
  const result = gen(function* () {
    return yield* step(Promise.resolve(inRange(1)));
  });
  expectTypeOf(result).toEqualTypeOf<Either<Checked>>();
});

test("hand-written literals keep their codes", () => {
  const result = gen(function* () {
    yield* step({ status: "error", code: "A", message: "" });
    return { status: "success", data: 1 };
  });
  expectTypeOf(result).toEqualTypeOf<Success<number> | Failure<"A">>();
});

test("yield without the star does not compile", () => {
  // @ts-expect-error: yields a generator
  gen(function* () {
    yield step(user);
  });
});
