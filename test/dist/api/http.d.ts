import * as z from "zod";
type AnyResult = {
    status: "success" | "error";
};
type Having<Union, Shape, Status> = Unbox<Box<Union, Shape, Status> & {
    status: Status;
}, Extract<Union, Shape>>;
type Box<Member, Shape, Status> = Member extends Shape ? Boxes<Member, Status> : Member extends AnyResult ? Member : never;
type Boxes<Member, Status> = {
    status: Status;
    "~boxed": Member;
} | {
    status: Status;
};
type Unbox<Boxed, Bound> = Boxed extends {
    "~boxed": infer Member extends Bound;
} ? Member : never;
type Successes<R> = Having<R, {
    status: "success";
}, "success">;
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
type Keys<ByCode> = `${keyof ByCode & (string | number)}`;
type Eventual<T> = T | PromiseLike<T>;
type Settled<Out, First, Later = never> = MayWait<First> extends true ? MustWait<First> extends true ? Promise<Awaited<Opaque<Out>>> : Opaque<Out> | Promise<Awaited<Opaque<Out>>> : MayWait<Later> extends true ? Opaque<Out> | Promise<Awaited<Opaque<Out>>> : Opaque<Out>;
type Opaque<T> = T extends unknown ? [
    T
][T extends unknown ? 0 : never] : never;
type Promises<T> = Having<T, PromiseLike<unknown>, "promise">;
type MayWait<T> = IsSome<Promises<T>>;
type MustWait<T> = IsSome<Successes<T>> extends true ? false : [
    T
] extends [
    PromiseLike<unknown>
] ? true : false;
type IsSome<T> = [
    T
] extends [
    never
] ? false : 0 extends 1 & T ? false : true;
type Schema = z.core.SomeType;
type WithTypes<Types = unknown> = {
    _zod: Types;
};
type ErrorMap = z.core.$ZodErrorMap;
type Invalid<Code> = Code extends string ? Failure<Code, {
    issues: {
        path: (string | number)[];
        message: string;
    }[];
}> : never;
type IssuesDetails = Invalid<string>["details"];
type Reporting = {
    error?: ErrorMap | undefined;
    onThrow?: ((cause: unknown) => unknown) | undefined;
    onInvalid?: ((failure: Invalid<"INVALID_RESULT">) => unknown) | undefined;
};
type ResultSchema = Schema & WithTypes<{
    output: Result;
}>;
type FunctionFailure = Invalid<"INVALID_INPUT"> | Invalid<"INVALID_RESULT"> | Failure<"UNEXPECTED_ERROR">;
type Flat<Union> = Union extends unknown ? {
    [K in keyof Union]: Union[K];
} : never;
type Argument<I> = [
    I
] extends [
    never
] ? [
] : undefined extends z.input<I> ? [
    input?: z.input<I>
] : [
    input: z.input<I>
];
type HandlerInput<I> = [
    I
] extends [
    never
] ? undefined : z.output<I>;
type Returned<Value> = Value | Promise<Value> | PromiseLike<Value>;
type ContextResult<R, Context> = Eventual<{
    status: "success";
    data: Context;
} | Extract<z.output<R>, {
    status: "error";
}>>;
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
type ServerOptions<Given = Statuses> = {
    httpStatus?: Given | undefined;
    headers?: ResponseInit["headers"];
    onInvalid?: ((failure: Invalid<"INVALID_RESULT">) => unknown) | undefined;
};
type WithStatuses<S extends ResultSchema, Given> = [
    Unplaced<S, Given>
] extends [
    never
] ? S : `needs options.httpStatus.${Unplaced<S, Given>}`;
type Unplaced<S extends ResultSchema, Given> = string extends InferResultErrorCode<S> ? never : Exclude<InferResultErrorCode<S>, keyof typeof defaults | ServerFault | Keys<Given>>;
type NoOtherStatus<S extends ResultSchema, Given> = string extends keyof Given ? unknown : {
    [Code in Exclude<Keys<Given>, InferResultErrorCode<S> | FunctionFailure["code"] | "success">]: "is not one of this result's codes";
};
declare function defineEndpoint<Verb extends Method, Path extends string, R extends ResultSchema, I extends Schema = never, Given extends Statuses = Record<never, number>>(endpoint: {
    method: Verb;
    path: WithFields<Path, I>;
    input?: I | Schema | undefined;
    result: WithStatuses<R, Given>;
    httpStatus?: (Given & NoOtherStatus<R, Given>) | undefined;
    body?: (Verb extends "GET" | "DELETE" ? "needs POST, PUT or PATCH" : BodyType) | undefined;
    openApi?: Operation | undefined;
}): Flat<{
    method: Verb;
    path: Path;
    result: R;
} & ([
    I
] extends [
    never
] ? unknown : {
    input: I;
}) & {
    httpStatus?: Given;
    body?: "json" | "form";
    openApi?: {
        readonly [field: string]: unknown;
    };
}>;
type Endpoint = {
    method: Method;
    path: string;
    input?: Schema | undefined;
    result: Schema;
    httpStatus?: Statuses | undefined;
    body?: BodyType | undefined;
    openApi?: Operation | undefined;
};
type Endpoints = {
    readonly [name: string]: Endpoint;
};
type Method = "GET" | "POST" | "PUT" | "PATCH" | "DELETE";
type BodyType = "json" | "form";
type Operation = {
    readonly [field: string]: unknown;
};
type WithFields<Path extends string, I> = string extends Path ? Path : Path extends `/${string}` ? [
    Lacking<Path, I>
] extends [
    never
] ? Path : `needs an input field named ${Lacking<Path, I>}` : "needs to start with /";
type Lacking<Path, I> = Exclude<NamesIn<Path>, [
    I
] extends [
    never
] ? never : keyof z.input<I>>;
type NamesIn<Path> = Path extends `${string}/:${infer Rest}` ? Rest extends `${infer Name}/${infer Tail}` ? Name | NamesIn<`/${Tail}`> : Rest : never;
type Message = {
    body?: unknown;
    text?(): PromiseLike<string | undefined>;
    json(): PromiseLike<unknown>;
};
type ParseJson = (text: string) => unknown;
type ReadOptions = {
    timeoutMs?: number | undefined;
    maxBytes?: number | undefined;
    signal?: AbortSignal | null | undefined;
    parseJson?: ParseJson | undefined;
};
type ResponseLike = Message & {
    status: number;
    ok?: boolean;
    url?: string;
    bodyUsed?: boolean;
    headers?: {
        get(name: string): string | null;
    };
};
declare const fetchErrors: {
    readonly NETWORK_ERROR: null;
    readonly TIMEOUT: null;
    readonly ABORTED: null;
    readonly HTTP_ERROR: z.ZodType<HttpDetails, HttpDetails>;
    readonly INVALID_JSON: null;
    readonly INVALID_RESULT: z.ZodType<IssuesDetails, IssuesDetails>;
    readonly RESPONSE_TOO_LARGE: null;
};
type FetchFailure = Failure<"NETWORK_ERROR"> | Failure<"TIMEOUT"> | Failure<"ABORTED"> | Failure<"HTTP_ERROR", {
    httpStatus: number;
    body: string;
    code?: string | undefined;
}> | Failure<"INVALID_JSON"> | Invalid<"INVALID_RESULT"> | Failure<"RESPONSE_TOO_LARGE">;
type HttpDetails = Extract<FetchFailure, {
    code: "HTTP_ERROR";
}>["details"];
type StatusFailure<Rule> = Rule extends string ? Failure<Rule, {
    httpStatus: number;
    body: string;
}> : Rule extends {
    code: infer Code extends string;
    body: infer Body;
} ? Failure<Code, {
    httpStatus: number;
    body: z.output<Body>;
}> : never;
type RequestInput = string | URL | Request;
type FetchOptions = Omit<RequestInit, "signal"> & ReadOptions & {
    fetch?: Client["fetch"] | ForeignClient | undefined;
};
type Client = {
    fetch(input: RequestInput, init: RequestInit): ResponseLike | PromiseLike<ResponseLike>;
};
type ForeignClient = {
    (input: string, init: never): PromiseLike<ResponseLike>;
    <Input extends string>(input: Input, init: never): PromiseLike<ResponseLike>;
};
declare function createClient<Given extends Endpoints>(endpoints: Given, options: ClientOptions): {
    [Name in keyof Given]: (...args: Arguments<Given[Name]["input"]>) => Promise<z.output<Given[Name]["result"]> | Flat<FunctionFailure | FetchFailure>>;
};
type CallOptions = Omit<FetchOptions, "method" | "body">;
type ClientOptions = CallOptions & {
    baseUrl: string | URL;
};
type Arguments<I> = [
    I
] extends [
    WithTypes
] ? [
    ...Argument<I>,
    options?: CallOptions
] : [
    input?: undefined,
    options?: CallOptions
];
type ErrorRule = string | {
    readonly code: string;
    readonly body: Schema;
};
type ErrorRules<Rule = ErrorRule> = {
    readonly [status: number]: Rule;
};
declare function fetchResult<S extends ResultSchema>(schema: S, input: RequestInput, options?: FetchOptions): Promise<z.output<S> | Flat<FunctionFailure | FetchFailure>>;
declare function readResult<S extends ResultSchema>(schema: S, response: ResponseLike, options?: ReadOptions): Promise<z.output<S> | Flat<FunctionFailure | FetchFailure>>;
declare function fetchJson<S extends Schema, const Rule extends ErrorRule = never>(schema: S, input: RequestInput, options?: FetchOptions & {
    errors?: ErrorRules<Rule> | undefined;
}): Promise<{
    status: "success";
    data: z.output<S>;
} | Flat<StatusFailure<Opaque<Rule>> | FetchFailure>>;
declare function getResponse(result: Result): Response | undefined;
declare function toOpenApi(endpoints: Endpoints, options: Options$1): Document;
type Fields = {
    [field: string]: unknown;
};
type Info = {
    title: string;
    version: string;
} & Fields;
type Options$1 = Fields & {
    info: Info;
    paths?: {
        [path: string]: Fields;
    };
    components?: Fields & {
        schemas?: {
            [name: string]: object;
        };
    };
};
type Document = Fields & {
    openapi: string;
    info: Info;
    paths: {
        [path: string]: Fields;
    };
    components: Fields & {
        schemas: {
            [name: string]: object;
        };
    };
};
declare function toOpenApiResponses<S extends ResultSchema, Given extends Statuses = Record<never, number>>(schema: WithStatuses<S, Given>, options?: ServerOptions<Given> & {
    components?: object | undefined;
}): {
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
declare function toHandler<R extends ResultSchema, I extends Schema = never, Context = undefined, Req extends Request = Request, Rest extends unknown[] = unknown[]>(options: Omit<Options, "input" | "result" | "context"> & {
    input?: I | Schema | undefined;
    result: R;
    context?: ((request: Req, ...rest: Rest) => ContextResult<R, Context>) | undefined;
}, handler: (input: HandlerInput<I>, extra: {
    context: Context;
    request: Req;
    headers: Headers;
}) => Returned<z.output<R> | FunctionFailure>): (request: Req, ...rest: Rest) => Promise<Response>;
type Options = Endpoint & Reporting & {
    maxBytes?: number | undefined;
    context?: ((request: Request, ...rest: unknown[]) => unknown) | undefined;
};
declare function toResponse<S extends ResultSchema, In extends Eventual<z.output<S> | FunctionFailure>, Given extends Statuses = Record<never, number>>(schema: WithStatuses<S, Given>, result: In, options?: ServerOptions<Given>): Settled<Response, In>;
export {
    createClient,
    defineEndpoint,
    fetchErrors,
    fetchJson,
    fetchResult,
    getResponse,
    readResult,
    toHandler,
    toOpenApi,
    toOpenApiResponses,
    toResponse };
