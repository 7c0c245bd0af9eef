import type { ResultError } from "../flow/unwrap";
import type { DataIn } from "../internal/hover-types";
import type { InferOnly } from "../internal/inference-types";
import type { Failure, Result } from "../result";

// The types of `createQueries`. They match TanStack Query's options by shape, so nothing imports it.

/**
 * `Value`, unless there is a `Fault`. Then the key is `never` and only that message is left, so a compile
 * error is short. A conditional type would be plainer, but would refuse the argument of a generic helper.
 */
export type UnlessFault<Fault, Value> =
  { valid: Value }[[Fault] extends [never] ? "valid" : never] | Fault;

/** The argument of `createQueries`. */
export type QuerySources<Sources> =
  UnlessFault<ArgumentsFault<Sources>, ValidSources<Sources>> | InferOnly<Sources>;

type ValidSources<Sources> =
  (Sources & NoInfer<{ [Name in keyof Sources]: QuerySource }>) | ClassInstance<Sources>;

/** A function that `createQueries` accepts. One that returns a stream is accepted and left out. */
type QuerySource = (input: never) => PromiseLike<Result> | AsyncIterable<unknown>;

/** An instance of a class, which may have other members too. An object literal fits `Record` instead. */
type ClassInstance<T> = T extends Record<string, unknown> | unknown[] ? never : T;

type ArgumentsFault<Sources> =
  Sources extends Record<string, unknown>
    ? { [Name in keyof Sources & string]: ArgumentFault<Name, Sources[Name]> }[keyof Sources &
        string]
    : never;

type ArgumentFault<Name extends string, Source> = [Source] extends [(input: never) => unknown]
  ? never
  : [Source] extends [(...args: never) => unknown]
    ? `${Name} needs to take one argument: join them in an object, or use withSignal`
    : never;

/** The helpers for each function that returns a result. */
export type Queries<Sources> = {
  [Name in keyof Sources as Sources[Name] extends (input: never) => PromiseLike<Result>
    ? Name
    : never]: Sources[Name] extends (...args: infer Args) => PromiseLike<infer R>
    ? QueryHelpers<FirstArgument<Args>, DataIn<R>, ResultError<QueryFailure<R>>>
    : never;
};

type QueryHelpers<Input, Data, Error> = {
  /** A key that matches every query of this function, or only those whose input has these fields. */
  key(input?: Partial<Input>): unknown[];
  /**
   * The options for `useQuery`, `useSuspenseQuery` or `prefetchQuery`. Pass TanStack's `skipToken`
   * in place of the input to turn the query off.
   */
  query<Given>(
    ...input: undefined extends Input
      ? [input?: InputOrToken<Input, Given>]
      : [input: InputOrToken<Input, Given>]
  ): QueryOptions<Data, Error, TokenIn<Given, QueryFunction<Data>>>;
  /** The options for `useInfiniteQuery`. `toInput` returns the input for a page, or is `skipToken`. */
  infinite<Param, Skip extends symbol = never>(
    toInput: ((pageParam: Param) => Input) | Skip,
    paging: Paging<NoInfer<Param>, Cached<Data>>,
  ): QueryOptions<
    Data,
    Error,
    symbol extends Skip ? never : NoInfer<Skip>,
    { signal: AbortSignal; pageParam: Param }
  > &
    Paging<Param, Cached<Data>>;
  /** The options for `useMutation`. */
  mutation(): ErrorTypeHints<Error> & {
    mutationKey: unknown[];
    // biome-ignore lint/suspicious/noConfusingVoidType: only this lets `mutate()` go without an argument
    mutationFn(input: undefined extends Input ? Input | void : Input): Promise<Data>;
  };
};

type QueryOptions<
  Data,
  Error,
  Skip = never,
  Context = { signal: AbortSignal },
> = ErrorTypeHints<Error> & {
  queryKey: unknown[];
  queryFn: QueryFunction<Data, Context> | Skip;
};

// Declared as a method, whose parameter is compared loosely, so that it fits TanStack's own type.
type QueryFunction<Data, Context = { signal: AbortSignal }> = {
  load(context: Context): Promise<Cached<Data>>;
}["load"];

// `Given` is the type of the argument of `query`, and decides that of `queryFn`: a function for an input,
// the token for `skipToken`, and either for `ready ? input : skipToken`.

// The input, and also `skipToken` if the argument may be that. The first branch only infers `Given`.
// This is no overload, because a function declared as `typeof query` would get no parameter type.
type InputOrToken<Input, Given> = [Given] extends [never]
  ? Given
  : Input | AnyIfSkips<Input, Given>;

// Accepts an argument that is the token, or either that or a valid input. While `Given` is not known
// the compiler ignores a branch that is `any`, so a function declared as `typeof query` sees `Input`.
type AnyIfSkips<Input, Given> = [TokenIn<Given, never>] extends [never]
  ? never
  : [Exclude<Given, symbol>] extends [Input]
    ? ReturnType<JSON["parse"]>
    : never;

// The `skipToken` in a union, with `Otherwise` for each other member.
type TokenIn<Given, Otherwise> = Given extends symbol
  ? symbol extends Given
    ? Otherwise
    : Given
  : Otherwise;

type Paging<Param, Page> = {
  initialPageParam: Param;
  getNextPageParam: GetPageParam<Param, Page>;
  getPreviousPageParam?: GetPageParam<Param, Page>;
};

type GetPageParam<Param, Page> = (
  page: Page,
  pages: Page[],
  param: Param,
  params: Param[],
) => Param | null | undefined;

// These two options are never set. TanStack's hooks infer the type of `error` from them.
type ErrorTypeHints<Error> = {
  retryDelay?: (failureCount: number, error: Error) => number;
  throwOnError?: (error: Error) => boolean;
};

type FirstArgument<Args extends unknown[]> = Args extends [] ? undefined : Args[0];

// TanStack Query refuses to cache `undefined`, so that becomes `null`.
// biome-ignore lint/suspicious/noConfusingVoidType: it is the data of `z.void()`
type Cached<Data> = Data extends undefined | void ? null : Data;

// A throw becomes `UNEXPECTED_ERROR`, so that every `error` has a failure.
type QueryFailure<R> =
  | Extract<R, Failure>
  | ([Extract<R, { code: "UNEXPECTED_ERROR" }>] extends [never]
      ? Failure<"UNEXPECTED_ERROR">
      : never);
