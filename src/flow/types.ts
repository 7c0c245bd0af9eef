import type { Box, Successes, Unbox } from "../internal/filter-types";
import type { StringKeys } from "../internal/key-types";
import type { MaybePromise, WithResolved } from "../internal/promises";
import type { Failure, Success } from "../result";

// The types that the flow functions share. They also work on a `Result<T, E>` of type parameters,
// which is why some avoid the built-in `Awaited` and `Extract`.

/** Any failure. The `""` makes TypeScript keep the code of a hand-written object as a literal. */
export type AnyFailure = Failure<"" | (string & {})>;

/** What every flow function takes: a result, or a promise of one. */
export type ResultOrPromise = MaybePromise<Success | AnyFailure>;

/**
 * What a callback returns: a result with any data, or a promise of one. `Expected` is the data that
 * the caller's annotation asks for, and keeps a literal such as "paid" from widening to `string`.
 */
export type ResultFromCallback<Expected> = MaybePromise<Success<Expected | AnyValue> | AnyFailure>;

// The same as `unknown`, except that it does not swallow the other members of a union.
type AnyValue = NonNullable<unknown> | null | undefined;

/** Any return value, spelled so that a hand-written result keeps its literal types. */
// biome-ignore lint/suspicious/noConfusingVoidType: a callback may return nothing
export type AnyReturn<Expected = never> = ResultFromCallback<Expected> | AnyValue | void;

/** `Awaited<In>`, which the compiler cannot work out while `In` holds a type parameter. */
export type Resolved<In> = Exclude<WithResolved<In>, PromiseLike<unknown>>;

// The parts of a result, or of a promise of one.
export type SuccessOf<In> = Successes<WithResolved<In>>;
export type FailureOf<In> = Extract<WithResolved<In>, { status: "error" }>;
export type DataOf<In> = DataField<SuccessOf<In>>;
export type ErrorCodeOf<In> = CodeField<FailureOf<In>>;

type DataField<R> = R extends { status: "success"; data: infer D } ? D : never;
type CodeField<F> = F extends { code: infer C extends string } ? C : never;

/** A result stays as it is, and any other value becomes the data of a success. */
export type ToResult<T> = JoinResults<
  Extract<T, Success | Failure>,
  GenericExclude<T, Success | Failure>
>;

// `0 extends 1 & Plain` is true only for `any`.
type JoinResults<Results, Plain> = 0 extends 1 & Plain ? Ok<Plain> : Results | Ok<Plain>;

/** A success, or `never` if there can be no data. As a conditional type, editors show its shape. */
export type Ok<Data> = [Data] extends [never] ? never : { status: "success"; data: Data };

/** The failures that have one of these codes. A failure that lists several keeps only these. */
export type WithCode<F, Codes> = F extends { code: infer C }
  ? [C & Codes] extends [never]
    ? never
    : { [K in keyof F]: K extends "code" ? C & Codes : F[K] }
  : never;

/** The codes for which a map certainly has a handler, which an optional one is not. */
export type HandledCodes<Handlers> = StringKeys<{
  [Key in keyof Handlers as Handlers extends Record<Key, (...args: never) => unknown>
    ? Key
    : never]: Key;
}>;

/** What a handler returns, or what any handler in a map does. */
export type HandlerReturn<Handlers> = Handlers extends (...args: never) => infer Out
  ? Out
  : Handlers[keyof Handlers] extends infer Handler
    ? Handler extends (...args: never) => infer Out
      ? Out
      : never
    : never;

/** A map of handlers by code, each of which gets the failure with its own code. */
export type ByCode<In, Out> = {
  [Code in ErrorCodeOf<In>]?: (failure: WithCode<FailureOf<In>, Code>) => Out;
};

/** Makes a handler for a code that cannot occur a compile error, since it is usually a typo. */
export type NoOtherCode<Handlers, Codes> = {
  [Code in Exclude<StringKeys<Handlers>, `${Codes & string}`>]: "is not one of this result's codes";
};

/** `Exclude<Union, Shape>` by the same method, for a `Shape` that has a status. */
export type GenericExclude<Union, Shape> = Unbox<
  (Union extends Shape ? Union : Box<Union, "other">) & { status: "other" },
  Exclude<Union, Shape>
>;
