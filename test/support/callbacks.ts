// Programs in which a function of the library is written inline as a callback, or as the argument
// of a generic function. There the compiler also infers from the expected type, which can run away.

const header = `
  import * as z from "zod";
  import {
    all, andThen, attempt, compose, err, gen, map, mapError, match, ok, orElse, partition,
    resultFunction, schemaResult, schemaResultError, schemaResultSuccess, step, tap, tapError,
    toStatusTuple, toTuple, unwrap, unwrapOr, withRollback,
  } from "ts-result-zod";
  const result = schemaResult(schemaResultSuccess(z.string()), schemaResultError(["ODD"]));
  const half = (n: number) => (n % 2 ? err("ODD") : ok(n / 2));
  declare function transaction<T>(work: () => Promise<T>): Promise<T>;
  declare function identity<T>(value: T): T;
  declare function call<In, Out>(work: (input: In) => Out, input: In): Out;
  declare function memo<Args extends unknown[], Out>(work: (...args: Args) => Out): typeof work;
  declare function retry<T>(work: (attempt: number) => Promise<T> | T): Promise<T>;
`;

/** Each is a function of a number. Those that give no result are wrapped for `andThen`. */
const callbacks = {
  compose: `compose((n: number) => n * 2, (n) => n + "px")`,
  "async compose": `compose(half, async (n) => half(n), (n) => n + "px")`,
  "nested compose": `compose(compose(half, (n) => n + 1), compose((n: number) => n * 2, half))`,
  resultFunction: `resultFunction({ input: z.number(), result }, (n) => ok(n + "px"))`,
  "guarded resultFunction": `resultFunction(
    { input: z.number(), result, context: compose(() => 1, half), guard: compose(half, half) },
    compose(half, (n) => n + "px"),
  )`,
  withRollback: `(n: number) => withRollback((roll) => transaction(async () => roll(half(n))))`,
  map: `(n: number) => map(half(n), (m) => m + "px")`,
  andThen: `(n: number) => andThen(half(n), async (m) => half(m))`,
  mapError: `(n: number) => mapError(half(n), () => err("OTHER"))`,
  orElse: `(n: number) => orElse(half(n), { ODD: () => ok(0) })`,
  tap: `(n: number) => tap(half(n), (m) => m)`,
  tapError: `(n: number) => tapError(half(n), (failure) => failure.code)`,
  attempt: `(n: number) => attempt(() => n + "px", () => err("THREW"))`,
  all: `(n: number) => all([half(n), Promise.resolve(half(n))])`,
  gen: `(n: number) => gen(function* () { return (yield* step(half(n))) + "px"; })`,
  "async gen": `(n: number) => gen(async function* () { return half(yield* step(half(n))); })`,
  match: `(n: number) => match(half(n), { success: (m) => half(m), error: { ODD: () => ok(0) } })`,
  unwrap: `(n: number) => unwrap(ok(half(n)))`,
  unwrapOr: `(n: number) => unwrapOr(ok(half(n)), ok(0))`,
};
const plainCallbacks = {
  partition: `(n: number) => partition([half(n), half(n)])`,
  toTuple: `(n: number) => toTuple(half(n))`,
  toStatusTuple: `(n: number) => toStatusTuple(half(n))`,
};

const places = (callback) => [
  `Promise.resolve(1).then(${callback})`,
  `[1].map(${callback})`,
  `identity(${callback})(1)`,
  `call(${callback}, 1)`,
  `memo(${callback})(1)`,
  `retry(${callback})`,
];
const resultPlaces = (callback) => [
  `andThen(ok(1), ${callback})`,
  `andThen(Promise.resolve(half(2)), ${callback})`,
  `compose(half, ${callback})(1)`,
];

// A value that became `any` or `unknown` would compile for the wrong reason.
const known = `declare function known<T>(value: T): unknown extends Awaited<T> ? "lost" : "known";`;
const program = (uses) =>
  header +
  known +
  uses
    .map(
      (use, at) => `
    const value${at} = ${use};
    export const check${at}: "known" = known(value${at});`,
    )
    .join("");

/** The programs, by file name. */
export const callbackPrograms = Object.fromEntries([
  ...Object.entries(callbacks).map(([name, callback]) => [
    `${name.replaceAll(" ", "-")}.ts`,
    program([...places(callback), ...resultPlaces(callback)]),
  ]),
  ...Object.entries(plainCallbacks).map(([name, callback]) => [
    `${name}.ts`,
    program(places(callback)),
  ]),
]);
