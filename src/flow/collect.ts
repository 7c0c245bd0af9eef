import { isPromise, type MaybePromise, type SyncOrAsync, whenReady } from "../internal/promises";
import { usageError } from "../internal/usage-errors";
import { isObject } from "../internal/values";
import { assertResult, type Failure, isResult, ok, type Result } from "../result";
import type { DataOf, FailureOf, Ok, ResultOrPromise } from "./types";

// Combining several results into one value.

/**
 * Combines an array or a record of results into one result. If any has failed, it returns the first
 * failure. Members may be promises.
 *
 * @lint no-open-check
 * @example
 * all([ok(1), ok("a")]); // ok([1, "a"])
 * all({ user: ok("Ada"), cart: err("CLOSED") }); // err("CLOSED")
 */
export function all<
  In extends MaybePromise<ResultList | { readonly [key: string]: ResultOrPromise }>,
>(results: In): Collected<Ok<AllData<Awaited<In>>> | FailureOf<MemberOf<Awaited<In>>>, In>;
export function all(
  results: MaybePromise<ResultList | Record<string, ResultOrPromise>>,
): MaybePromise<Result> {
  return whenReady(results, (group) => {
    // A Map or a Set has no own values, so it would look like an empty record.
    const isRecord = isObject(group) && !(Symbol.iterator in group) && !isResult(group);
    if (!isRecord && !Array.isArray(group)) {
      throw usageError("all", "an array or a record of results", group, "write all([a, b])");
    }
    return whenReady(splitByStatus("all", Object.values(group)), ({ data, errors }): Result => {
      if (errors[0]) return errors[0];
      if (Array.isArray(group)) return ok(data);
      return ok(Object.fromEntries(Object.keys(group).map((key, index) => [key, data[index]])));
    });
  });
}

/**
 * Splits an array of results into the data of its successes and a list of its failures.
 *
 * @example
 * partition([ok(1), err("CLOSED")]); // { data: [1], errors: [err("CLOSED")] }
 */
export function partition<In extends MaybePromise<ResultList>>(
  results: In,
): Collected<
  { data: DataOf<MemberOf<Awaited<In>>>[]; errors: FailureOf<MemberOf<Awaited<In>>>[] },
  In
>;
export function partition(results: MaybePromise<ResultList>): MaybePromise<Partitioned> {
  return whenReady(results, (list) => {
    if (!Array.isArray(list)) throw usageError("partition", "an array of results", list);
    return splitByStatus("partition", list);
  });
}

type Partitioned = { data: unknown[]; errors: Failure[] };

function splitByStatus(caller: string, list: readonly unknown[]): MaybePromise<Partitioned> {
  const resolving = list.some(isPromise) ? Promise.all(list) : list;
  return whenReady(resolving, (results: readonly unknown[]) => {
    const partitioned: Partitioned = { data: [], errors: [] };
    results.forEach((result) => {
      assertResult(caller, result, "a result as each member");
      if (result.status === "success") partitioned.data.push(result.data);
      else partitioned.errors.push(result);
    });
    return partitioned;
  });
}

type ResultList = InferredAsTuple<readonly ResultOrPromise[]>;
// The empty tuple makes TypeScript infer an array literal as a tuple. Written directly beside the
// array type, it would look redundant to a linter.
type InferredAsTuple<List> = readonly [] | List;
type MemberOf<Group> = Group extends readonly unknown[] ? Group[number] : Group[keyof Group];
type AllData<Group> = { -readonly [Key in keyof Group]: DataOf<Group[Key]> } & {};

// An array of promises may be empty, so only a promise at a required key makes a promise certain.
type Collected<Out, In> = SyncOrAsync<
  Out,
  [RequiredPromiseKey<In>] extends [never] ? In : Promise<unknown>,
  MemberOf<Awaited<In>>
>;

// The inner test leaves out index signatures, which `Partial` does not change.
type RequiredPromiseKey<Group> = keyof {
  [Key in keyof Group as Group extends Record<Key, PromiseLike<unknown>>
    ? Partial<Record<Key, unknown>> extends Record<Key, unknown>
      ? never
      : Key
    : never]: Key;
};
