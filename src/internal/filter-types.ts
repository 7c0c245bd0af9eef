type AnyResult = { status: "success" | "error" };

// This file lets `isSuccess` and the like narrow a `Result<T, E>` inside a generic function, where
// `Extract` cannot.

/** The successes in a union of results. */
export type Successes<R> = GenericExtract<R, { status: "success" }, "success">;

/**
 * `Extract<Union, Shape>`, for a union that may hold a type parameter, as `Result<T, E>` does.
 *
 * TypeScript defers `Extract<E, ...>` until it knows `E`. But it does drop an intersection whose
 * `status` is impossible, and for that it looks at the constraint of `E`. So the members that match
 * are put in a box with the status `Status`, and intersecting with that status removes all others.
 *
 * For the successes of `Success<T> | E`, where `E` is a type parameter that extends `Failure`:
 * 1. `BoxIfMatching` gives a box for `Success<T>`. For `E` it is deferred, with `E` as its constraint.
 * 2. `& { status: "success" }` keeps the box, and drops the rest, whose status can only be "error".
 * 3. `Unbox` takes `Success<T>` out again. `Extract` is there only as the bound of that type.
 */
export type GenericExtract<Union, Shape, Status> = Unbox<
  BoxIfMatching<Union, Shape, Status> & { status: Status },
  Extract<Union, Shape>
>;

// A result that does not match stays as it is, so that its own status rules it out in step 2.
type BoxIfMatching<Member, Shape, Status> = Member extends Shape
  ? Box<Member, Status>
  : Member extends AnyResult
    ? Member
    : never;

// The compiler drops impossible members only from a union. The second, empty member keeps this one.
export type Box<Member, Status> = { status: Status; "~boxed": Member } | { status: Status };

export type Unbox<Boxed, Bound> = Boxed extends { "~boxed": infer Member extends Bound }
  ? Member
  : never;
