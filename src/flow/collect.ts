import { isError, ok, type Result } from "../result";
import { after, isPromise, type Settled, succeeded } from "./settle";
import type { DataOf, Eventual, FailureOf, Ok, ResultOrPromise } from "./types";

/**
 * Turns an array or a record of results into one result, which fails with the first failure.
 *
 * @example
 * all([ok(1), ok("a")]); // ok([1, "a"])
 * all({ user: ok("Ada"), cart: err("CLOSED") }); // err("CLOSED")
 */
export function all<In extends Eventual<List | { readonly [key: string]: ResultOrPromise }>>(
  results: In,
): Collected<Ok<AllData<Awaited<In>>> | FailureOf<Member<Awaited<In>>>, In>;
export function all(results: Eventual<List | Record<string, ResultOrPromise>>): unknown {
  return after(results, (group) =>
    after(
      partition(Object.values(group) as Result[]),
      ({ data, errors }) =>
        errors[0] ??
        ok(
          Array.isArray(group)
            ? data
            : Object.fromEntries(Object.keys(group).map((key, index) => [key, data[index]])),
        ),
    ),
  );
}

/**
 * Sorts an array of results into the data of its successes and its failures.
 *
 * @example
 * partition([ok(1), err("CLOSED")]); // { data: [1], errors: [err("CLOSED")] }
 */
export function partition<In extends Eventual<List>>(
  results: In,
): Collected<{ data: DataOf<Member<Awaited<In>>>[]; errors: FailureOf<Member<Awaited<In>>>[] }, In>;
export function partition(results: Eventual<List>): unknown {
  return after(results, (list) =>
    after((list.some(isPromise) ? Promise.all(list) : list) as Eventual<Result[]>, (settled) => ({
      data: settled.filter(succeeded).map((result) => result.data),
      errors: settled.filter(isError),
    })),
  );
}

// The empty tuple makes TypeScript infer an array literal as a tuple.
type List = readonly [] | readonly ResultOrPromise[];
type Member<Group> = Group extends readonly unknown[] ? Group[number] : Group[keyof Group];
type AllData<Group> = { -readonly [Key in keyof Group]: DataOf<Group[Key]> } & {};

// An array of promises may be empty, so only a promise at a fixed key makes a promise certain.
type Collected<Out, In> = Settled<
  Out,
  [PromisedKey<In>] extends [never] ? In : Promise<unknown>,
  Member<Awaited<In>>
>;
type PromisedKey<Group> = keyof {
  [Key in keyof Group as Group extends Record<Key, PromiseLike<unknown>>
    ? NonNullable<unknown> extends Record<Key, unknown>
      ? never
      : Key
    : never]: Key;
};
