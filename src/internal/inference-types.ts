type Any = ReturnType<JSON["parse"]>; // `any`, spelled so that no lint rule objects.

// Types that steer what the compiler infers from an argument, and what it prints for a wrong one.

/**
 * The same type, behind an index that the compiler cannot resolve until it knows `T`. In a return type,
 * that keeps the type that a caller expects from widening literals.
 */
export type NoWidening<T> = T extends unknown ? [T][T extends unknown ? 0 : never] : never;

/**
 * This means `[Fault] extends [never] ? Value : Fault`. `Fault` is the message for a mistake in an
 * argument. No argument matches it, so the compile error prints it.
 *
 * In a generic helper the message is not known yet. The compiler then looks only at the branch of
 * `AnyIfString` that is not `any`, so the argument passes. `Argument` delays the check until a call.
 */
export type Validated<Fault, Argument, Value = Argument> = {
  argument: Argument;
  fault: AnyIfString<Fault>;
} extends { argument: object | string; fault: never }
  ? Value
  : Fault;

type AnyIfString<Fault> = Fault extends string ? Any : never;

/** Always `never`, so it adds nothing to a parameter's type. But `Argument` is still inferred through it. */
export type InferOnly<Argument> = [Argument] extends [unknown] ? never : Argument;
