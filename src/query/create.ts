import { unwrap } from "../flow/unwrap";
import { clientFunctions } from "../internal/clients";
import { isObject, kindOf } from "../internal/kind";
import { assertFunction, assertOptions, misuse } from "../internal/misuse";
import { rethrowSignal } from "../internal/rethrow";
import { assertResult, type Result, unexpected } from "../result";
import { toKey } from "./key";
import type { Queries, Source } from "./types";

/**
 * Makes TanStack Query's options from a client, or from any async functions that give results.
 * `data` is a success's data, and `error.failure` is the failure.
 *
 * @example
 * const queries = createQueries(api);
 * const { data, error } = useQuery(queries.getOrder.query({ id: 7 }));
 */
export function createQueries<Sources extends { [Name in keyof Sources]: Source }>(
  functions: Sources,
  options?: {
    /** Starts each query key, to keep two clients apart. */
    key?: string | readonly unknown[] | undefined;
  },
): Queries<Sources>;
export function createQueries(functions: object, options: { key?: unknown } = {}): object {
  if (!isObject(functions) || Array.isArray(functions)) {
    throw misuse("createQueries", "functions by name", functions, "pass a client, or { saveUser }");
  }
  assertOptions("createQueries", options);
  const start = [options.key ?? []].flat().map(toKey);
  const entries = Object.entries(functions).flatMap(([name, call]) => {
    assertFunction("createQueries", call, `for ${name}`);
    const isStream =
      clientFunctions.get(call as Call) === "stream" || kindOf(call) === "AsyncGeneratorFunction";
    return isStream ? [] : [[name, optionsFor(call as Call, [...start, name])]];
  });
  return Object.fromEntries(entries);
}

type Call = (input: unknown, options?: { signal: AbortSignal }) => unknown;
type Context = { signal: AbortSignal; pageParam?: unknown };

function optionsFor(call: Call, start: unknown[]): object {
  const key = (input?: unknown) => (input === undefined ? [...start] : [...start, toKey(input)]);

  async function resultFor(input: unknown, context?: Context): Promise<Result> {
    try {
      // TanStack Query cancels a query only if its signal has been read.
      const isClient = context && clientFunctions.has(call);
      const result = await (isClient ? call(input, { signal: context.signal }) : call(input));
      assertResult("createQueries", result, "a result from each function");
      return result;
    } catch (cause) {
      rethrowSignal(cause);
      return unexpected(cause);
    }
  }
  const load = async (input: unknown, context: Context) =>
    (await unwrap(resultFor(input, context))) ?? null;

  return {
    key,
    query: (input?: unknown) => ({
      queryKey: key(input),
      queryFn: (context: Context) => load(input, context),
    }),
    infinite: (
      toInput: (pageParam: unknown) => unknown,
      paging: { initialPageParam: unknown },
    ) => ({
      ...paging,
      // Pages are cached in another shape than one query's data, and so under another key.
      queryKey: [...start, toKey(toInput(paging.initialPageParam)) ?? null, "infinite"],
      queryFn: (context: Context) => load(toInput(context.pageParam), context),
    }),
    mutation: () => ({
      mutationKey: key(),
      mutationFn: (input: unknown) => unwrap(resultFor(input)),
    }),
  };
}
