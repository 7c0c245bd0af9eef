import type * as z from "zod";
import type { ErrorMap } from "../inspect/definition";
import type { Validated } from "../internal/inference-types";
import type { MaybePromise } from "../internal/promises";
import type { Failure } from "../result";
import type { Invalid } from "../validate/issues";
import type { FunctionFailure } from "./errors";

// The types of the callbacks that `resultFunction` and `toHandler` take. In all of them, `R` is the
// result schema and `I` the input schema, which is `never` if there is none.

/** The options for messages and logging. */
export type Reporting = {
  /** Zod's per-call error map, to change the messages of the input's issues. */
  error?: ErrorMap | undefined;
  /** Called with whatever your code threw. The default is `console.error`. If it throws, the call rejects. */
  onThrow?: ((cause: unknown) => unknown) | undefined;
  /** Called when the handler's result breaks the schema. The default is `console.error`. */
  onInvalid?: ((failure: Invalid<"INVALID_RESULT">) => unknown) | undefined;
};

export type HandlerInput<I> = [I] extends [never] ? undefined : z.output<I>;

/** A value or a promise of one. `Promise` is listed as well, because it gives a shorter compile error. */
export type Returned<Value> = Value | Promise<Value> | PromiseLike<Value>;

/**
 * What a handler may return: a declared result, or a built-in failure. The last member only infers
 * `Code` for `RequireDeclaredCodes`. `& Failure` changes no type. Without it, inference would pair a
 * returned failure with a built-in one, and leave nothing from which to infer `Code`.
 */
export type HandlerResult<Output, Code> =
  Output | (FunctionFailure & Failure) | UndeclaredFailure<Output, Code>;

/** Makes the compile error name an undeclared code. Otherwise it would list every declared result. */
export type RequireDeclaredCodes<R, Code> = [Code] extends [never]
  ? unknown
  : Validated<
      `needs ${CodeIn<UndeclaredFailure<z.output<R>, Code>>} in its result schema`,
      R & Code,
      unknown
    >;

type UndeclaredFailure<Output, Code> =
  Code extends CodeIn<Output | FunctionFailure>
    ? never
    : string extends Code
      ? never
      : Failure<Code & string> extends Output
        ? never
        : { status: "error"; code: Code };
type CodeIn<R> = R extends { code: infer Code extends string } ? Code : never;

/** What `context` and `guard` return: any data, a declared or built-in failure, or an `Other`. */
export type ContextResult<R, Context, Other = never> = MaybePromise<
  | { status: "success"; data: Context }
  | Extract<z.output<R>, { status: "error" }>
  | ListedFailure<R>
  | FunctionFailure
  | Other
>;

/**
 * The failure of a plain list of codes. `z.output` has it too, but in a helper with generic codes
 * the compiler cannot tell that any code fits there.
 */
export type ListedFailure<R> = R extends { options: [unknown, { shape: infer Shape }] }
  ? [Shape, keyof Shape] extends [{ code: { enum: infer Codes } }, keyof Failure]
    ? Failure<keyof Codes & string>
    : never
  : never;

/** The `guard` option. The types of its parameters are checked, but nothing is inferred from them. */
export type Guard<R, I, Extra, Data, Other = never> =
  | ((input: NoInfer<HandlerInput<I>>, extra: NoInfer<Extra>) => ContextResult<R, Data, Other>)
  | undefined;

// A `context` of the type `any` should give the handler a `context` of the type `any`. But the compiler
// infers nothing through an `any`, so that looks like no `context` at all. The signatures therefore have
// a type parameter `Untyped extends AnyMarker`, which ends up as `any` only in that case.

/** No real value has this type, so of all arguments only an `any` fits it. */
export type AnyMarker = { "~any": never };

// These two infer `Untyped` from the argument in their place, through a branch that is never taken.

/** This is `unknown`, which changes nothing in an intersection: `Options & DetectAny<Untyped>`. */
export type DetectAny<Untyped> = [Untyped] extends [never] ? Untyped : unknown;
/** This is `never`, which changes nothing in a union: `Check | OnlyAny<Untyped>`. */
export type OnlyAny<Untyped> = [Untyped] extends [never] ? Untyped : never;

export type ContextOption<Check, Untyped> = Check | OnlyAny<Untyped> | undefined;

/** The type of `context` in a handler or a guard: `Data`, or `any` if that is all that is known. */
export type ContextData<Data, Untyped> = 0 extends 1 & Untyped
  ? [Data] extends [undefined]
    ? NoInfer<Untyped>
    : Data
  : Data;
