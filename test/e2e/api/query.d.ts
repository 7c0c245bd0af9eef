type NoWidening<T> = T extends unknown ? [
    T
][T extends unknown ? 0 : never] : never;
type InferOnly<Argument> = [
    Argument
] extends [
    unknown
] ? never : Argument;
type MaybePromise<T> = T | PromiseLike<T>;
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
type AnyFailure = Failure<"" | (string & {})>;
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
type WithData = {
    data: unknown;
};
type DataIn<R> = R extends WithData ? R["data"] : never;
type UnlessFault<Fault, Value> = {
    valid: Value;
}[[
    Fault
] extends [
    never
] ? "valid" : never] | Fault;
type QuerySources<Sources> = UnlessFault<ArgumentsFault<Sources>, ValidSources<Sources>> | InferOnly<Sources>;
type ValidSources<Sources> = (Sources & NoInfer<{
    [Name in keyof Sources]: QuerySource;
}>) | ClassInstance<Sources>;
type QuerySource = (input: never) => PromiseLike<Result> | AsyncIterable<unknown>;
type ClassInstance<T> = T extends Record<string, unknown> | unknown[] ? never : T;
type ArgumentsFault<Sources> = Sources extends Record<string, unknown> ? {
    [Name in keyof Sources & string]: ArgumentFault<Name, Sources[Name]>;
}[keyof Sources & string] : never;
type ArgumentFault<Name extends string, Source> = [
    Source
] extends [
    (input: never) => unknown
] ? never : [
    Source
] extends [
    (...args: never) => unknown
] ? `${Name} needs to take one argument: join them in an object, or use withSignal` : never;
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
declare function createQueries<Sources extends object>(functions: QuerySources<Sources>, options?: CreateQueriesOptions): Queries<Sources>;
type CreateQueriesOptions = {
    key?: string | readonly unknown[] | undefined;
};
declare function withSignal<R extends Success | AnyFailure, Input = void, Signal = AbortSignal>(load: ((input: Input, signal: Signal) => MaybePromise<R>) & UnlessFault<SignalFault<Input, Signal>, unknown>): (input: NoInfer<Input>) => Promise<NoWidening<R>>;
type SignalFault<Input, Signal> = [
    Signal
] extends [
    AbortSignal | null | undefined
] ? Input extends AbortSignal ? UnlessAny<Input, `needs the input first, and then the signal`> : never : "needs an AbortSignal as its second parameter";
type UnlessAny<Input, Fault> = 0 extends 1 & Input ? never : Fault;
export {
    ResultError,
    createQueries,
    withSignal };
