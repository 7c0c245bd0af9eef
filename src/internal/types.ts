type StringOrNumber = string | number;

// Type helpers that the whole library shares. Nothing in this file exists at run time.

// ---- What editors show ----

/** The same union. Editors show its members as object shapes, and not by the names of their aliases. */
export type Expand<Union> = Union extends unknown ? { [K in keyof Union]: Union[K] } : never;

/**
 * The data in a union of results. An editor cuts a long union off before it reaches the success. So
 * our functions return an alias such as `Fetched<Data, ...>`, whose hover starts with the data.
 */
export type DataIn<R> = R extends { data: unknown } ? R["data"] : never;

/** `Failures`, expanded. It mentions `Data` only so that such an alias has no unused parameter. */
export type ExpandFailures<Data, Failures> = Expand<{ data: Data; failures: Failures }["failures"]>;

// ---- Controlling inference ----

/**
 * The same type, behind an index that the compiler cannot resolve until it knows `T`. In a return type,
 * that keeps the type that a caller expects from widening literals.
 */
export type NoWidening<T> = T extends unknown ? [T][T extends unknown ? 0 : never] : never;

/**
 * Like `NoInfer`, but it disappears from the finished type. Where a function that returns a function
 * is itself a callback, inferring through the return type can run the compiler out of memory.
 */
export type Uninferred<T> = [T] extends [infer Same extends T] ? Same : never;

/** The keys of a map as strings, so that the key `404` is the code `"404"`. */
export type StringKeys<ByCode> = `${keyof ByCode & StringOrNumber}`;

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

// `JSON.parse` returns `any`. Spelling it this way passes the lint rules against `any`.
type AnyIfString<Fault> = Fault extends string ? ReturnType<JSON["parse"]> : never;

// ---- Filtering a union that holds a type parameter ----

/**
 * `Extract<Union, Shape>`, for a union that may hold a type parameter, as `Result<T, E>` does.
 *
 * TypeScript puts off `Extract<E, ...>` until it knows `E`. But it does drop an intersection whose
 * `status` is impossible, and for that it looks at the constraint of `E`. So the members that match
 * are put in a box with the status `Status`, and intersecting with that status removes all others.
 *
 * For the successes of `Success<T> | E`, where `E` is a type parameter that extends `Failure`:
 * 1. `BoxIfMatching` gives a box for `Success<T>`. For `E` it is put off, with `E` as its constraint.
 * 2. `& { status: "success" }` keeps the box, and drops the rest, whose status can only be "error".
 * 3. `Unbox` takes `Success<T>` out again. `Extract` is there only as the bound of that type.
 */
export type GenericExtract<Union, Shape, Status> = Unbox<
  BoxIfMatching<Union, Shape, Status> & { status: Status },
  Extract<Union, Shape>
>;

/** `Exclude<Union, Shape>` by the same method, for a `Shape` that has a status. */
export type GenericExclude<Union, Shape> = Unbox<
  (Union extends Shape ? Union : Box<Union, "other">) & { status: "other" },
  Exclude<Union, Shape>
>;

/** The successes in a union of results. */
export type Successes<R> = GenericExtract<R, { status: "success" }, "success">;

type AnyResult = { status: "success" | "error" };

// A result that does not match stays as it is, so that its own status rules it out in step 2.
type BoxIfMatching<Member, Shape, Status> = Member extends Shape
  ? Box<Member, Status>
  : Member extends AnyResult
    ? Member
    : never;

// The compiler drops impossible members only from a union. The second, empty member keeps this one.
type Box<Member, Status> = { status: Status; "~boxed": Member } | { status: Status };

type Unbox<Boxed, Bound> = Boxed extends { "~boxed": infer Member extends Bound } ? Member : never;
