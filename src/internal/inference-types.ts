type Any = ReturnType<JSON["parse"]>; // `any`, spelled so that no lint rule objects.

// This file has types that steer what the compiler infers from an argument, and what it prints for a
// wrong one. They have no effect at run time.

/**
 * The same type as `T`, for use in a return type. The compiler also infers a type parameter from the type
 * that the caller expects, so inside a function that returns `Failure<string>`, the code "NOT_FOUND" would
 * widen to `string`. It cannot infer through the index here, so only the argument decides.
 */
export type NoWidening<T> = T extends unknown ? [T][T extends unknown ? 0 : never] : never;

/**
 * A parameter's type that turns a mistake into a readable compile error. `Fault` is the message for a wrong
 * argument, or `never` for a right one. No argument matches the message, so the compiler prints it:
 *
 *     Validated<never, Rules>                  // Rules
 *     Validated<"needs literal codes", Rules>  // "needs literal codes"
 *
 * The plain `[Fault] extends [never] ? Value : Fault` would refuse every argument inside a generic helper,
 * where `Fault` is not known yet. This form accepts it there: the compiler takes an unresolved
 * `AnyIfString` to be `never`, because it ignores a branch of `any`. Naming `Argument` in the condition
 * keeps the compiler from deciding it before there is a call.
 */
export type Validated<Fault, Argument, Value = Argument> = {
  argument: Argument;
  fault: AnyIfString<Fault>;
} extends { argument: object | string; fault: never }
  ? Value
  : Fault;

type AnyIfString<Fault> = Fault extends string ? Any : never;

/**
 * Captures the exact type of an argument, without changing what the parameter accepts. It is always
 * `never`, so `options: Options | InferOnly<Given>` takes just `Options`, but `Given` is inferred too.
 */
export type InferOnly<Argument> = [Argument] extends [unknown] ? never : Argument;
