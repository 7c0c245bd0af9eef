type AnyResult = { status: "success" | "error" };

/**
 * `Extract<Union, Shape>`, for a union that may hold a type parameter, as `Result<T, E>` does.
 *
 * TypeScript puts off `Extract<E, ...>` until it knows `E`. But it does drop an intersection whose
 * `status` is impossible, and for that it looks at the constraint of `E`. So the members that fit
 * are boxed under `Status`, and an intersection with that status removes all others.
 */
export type Having<Union, Shape, Status> = Unbox<
  Box<Union, Shape, Status> & { status: Status },
  Extract<Union, Shape>
>;

/** `Exclude<Union, Shape>` in the same way, for a `Shape` that has a status. */
export type Without<Union, Shape> = Unbox<
  (Union extends Shape ? Union : Boxes<Union, "other">) & { status: "other" },
  Exclude<Union, Shape>
>;

type Box<Member, Shape, Status> = Member extends Shape
  ? Boxes<Member, Status>
  : Member extends AnyResult
    ? Member
    : never;

// With the empty one, what is left is still a union. Only then does `Unbox` see it reduced.
type Boxes<Member, Status> = { status: Status; "~boxed": Member } | { status: Status };

type Unbox<Boxed, Bound> = Boxed extends { "~boxed": infer Member extends Bound } ? Member : never;

export type Successes<R> = Having<R, { status: "success" }, "success">;
