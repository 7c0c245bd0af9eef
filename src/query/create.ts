import { catching } from "../flow/attempt";
import { unwrap } from "../flow/unwrap";
import { clientFunctions } from "../internal/client-functions";
import { assertFunction, assertOptions, misuse } from "../internal/usage-error";
import { isList, isObject, kindOf } from "../internal/values";
import { assertResult, type Result, unexpected } from "../result";
import { prototypesOf, toKey } from "./key";
import type { Instance, Queries, Source } from "./types";

/**
 * Makes TanStack Query's options from a client, or from any async functions or methods that give
 * results. `data` is a success's data, and `error.failure` is the failure.
 *
 * @example
 * const queries = createQueries(api);
 * const { data, error } = useQuery(queries.getOrder.query({ id: 7 }));
 */
export function createQueries<Sources extends object>(
  functions: (Sources & { [Name in keyof Sources]: Source }) | Instance<Sources>,
  options?: Options,
): Queries<Sources>;
export function createQueries(functions: object, options: Options = {}): object {
  if (!isObject(functions) || isList(functions)) {
    throw misuse("createQueries", "functions by name", functions, "pass a client, or { saveUser }");
  }
  assertOptions("createQueries", options);
  const start = [options.key ?? []].flat().map(toKey);
  const entries = membersOf(functions).flatMap(([name, member]) => {
    assertFunction("createQueries", member, `for ${name}`);
    const giving = clientFunctions.get(member as Call);
    if (giving === "stream" || kindOf(member) === "AsyncGeneratorFunction") return [];
    const bound: Call = (input) => Reflect.apply(member as Call, functions, [input]);
    return [[name, optionsFor(giving ? (member as Call) : bound, [...start, name])] as const];
  });
  return Object.fromEntries(entries);
}

/** `key` starts each query key, to keep two clients apart. */
type Options = { key?: string | readonly unknown[] | undefined };
type Call = (input: unknown, options?: { signal: AbortSignal }) => unknown;
type Context = { signal: AbortSignal; pageParam?: unknown };

// Of an instance, only the methods count. A subclass comes after its base, and so overrides it.
function membersOf(object: object): [string, unknown][] {
  const prototypes = prototypesOf(object);
  if (!prototypes.length) return Object.entries(object);
  return [...prototypes.reverse(), object]
    .flatMap((owner) => Object.entries(Object.getOwnPropertyDescriptors(owner)))
    .map(([name, { value }]): [string, unknown] => [name, value])
    .filter(([name, value]) => name !== "constructor" && typeof value === "function");
}

// TanStack's `skipToken` is a symbol without a description, which it looks for as the `queryFn`.
const isSkipToken = (value: unknown): value is symbol =>
  typeof value === "symbol" && !value.description;

function optionsFor(call: Call, start: unknown[]): object {
  const key = (input?: unknown) => (input === undefined ? [...start] : [...start, toKey(input)]);

  async function resultFor(input: unknown, context?: Context): Promise<Result> {
    // TanStack Query cancels a query only if its signal has been read.
    const isClient = context && clientFunctions.has(call);
    const result = await (isClient ? call(input, { signal: context.signal }) : call(input));
    assertResult("createQueries", result, "a result from each function");
    return result;
  }
  const dataFor = async (input: unknown, context?: Context) =>
    unwrap(await catching(() => resultFor(input, context), unexpected));
  const load = async (input: unknown, context: Context) => (await dataFor(input, context)) ?? null;

  return {
    key,
    query: (input?: unknown) => ({
      queryKey: key(input),
      queryFn: isSkipToken(input) ? input : (context: Context) => load(input, context),
    }),
    infinite(toInput: Call | symbol, paging: { initialPageParam: unknown }) {
      const isOff = typeof toInput === "symbol";
      return {
        ...paging,
        // Pages are cached in another shape than one query's data, and so under another key.
        queryKey: [...start, toKey(isOff ? toInput : toInput(paging.initialPageParam)), "infinite"],
        queryFn: isOff ? toInput : (context: Context) => load(toInput(context.pageParam), context),
      };
    },
    mutation: () => ({ mutationKey: key(), mutationFn: (input: unknown) => dataFor(input) }),
  };
}
