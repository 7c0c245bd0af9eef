type DataIn<R> = R extends {
    data: unknown;
} ? R["data"] : never;
type Success<Data = unknown> = [
    {
        status: "success";
        data: Data;
    }
][0];
type Failure<Code extends string = string, Details = never> = [
    Details
] extends [
    never
] ? {
    status: "error";
    code: Code;
    message: string;
} : {
    status: "error";
    code: Code;
    message: string;
    details: Details;
};
type Result<Data = unknown, Error extends Failure = Failure> = Success<Data> | Error;
interface ResultError<F extends Failure = Failure> extends Error {
    readonly code: F["code"];
    readonly details: unknown;
    readonly failure: F;
}
declare const ResultError: {
    new <F extends Failure = Failure>(failure: NoInfer<F> & {
        details?: unknown;
    }): ResultError<F>;
    readonly prototype: ResultError;
};
type QuerySource = (input: never) => PromiseLike<Result> | AsyncIterable<unknown>;
type ClassInstance<T> = T extends Record<string, unknown> | unknown[] ? never : T;
type Queries<Sources> = {
    [Name in keyof Sources as Sources[Name] extends (input: never) => PromiseLike<Result> ? Name : never]: Sources[Name] extends (...args: infer Args) => PromiseLike<infer R> ? QueryHelpers<FirstArgument<Args>, DataIn<R>, ResultError<QueryFailure<R>>> : never;
};
type QueryHelpers<Input, Data, Error> = {
    key(input?: Partial<Input>): unknown[];
    query<Given>(...input: undefined extends Input ? [
        input?: InputOrToken<Input, Given>
    ] : [
        input: InputOrToken<Input, Given>
    ]): QueryOptions<Data, Error, TokenIn<Given, QueryFunction<Data>>>;
    infinite<Param, Skip extends symbol = never>(toInput: ((pageParam: Param) => Input) | Skip, paging: Paging<NoInfer<Param>, Cached<Data>>): QueryOptions<Data, Error, symbol extends Skip ? never : NoInfer<Skip>, {
        signal: AbortSignal;
        pageParam: Param;
    }> & Paging<Param, Cached<Data>>;
    mutation(): ErrorTypeHints<Error> & {
        mutationKey: unknown[];
        mutationFn(input: undefined extends Input ? Input | void : Input): Promise<Data>;
    };
};
type QueryOptions<Data, Error, Skip = never, Context = {
    signal: AbortSignal;
}> = ErrorTypeHints<Error> & {
    queryKey: unknown[];
    queryFn: QueryFunction<Data, Context> | Skip;
};
type QueryFunction<Data, Context = {
    signal: AbortSignal;
}> = {
    load(context: Context): Promise<Cached<Data>>;
}["load"];
type InputOrToken<Input, Given> = [
    Given
] extends [
    never
] ? Given : Input | AnyIfSkips<Input, Given>;
type AnyIfSkips<Input, Given> = [
    TokenIn<Given, never>
] extends [
    never
] ? never : [
    Exclude<Given, symbol>
] extends [
    Input
] ? ReturnType<JSON["parse"]> : never;
type TokenIn<Given, Otherwise> = Given extends symbol ? symbol extends Given ? Otherwise : Given : Otherwise;
type Paging<Param, Page> = {
    initialPageParam: Param;
    getNextPageParam: GetPageParam<Param, Page>;
    getPreviousPageParam?: GetPageParam<Param, Page>;
};
type GetPageParam<Param, Page> = (page: Page, pages: Page[], param: Param, params: Param[]) => Param | null | undefined;
type ErrorTypeHints<Error> = {
    retryDelay?: (failureCount: number, error: Error) => number;
    throwOnError?: (error: Error) => boolean;
};
type FirstArgument<Args extends unknown[]> = Args extends [
] ? undefined : Args[0];
type Cached<Data> = Data extends undefined | void ? null : Data;
type QueryFailure<R> = Extract<R, Failure> | ([
    Extract<R, {
        code: "UNEXPECTED_ERROR";
    }>
] extends [
    never
] ? Failure<"UNEXPECTED_ERROR"> : never);
declare function createQueries<Sources extends object>(functions: (Sources & NoInfer<{
    [Name in keyof Sources]: QuerySource;
}>) | ClassInstance<Sources>, options?: CreateQueriesOptions): Queries<Sources>;
type CreateQueriesOptions = {
    key?: string | readonly unknown[] | undefined;
};
export {
    createQueries };
