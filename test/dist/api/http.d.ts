import * as z from "zod";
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
type Schema = z.core.SomeType;
type Invalid<Code> = Code extends string ? Failure<Code, {
    issues: {
        path: (string | number)[];
        message: string;
    }[];
}> : never;
type ResultSchema = Schema & {
    _zod: {
        output: Result;
    };
};
type FunctionFailure = Invalid<"INVALID_INPUT"> | Invalid<"INVALID_RESULT"> | Failure<"UNEXPECTED_ERROR">;
type Flat<Union> = Union extends unknown ? {
    [K in keyof Union]: Union[K];
} : never;
declare const fetchErrors: {
    readonly NETWORK_ERROR: null;
    readonly TIMEOUT: null;
    readonly ABORTED: null;
    readonly HTTP_ERROR: z.ZodType<HttpDetails, HttpDetails>;
    readonly INVALID_JSON: null;
    readonly INVALID_RESULT: z.ZodType<IssuesDetails, IssuesDetails>;
    readonly RESPONSE_TOO_LARGE: null;
};
type StatusFailure<Code> = Code extends string ? {
    status: "error";
    code: Code;
    message: string;
    details: {
        httpStatus: number;
        body: string;
    };
} : never;
type FetchFailure = Failure<"NETWORK_ERROR"> | Failure<"TIMEOUT"> | Failure<"ABORTED"> | StatusFailure<"HTTP_ERROR"> | Failure<"INVALID_JSON"> | Invalid<"INVALID_RESULT"> | Failure<"RESPONSE_TOO_LARGE">;
type HttpDetails = StatusFailure<string>["details"];
type IssuesDetails = Invalid<string>["details"];
type Limits = {
    timeoutMs?: number | undefined;
    maxBytes?: number | undefined;
    signal?: AbortSignal | null | undefined;
};
type RequestInput = string | URL | Request;
type FetchOptions = Omit<RequestInit, "signal"> & Limits & {
    fetch?: Fetcher["fetch"] | undefined;
};
type Fetcher = {
    fetch(input: RequestInput, init: RequestInit): Response | PromiseLike<Response>;
};
declare function fetchResult<S extends ResultSchema>(schema: S, input: RequestInput, options?: FetchOptions): Promise<z.output<S> | Flat<FunctionFailure | FetchFailure>>;
declare function readResult<S extends ResultSchema>(schema: S, response: Response, options?: Limits): Promise<z.output<S> | Flat<FunctionFailure | FetchFailure>>;
declare function fetchJson<S extends Schema, Code extends string = never>(schema: S, input: RequestInput, options?: FetchOptions & {
    errors?: {
        readonly [status: number]: Code;
    } | undefined;
}): Promise<{
    status: "success";
    data: z.output<S>;
} | Flat<StatusFailure<NoInfer<Code>> | FetchFailure>>;
type Settled<Out, First, Later = never> = [
    Timing<First>
] extends [
    "async"
] ? Promise<Awaited<Opaque<Out>>> : "async" extends Timing<First> | Timing<Later> ? Opaque<Out> | Promise<Awaited<Opaque<Out>>> : Opaque<Out>;
type Opaque<T> = [
    T
] extends [
    infer Same
] ? Same : never;
type Timing<T> = 0 extends 1 & T ? "sync" : T extends PromiseLike<unknown> ? "async" : "sync";
type Eventual<T> = T | PromiseLike<T>;
type Keys<Handlers> = `${keyof Handlers & (string | number)}`;
type InferResultErrorCode<S extends AnyResultSchema> = CodeOf<S>;
type Branch<Status> = {
    _zod: {
        output: {
            status: Status;
        };
    };
};
type AnyResultSchema = Branch<"success" | "error">;
type Field<T, Key extends string> = T extends {
    [K in Key]: infer Value;
} ? Value : never;
type CodeOf<S> = Field<z.output<S>, "code"> & string;
declare const defaults: {
    success: number;
    BAD_REQUEST: number;
    INVALID_INPUT: number;
    UNAUTHORIZED: number;
    FORBIDDEN: number;
    NOT_FOUND: number;
    CONFLICT: number;
    RATE_LIMITED: number;
    TOO_MANY_REQUESTS: number;
    NETWORK_ERROR: number;
    HTTP_ERROR: number;
    INVALID_JSON: number;
    RESPONSE_TOO_LARGE: number;
    TIMEOUT: number;
};
type ServerFault = "ABORTED" | "INTERNAL_ERROR" | "INVALID_RESULT" | "UNEXPECTED_ERROR" | "UNKNOWN_ERROR";
type Statuses = {
    readonly [code: string]: number | undefined;
};
type WithStatuses<S extends ResultSchema, Given> = [
    Unplaced<S, Given>
] extends [
    never
] ? S : `needs options.httpStatus.${Unplaced<S, Given>}`;
type Unplaced<S extends ResultSchema, Given> = string extends InferResultErrorCode<S> ? never : Exclude<InferResultErrorCode<S>, keyof typeof defaults | ServerFault | Keys<Given>>;
type ServerOptions<Given = Statuses> = {
    httpStatus?: Given | undefined;
    headers?: ResponseInit["headers"];
    onInvalid?: ((failure: Invalid<"INVALID_RESULT">) => void) | undefined;
};
declare function toResponse<S extends ResultSchema, In extends Eventual<z.output<S> | FunctionFailure>, Given extends Statuses = Record<never, number>>(schema: WithStatuses<S, Given>, result: In, options?: ServerOptions<Given>): Settled<Response, In>;
declare function toOpenApiResponses<S extends ResultSchema, Given extends Statuses = Record<never, number>>(schema: WithStatuses<S, Given>, options?: ServerOptions<Given>): {
    [status: string]: {
        description: string;
        content: {
            "application/json": {
                schema: {
                    [keyword: string]: unknown;
                };
            };
        };
    };
};
export {
    fetchErrors,
    fetchJson,
    fetchResult,
    readResult,
    toOpenApiResponses,
    toResponse };
