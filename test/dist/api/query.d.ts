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
type Source = (input: never) => PromiseLike<Result> | AsyncIterable<unknown>;
type Queries<Sources> = {
    [Name in keyof Sources as Sources[Name] extends (input: never) => PromiseLike<Result> ? Name : never]: Sources[Name] extends (...args: infer Args) => PromiseLike<infer R> ? Options<InputIn<Args>, DataIn<R>, ResultError<FailureIn<R>>> : never;
};
type Options<Input, Data, Error> = {
    key(input?: Partial<Input>): unknown[];
    query(...input: undefined extends Input ? [
        input?: Input
    ] : [
        input: Input
    ]): Failing<Error> & {
        queryKey: unknown[];
        queryFn(context: {
            signal: AbortSignal;
        }): Promise<Cached<Data>>;
    };
    infinite<Param>(toInput: (pageParam: Param) => Input, paging: Paging<NoInfer<Param>, Cached<Data>>): Failing<Error> & Paging<Param, Cached<Data>> & {
        queryKey: unknown[];
        queryFn(context: {
            signal: AbortSignal;
            pageParam: Param;
        }): Promise<Cached<Data>>;
    };
    mutation(): Failing<Error> & {
        mutationKey: unknown[];
        mutationFn(input: undefined extends Input ? Input | void : Input): Promise<Data>;
    };
};
type Paging<Param, Page> = {
    initialPageParam: Param;
    getNextPageParam: Step<Param, Page>;
    getPreviousPageParam?: Step<Param, Page>;
};
type Step<Param, Page> = (page: Page, pages: Page[], param: Param, params: Param[]) => Param | null | undefined;
type Failing<Error> = {
    retryDelay?: (failureCount: number, error: Error) => number;
    throwOnError?: (error: Error) => boolean;
};
type InputIn<Args extends unknown[]> = Args extends [
] ? undefined : Args[0];
type DataIn<R> = R extends {
    status: "success";
    data: infer Data;
} ? Data : never;
type Cached<Data> = Data extends undefined | void ? null : Data;
type FailureIn<R> = Extract<R, Failure> | ([
    Extract<R, {
        code: "UNEXPECTED_ERROR";
    }>
] extends [
    never
] ? Failure<"UNEXPECTED_ERROR"> : never);
declare function createQueries<Sources extends {
    [Name in keyof Sources]: Source;
}>(functions: Sources, options?: {
    key?: string | readonly unknown[] | undefined;
}): Queries<Sources>;
export {
    createQueries };
