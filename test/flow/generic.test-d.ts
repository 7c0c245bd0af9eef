import {
  andThen,
  attempt,
  err,
  type Failure,
  gen,
  isError,
  isSuccess,
  map,
  mapError,
  match,
  ok,
  orElse,
  type Result,
  type Success,
  step,
  tap,
  tapError,
  unwrap,
  unwrapOr,
} from "ts-result-zod";
import { expectTypeOf, test } from "vitest";
import { type Checked, type Either, type High, inRange, type Low } from "../support/results";

// An annotation shows that a helper compiles. The tests of unannotated helpers show their exact types.
type Later<T, E extends Failure = Failure> = Promise<Result<T, E>>;

test("the guards narrow a generic result, and isSuccess does in both branches", () => {
  const _helper = <T, E extends Failure>(result: Result<T, E>, list: Result<T, E>[]) => {
    const _data: (T | null)[] = [
      isSuccess(result) ? result.data : null,
      !isSuccess(result) ? null : result.data,
    ];
    const _failures: (E | null)[] = [
      isError(result) ? result : null,
      isSuccess(result) ? null : result,
    ];
    const _filtered: [T[], E[]] = [
      list.filter(isSuccess).map(({ data }) => data),
      list.filter(isError),
    ];
    // @ts-expect-error: a failure has no data
    if (isError(result)) result.data;
  };
  const _bare = <R extends Result>(result: R): Extract<R, { status: "error" }> | null =>
    isError(result) ? result : null;
  expectTypeOf((JSON.parse("") as ReturnType<typeof JSON.parse>[]).filter(isError)).items.toBeAny();
});

// To narrow its other branch, isError would have to give `E` itself, which is no `Extract<E, ...>`.
test("what a guard gives can be annotated with Extract", () => {
  type Failed<R> = Extract<R, { status: "error" }>;
  type Succeeded<R> = Extract<R, { status: "success" }>;
  const _helper = <T, E extends Failure, R extends Result>(result: Result<T, E>, bare: R) => {
    const _failure: Failed<E> | null = isError(result) ? result : null;
    const _ofWhole: Failed<Result<T, E>> | null = isError(result) ? result : null;
    const _failures: Failed<E>[] = [result].filter(isError);
    const _success: Succeeded<Result<T, E>> | null = isSuccess(result) ? result : null;
    const _successes: Succeeded<Result<T, E>>[] = [result].filter(isSuccess);
    const _bare: Succeeded<R> | null = isSuccess(bare) ? bare : null;
    const _bares: Succeeded<R>[] = [bare].filter(isSuccess);
  };
  interface Named extends Failure<"NAMED"> {}
  expectTypeOf(([] as Result<1, Named>[]).filter(isError)).toEqualTypeOf<Named[]>();
});

test("the flow functions take a promise of a generic result", () => {
  const _helper = <T, U, E extends Failure, F extends Failure>(
    result: Later<T, E>,
    fallback: T,
    convert: (data: T) => U,
    next: (data: T) => Later<U, F>,
    replace: (failure: E) => F,
  ) => {
    const _same: Later<T, E>[] = [
      tap(result, convert),
      tapError(result, replace),
      tapError(result, console.log),
      orElse(result, () => result),
    ];
    const _list: Later<T[], E> = map(tap(result, console.log), (data) => [data]);
    const _mapped: Later<U, E> = map(result, convert);
    const _chained: Later<U, E | F> = andThen(result, next);
    const _replaced: Later<T, F> = mapError(result, replace);
    const _recovered: Later<T, never> = orElse(result, () => ok(fallback));
    const _data: Promise<T>[] = [unwrapOr(result, fallback), unwrap(result)];
    const _text: Promise<string> = match(result, { success: () => "", error: ({ code }) => code });
    // @ts-expect-error: the failure is still there
    const _lost: Later<U, never> = map(result, convert);
    // @ts-expect-error: so is that of the next step
    const _lostNext: Later<U, E> = andThen(result, next);
  };
});

