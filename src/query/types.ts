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
  /**
   * The options for `useQuery`, `useSuspenseQuery` or `prefetchQuery`. Pass TanStack's `skipToken`
   * in place of the input to turn the query off.
   */
  query<Given>(
    ...input: undefined extends Input
      ? [input?: InputOrToken<Input, Given>]
      : [input: InputOrToken<Input, Given>]
  ): Query<Data, Error, TokenIn<Given, Load<Data>>>;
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
  queryFn: Load<Data, Context> | Skip;
};

type Load<Data, Context = { signal: AbortSignal }> = {
  load(context: Context): Promise<Cached<Data>>;
}["load"];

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
