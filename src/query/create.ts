import { catchAsFailure, unexpectedError } from "../flow/attempt";
import { unwrap } from "../flow/unwrap";
import { clientFunctions } from "../internal/client-functions";
import { assertFunction, assertOptions, usageError } from "../internal/usage-errors";
import { classPrototypesOf, isArray, isObject, typeTagOf } from "../internal/values";
import { assertResult, type Result } from "../result";
import { toQueryKey } from "./key";
import type { Queries, QuerySources } from "./types";
import { signalLoaders } from "./with-signal";

// Adapts functions that return results to TanStack Query, which expects data or a thrown error.

/**
 * Makes options for TanStack Query from a client, or from any async functions or methods that return
 * results. A query's `data` is the success's data, and its `error.failure` is the typed failure.
 *
 * @example
 * const queries = createQueries(api);
 * const { data, error } = useQuery(queries.getOrder.query({ id: 7 }));
 */
export function createQueries<Sources extends object>(
  functions: QuerySources<Sources>,
  options?: CreateQueriesOptions,
): Queries<Sources>;
export function createQueries(functions: object, options: CreateQueriesOptions = {}): object {
  if (!isObject(functions) || isArray(functions)) {
    throw usageError(
      "createQueries",
      "functions by name",
      functions,
      "pass a client, or { saveUser }",
    );
  }
  assertOptions("createQueries", options);
  const keyPrefix = [options.key ?? []].flat().map(toQueryKey);
  const entries = functionsOf(functions).flatMap(([name, member]) => {
    assertFunction("createQueries", member, `for ${name}`);
    const source = member as SourceFunction;
    const ofClient = clientFunctions.get(source);
    const isStream = ofClient?.isStream || typeTagOf(source) === "AsyncGeneratorFunction";
    if (isStream) return [];
    // Two groups of a client may each have a `list`, which must not share a key.
    const prefix = options.key === undefined ? (ofClient?.groups ?? []) : keyPrefix;
    return [[name, queryHelpersFor(callerOf(source, functions), [...prefix, name])] as const];
  });
  return Object.fromEntries(entries);
}

/**
 * `key` goes at the start of each query key, to keep the queries of two clients apart. For a group of a
 * client, the default is the group's name.
 */
type CreateQueriesOptions = { key?: string | readonly unknown[] | undefined };
type SourceFunction = (input: unknown, options?: { signal: AbortSignal }) => unknown;
type Caller = (input: unknown, context?: QueryContext) => unknown;
type QueryContext = { signal: AbortSignal; pageParam?: unknown };

// Lists every member of a plain object, but only the methods of a class instance. A subclass comes
// after its base class, so its methods win.
function functionsOf(object: object): [string, unknown][] {
  const prototypes = classPrototypesOf(object);
  if (!prototypes.length) return Object.entries(object);
  return [...prototypes.reverse(), object]
    .flatMap((owner) => Object.entries(Object.getOwnPropertyDescriptors(owner)))
    .map(([name, { value }]): [string, unknown] => [name, value])
    .filter(([name, value]) => name !== "constructor" && typeof value === "function");
}

// TanStack Query cancels a query only if its signal has been read, so that is read only to be used.
function callerOf(source: SourceFunction, owner: object): Caller {
  const load = signalLoaders.get(source);
  return (input, context) => {
    if (context && load) return load(input, context.signal);
    if (context && clientFunctions.has(source)) return source(input, { signal: context.signal });
    return Reflect.apply(source, owner, [input]);
  };
}

// TanStack's `skipToken` is a symbol without a description. As the `queryFn`, it turns a query off.
const isSkipToken = (value: unknown): value is symbol =>
  typeof value === "symbol" && !value.description;

function queryHelpersFor(callSource: Caller, keyPrefix: unknown[]): object {
  const key = (input?: unknown) =>
    input === undefined ? [...keyPrefix] : [...keyPrefix, toQueryKey(input)];

  async function call(input: unknown, context?: QueryContext): Promise<Result> {
    const result = await callSource(input, context);
    assertResult("createQueries", result, "a result from each function");
    return result;
  }
  const dataOrThrow = async (input: unknown, context?: QueryContext) =>
    unwrap(await catchAsFailure(() => call(input, context), unexpectedError));
  // TanStack Query refuses to cache `undefined`.
  const load = async (input: unknown, context: QueryContext) =>
    (await dataOrThrow(input, context)) ?? null;

  return {
    key,
    query: (input?: unknown) => ({
      queryKey: key(input),
      queryFn: isSkipToken(input) ? input : (context: QueryContext) => load(input, context),
    }),
    infinite(toInput: SourceFunction | symbol, paging: { initialPageParam: unknown }) {
      const isSkipped = typeof toInput === "symbol";
      const firstInput = isSkipped ? toInput : toInput(paging.initialPageParam);
      return {
        ...paging,
        // Pages are cached in another shape than the data of one query, so they need another key.
        queryKey: [...keyPrefix, toQueryKey(firstInput), "infinite"],
        queryFn: isSkipped
          ? toInput
          : (context: QueryContext) => load(toInput(context.pageParam), context),
      };
    },
    mutation: () => ({ mutationKey: key(), mutationFn: (input: unknown) => dataOrThrow(input) }),
  };
}
