import type { ResultError } from "../flow/unwrap";
import type { DataIn } from "../internal/types";
import type { Failure, Result } from "../result";

export type Source = (input: never) => PromiseLike<Result> | AsyncIterable<unknown>;

/** An instance of a class, which may have other members too. Only a literal has an index signature. */
export type Instance<T> = T extends Record<string, unknown> | unknown[] ? never : T;

export type Queries<Sources> = {
  [Name in keyof Sources as Sources[Name] extends (input: never) => PromiseLike<Result>
    ? Name
    : never]: Sources[Name] extends (...args: infer Args) => PromiseLike<infer R>
    ? Options<InputIn<Args>, DataIn<R>, ResultError<FailureIn<R>>>
    : never;
};

type Options<Input, Data, Error> = {
  /** Matches every query of this function, or those whose input holds what is given. */
  key(input?: Partial<Input>): unknown[];
  /** The same where the input may be TanStack's `skipToken`, which turns the query off. */
  query<Skip extends symbol>(input: Input | Skip, ...none: IfSkips<Skip>): Query<Data, Error, Skip>;
  /** The options for `useQuery`, `useSuspenseQuery` or `prefetchQuery`. */
  query(...input: undefined extends Input ? [input?: Input] : [input: Input]): Query<Data, Error>;
  /** The options for `useInfiniteQuery`. `toInput` gives the input for a page, or is `skipToken`. */
  infinite<Param, Skip extends symbol = never>(
    toInput: ((pageParam: Param) => Input) | Skip,
    paging: Paging<NoInfer<Param>, Cached<Data>>,
  ): Query<
    Data,
    Error,
    symbol extends Skip ? never : NoInfer<Skip>,
    { signal: AbortSignal; pageParam: Param }
  > &
    Paging<Param, Cached<Data>>;
  /** The options for `useMutation`. */
  mutation(): Failing<Error> & {
    mutationKey: unknown[];
    // biome-ignore lint/suspicious/noConfusingVoidType: only this lets `mutate()` go without an argument
    mutationFn(input: undefined extends Input ? Input | void : Input): Promise<Data>;
  };
};

type Query<Data, Error, Skip = never, Context = { signal: AbortSignal }> = Failing<Error> & {
  queryKey: unknown[];
  queryFn: { load(context: Context): Promise<Cached<Data>> }["load"] | Skip;
};

// Where no token is given, `Skip` is any symbol, and the call then lacks an argument.
type IfSkips<Skip> = symbol extends Skip ? [never] : [];

type Paging<Param, Page> = {
  initialPageParam: Param;
  getNextPageParam: Step<Param, Page>;
  getPreviousPageParam?: Step<Param, Page>;
};

type Step<Param, Page> = (
  page: Page,
  pages: Page[],
  param: Param,
  params: Param[],
) => Param | null | undefined;

// Never set. TanStack's hooks infer the type of `error` from these two options.
type Failing<Error> = {
  retryDelay?: (failureCount: number, error: Error) => number;
  throwOnError?: (error: Error) => boolean;
};

type InputIn<Args extends unknown[]> = Args extends [] ? undefined : Args[0];

// TanStack Query refuses to cache `undefined`.
// biome-ignore lint/suspicious/noConfusingVoidType: it is the data of `z.void()`
type Cached<Data> = Data extends undefined | void ? null : Data;

// A throw becomes a failure too, so that every `error` has one.
type FailureIn<R> =
  | Extract<R, Failure>
  | ([Extract<R, { code: "UNEXPECTED_ERROR" }>] extends [never]
      ? Failure<"UNEXPECTED_ERROR">
      : never);
