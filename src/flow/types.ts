import type { Successes, Without } from "../internal/generic-unions";
import type { AndPromised, Eventual } from "../internal/promises";
import type { Keys } from "../internal/types";
import type { Failure, Success } from "../result";

/** Any failure. The `""` makes TypeScript keep the code of a hand-written literal as a literal. */
export type AnyFailure = Failure<"" | (string & {})>;

/** What every flow function takes: a result, or a promise of one. */
export type ResultOrPromise = Eventual<Success | AnyFailure>;

/**
 * The same for a callback. It too takes any data, but `Expected` is not swallowed as it would be by
 * `unknown`, and so keeps a literal such as "paid" from widening.
 */
export type ResultFromCallback<Expected> = Eventual<Success<Expected | AnyValue> | AnyFailure>;

type AnyValue = NonNullable<unknown> | null | undefined;

/** Anything at all, spelled so that a hand-written result keeps its literal types. */
// biome-ignore lint/suspicious/noConfusingVoidType: a callback may return nothing
export type Anything<Expected = never> = ResultFromCallback<Expected> | AnyValue | void;

/** A result without its promise. TypeScript cannot see through `Awaited` for a type parameter. */
export type Now<In> = Exclude<AndPromised<In>, PromiseLike<unknown>>;

export type SuccessOf<In> = Successes<AndPromised<In>>;
export type FailureOf<In> = Extract<AndPromised<In>, { status: "error" }>;
export type DataOf<In> = Data<SuccessOf<In>>;
export type CodeOf<In> = Code<FailureOf<In>>;

type Data<R> = R extends { status: "success"; data: infer D } ? D : never;
type Code<F> = F extends { code: infer C extends string } ? C : never;

/** A result as it is, and any other value as a success. */
export type ToResult<T> = Joined<Extract<T, Success | Failure>, Without<T, Success | Failure>>;

type Joined<Results, Plain> = 0 extends 1 & Plain ? Ok<Plain> : Results | Ok<Plain>;

/** A success, unless there can be no data. Conditional, so that editors show its shape. */
export type Ok<Data> = [Data] extends [never] ? never : { status: "success"; data: Data };

/** The failures that have one of these codes, splitting a failure that lists several. */
export type WithCode<F, Codes> = F extends { code: infer C }
  ? [C & Codes] extends [never]
    ? never
    : { [K in keyof F]: K extends "code" ? C & Codes : F[K] }
  : never;

/** The codes that a map surely handles. */
export type Handled<Handlers> = Keys<{
  [Key in keyof Handlers as Handlers extends Record<Key, (...args: never) => unknown>
    ? Key
    : never]: Key;
}>;

export type Returned<Handlers> = Handlers extends (...args: never) => infer Out
  ? Out
  : Handlers[keyof Handlers] extends infer Handler
    ? Handler extends (...args: never) => infer Out
      ? Out
      : never
    : never;

/** Handlers by code, each of which gets its own failure. */
export type ByCode<In, Out> = {
  [Code in CodeOf<In>]?: (failure: WithCode<FailureOf<In>, Code>) => Out;
};

/** Refuses a handler for a code that cannot occur, which is usually a typing mistake. */
export type NoOtherCode<Handlers, Codes> = {
  [Code in Exclude<Keys<Handlers>, `${Codes & string}`>]: "is not one of this result's codes";
};
