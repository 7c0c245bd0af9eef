import { after, type Eventual, isPromise, type Settled } from "../internal/promises";
import { misuse } from "../internal/usage-error";
import { isObject } from "../internal/values";
import { assertResult, type Failure, isResult, ok, type Result } from "../result";
import type { DataOf, FailureOf, Ok, ResultOrPromise } from "./types";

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
export function all(results: Eventual<List | Record<string, ResultOrPromise>>): Eventual<Result> {
  return after(results, (group) => {
    // A Map or a Set has no own values, and would pass for an empty group.
    const isRecord = isObject(group) && !(Symbol.iterator in group) && !isResult(group);
    if (!isRecord && !Array.isArray(group)) {
      throw misuse("all", "an array or a record of results", group, "write all([a, b])");
    }
    return after(sort("all", Object.values(group)), ({ data, errors }): Result => {
      if (errors[0]) return errors[0];
      if (Array.isArray(group)) return ok(data);
      return ok(Object.fromEntries(Object.keys(group).map((key, index) => [key, data[index]])));
    });
  });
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
export function partition(results: Eventual<List>): Eventual<Sorted> {
  return after(results, (list) => {
    if (!Array.isArray(list)) throw misuse("partition", "an array of results", list);
    return sort("partition", list);
  });
}

type Sorted = { data: unknown[]; errors: Failure[] };

function sort(caller: string, list: readonly unknown[]): Eventual<Sorted> {
  return after(list.some(isPromise) ? Promise.all(list) : list, (results: readonly unknown[]) => {
    const sorted: Sorted = { data: [], errors: [] };
    results.forEach((result) => {
      assertResult(caller, result, "a result as each member");
      if (result.status === "success") sorted.data.push(result.data);
      else sorted.errors.push(result);
    });
    return sorted;
  });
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
    ? Partial<Record<Key, unknown>> extends Record<Key, unknown>
      ? never
      : Key
    : never]: Key;
};