test("they are sync on a generic result where that is certain, and only there", () => {
  const _helper = <T, U extends object, E extends Failure, F extends Failure>(
    result: Result<T, E>,
    fallback: T,
    convert: (data: T) => U,
    next: (data: T) => Result<U, F>,
  ) => {
    const _list: Result<T[], E> = map(result, (data) => [data]);
    const _same: Result<T, E> = tapError(tap(result, console.log), console.log);
    const _chained: Result<U, E | F> = andThen(result, next);
    const _replaced: Result<T, Failure<"A">> = mapError(result, () => err("A"));
    const _data: T = unwrapOr(result, fallback);
    const _either: Either<Result<T[], E>> = map(result as Either<Result<T, E>>, (data) => [data]);
    // @ts-expect-error: U may be a promise
    const _mapped: Result<U, E> = map(result, convert);
    // @ts-expect-error: so may the result
    const _maybe: Result<T, E> = tap(result as Either<Result<T, E>>, console.log);
  };
  const tagged = Object.assign(Promise.resolve(1), { status: "running" as const });
  expectTypeOf(map(ok(1), () => tagged)).toEqualTypeOf<Either<Success<number>>>();
});

test("attempt and gen work on generic data", () => {
  const _helper = async <T, E extends Failure>(
    work: () => Promise<T>,
    result: Result<T & { id: number }, E>,
  ) => {
    const _tried: Result<T, Failure<"NET">> = await attempt(work, () => err("NET"));
    const _id: Result<number, E> = gen(function* () {
      return ok((yield* step(result)).id);
    });
    const _last: Later<T, E> = gen(async function* () {
      yield* step(Promise.resolve(result));
      return result;
    });
    // @ts-expect-error: the work gives a promise
    const _sync: Result<T> = attempt(work);
  };
  const _returned = async <T>(work: () => Promise<T>): Later<T, Failure<"NET">> =>
    attempt(work, () => err("NET"));
});

test("a helper without an annotation, and a function passed by name, keep exact types", () => {
  const wrap = <T, E extends Failure>(result: Result<T, E>) => map(result, (data) => [data]);
  expectTypeOf(wrap(inRange(1))).toEqualTypeOf<Success<number[]> | Low | High>();
  expectTypeOf(([] as Checked[]).map(unwrap)).toEqualTypeOf<number[]>();
});

test("the guards give exact types in a helper", () => {
  const helper = <T, E extends Failure>(result: Result<T, E>) => ({
    data: isSuccess(result) ? result.data : null,
    other: isSuccess(result) ? null : result,
    failure: isError(result) ? result : null,
    successes: [result].filter(isSuccess),
    failures: [result].filter(isError),
  });
  expectTypeOf<ReturnType<typeof helper<number, Low>>>().toEqualTypeOf<{
    data: number | null;
    other: Low | null;
    failure: Low | null;
    successes: Success<number>[];
    failures: Low[];
  }>();
});

test("so do the flow functions, attempt and gen", () => {
  const helper = <T, E extends Failure, F extends Failure>(
    later: Later<T, E>,
    now: Result<T, E>,
    data: T,
    failure: F,
  ) => ({
    map: map(later, (data) => [data]),
    andThen: andThen(later, (data): Result<T[], F> => ok([data])),
    mapError: mapError(later, () => failure),
    orElse: orElse(later, () => ok(data)),
    tap: tap(later, console.log),
    tapError: tapError(later, console.log),
    unwrapOr: unwrapOr(later, data),
    attempt: attempt(Promise.resolve([data]), () => failure),
    gen: gen(function* () {
      return ok([yield* step(now)]);
    }),
  });
  expectTypeOf<ReturnType<typeof helper<number, Low, High>>>().toEqualTypeOf<{
    map: Later<number[], Low>;
    andThen: Later<number[], Low | High>;
    mapError: Later<number, High>;
    orElse: Later<number, never>;
    tap: Later<number, Low>;
    tapError: Later<number, Low>;
    unwrapOr: Promise<number>;
    attempt: Later<number[], High>;
    gen: Result<number[], Low>;
  }>();
});

// For andThen, which TypeScript 5.5 cannot do, see test/e2e/editor.test.ts.
test("the expected type reaches the callbacks of map and gen", () => {
  type Paid = Result<{ state: "paid" | "open" }>;
  const _: Paid[] = [
    map(ok(1), () => ({ state: "paid" })),
    gen(function* () {
      yield* step(inRange(1));
      return ok({ state: "paid" });
    }),
    // @ts-expect-error: no such state
    map(ok(1), () => ({ state: "lost" })),
  ];
  const _later: Promise<Paid> = map(Promise.resolve(ok(1)), async () => ({ state: "paid" }));
});

test("a bare yield gives unknown", () => {
  gen(function* () {
    expectTypeOf(yield ok(1)).toEqualTypeOf<unknown>();
  });
});
