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
type Key = string | number;
type Flat<Union> = Union extends unknown ? {
    [K in keyof Union]: Union[K];
} : never;
type DataIn<R> = R extends {
    data: unknown;
} ? R["data"] : never;
type Beside<Data, Failures> = Flat<{
    data: Data;
    failures: Failures;
}["failures"]>;
type Opaque<T> = T extends unknown ? [
    T
][T extends unknown ? 0 : never] : never;
type Keys<ByCode> = `${keyof ByCode & Key}`;
type Unless<Fault, Argument, Value = Argument> = {
    a: Argument;
    b: Open<Fault>;
} extends {
    a: object | string;
    b: never;
} ? Value : Fault;
type Open<Fault> = Fault extends string ? ReturnType<JSON["parse"]> : never;
type Eventual<T> = T | PromiseLike<T>;
type Settled<Out, First, Later = never> = MayWait<First> extends true ? MustWait<First> extends true ? Promise<Awaited<Opaque<Out>>> : Opaque<Out> | Promise<Awaited<Opaque<Out>>> : MayWait<Later> extends true ? Opaque<Out> | Promise<Awaited<Opaque<Out>>> : Opaque<Out>;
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
type ResultSchema = Schema & WithTypes<{
    output: {
        status: "success" | "error";
    };
}>;
type InferResultErrorCode<S extends AnyResultSchema> = CodeOf<S>;
type Branch<Status> = {
    _zod: {
        output: {
            status: Status;
        };
    };
};
type AnyResultSchema = Branch<"success" | "error">;
type PropertyOf<T, Key extends string> = T extends {
    [K in Key]: infer Value;
} ? Value : never;
type CodeOf<S> = PropertyOf<z.output<S>, "code"> & string;
type Reporting = {
    error?: ErrorMap | undefined;
    onThrow?: ((cause: unknown) => unknown) | undefined;
    onInvalid?: ((failure: Invalid<"INVALID_RESULT">) => unknown) | undefined;
};
type FunctionFailure = Invalid<"INVALID_INPUT"> | Invalid<"INVALID_RESULT"> | Failure<"UNEXPECTED_ERROR">;
type HandlerInput<I> = [
    I
] extends [
    never
] ? undefined : z.output<I>;
type Returned<Value> = Value | Promise<Value> | PromiseLike<Value>;
type Item<Output, Code> = Output | (FunctionFailure & Failure) | Undeclared$1<Output, Code>;
type Declared<R, Code> = [
    Code
] extends [
    never
] ? unknown : Unless<`needs ${CodeIn<Undeclared$1<z.output<R>, Code>>} in its result schema`, R & Code, unknown>;
type Undeclared$1<Output, Code> = Code extends CodeIn<Output | FunctionFailure> ? never : string extends Code ? never : Failure<Code & string> extends Output ? never : {
    status: "error";
    code: Code;
};
type CodeIn<R> = R extends {
    code: infer Code extends string;
} ? Code : never;
type ContextResult<R, Context, Other = never> = Eventual<{
    status: "success";
    data: Context;
} | Extract<z.output<R>, {
    status: "error";
}> | FunctionFailure | Other>;
type Guard<R, I, Extra, Data, Other = never> = ((input: NoInfer<HandlerInput<I>>, extra: NoInfer<Extra>) => ContextResult<R, Data, Other>) | undefined;
type AnyMarker = {
    "~any": never;
};
type DetectAny<Untyped> = [
    Untyped
] extends [
    never
] ? Untyped : unknown;
type OnlyAny<Untyped> = [
    Untyped
] extends [
    never
] ? Untyped : never;
type ContextOption<Check, Untyped> = Check | OnlyAny<Untyped> | undefined;
type ContextData<Data, Untyped> = 0 extends 1 & Untyped ? [
    Data
] extends [
    undefined
] ? NoInfer<Untyped> : Data : Data;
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
    envelope?: boolean | undefined;
    headers?: ResponseInit["headers"];
    onInvalid?: ((failure: Invalid<"INVALID_RESULT">) => unknown) | undefined;
};
type WithStatuses<S extends ResultSchema, Given> = Unless<`needs options.httpStatus.${Unplaced<CodesOf<S>, Given>}`, S>;
type CodesOf<S extends ResultSchema> = InferResultErrorCode<S extends {
    options: [
        unknown,
        infer Errors extends ErrorBranch
    ];
} ? Errors : S>;
type ErrorBranch = WithTypes<{
    output: {
        status: "error";
    };
}>;
type Unplaced<Code extends string, Given> = string extends Code ? never : Exclude<Code, keyof typeof defaults | ServerFault | Keys<Given>>;
type NoOtherStatus<S extends ResultSchema, Given> = Unless<`has ${Unknown<CodesOf<S>, Given>}, which is not one of this result's codes`, S, unknown>;
type Unknown<Code, Given> = string extends keyof Given ? never : Exclude<Keys<Given>, Code | FunctionFailure["code"] | "success">;
declare function defineEndpoint<Verb extends Method, Path extends string, R extends ResultSchema, I extends Schema = never, Given extends Statuses = Record<never, number>, Streams extends boolean = false, Query extends string = never>(endpoint: {
    method: Verb;
    path: Unless<FaultOf<Path, I>, Path>;
    input?: I | Schema | undefined;
    result: WithStatuses<R, Given>;
    httpStatus?: (Given & NoOtherStatus<R, Given>) | undefined;
    body?: BodyOf<Verb> | undefined;
    query?: readonly (Query extends AnyKey<z.input<I>> ? Query : Lacks<Query>)[] | undefined;
    queryLists?: "comma" | undefined;
    envelope?: boolean | undefined;
    stream?: Streams | undefined;
    invalidInput?: InvalidInput<R> | undefined;
    openApi?: Operation | undefined;
}): Flat<([
    I
] extends [
    never
] ? unknown : {
    input: I;
}) & ([
    Streams
] extends [
    false
] ? unknown : {
    stream: Streams;
}) & {
    method: Verb;
    path: Path;
    result: R;
    httpStatus?: Given;
    body?: BodyOf<Verb> & BodyType;
    query?: readonly Query[];
    queryLists?: "comma";
    envelope?: boolean;
    invalidInput?: InvalidInput<R>;
    openApi?: {
        readonly [field: string]: unknown;
    };
}>;
type Endpoint = {
    method: Method;
    path: string;
    input?: Schema | undefined;
    result: Schema & WithTypes<{
        output: Result;
    }>;
    httpStatus?: Statuses | undefined;
    body?: BodyType | undefined;
    query?: readonly string[] | undefined;
    queryLists?: "comma" | undefined;
    envelope?: boolean | undefined;
    stream?: boolean | undefined;
    invalidInput?: ((failure: Invalid<"INVALID_INPUT">) => Failure) | undefined;
    openApi?: Operation | undefined;
};
type Endpoints = {
    readonly [name: string]: Omit<Endpoint, "result"> & {
        result: Schema;
    };
};
type Method = "GET" | "POST" | "PUT" | "PATCH" | "DELETE";
type BodyType = "json" | "form";
type BodyOf<Verb> = Verb extends "GET" ? "needs POST, PUT or PATCH" : Verb extends "DELETE" ? "json" : BodyType;
type InvalidInput<R> = (failure: Invalid<"INVALID_INPUT">) => Extract<z.output<R>, {
    status: "error";
}>;
type Operation = {
    readonly [field: string]: unknown;
};
type FaultOf<Path extends string, I> = string extends Path ? never : Path extends `/${string}` ? Lacks<Lacking<Path, [
    I
] extends [
    never
] ? never : keyof z.input<I>>> : "needs to start with /";
type Lacks<Name extends string> = `needs an input field named ${Name}`;
type AnyKey<Input> = Input extends unknown ? keyof Input : never;
type Lacking<Path, Key> = Undeclared<NamesIn<Path>, Key> | Unbraced<Path, Key>;
type Unbraced<Path, Key> = Path extends `${string}{${infer Name}}${infer Rest}` ? Exclude<Name, Key> | Unbraced<Rest, Key> : never;
type Undeclared<Name, Key> = Name extends Key ? never : Exclude<Name & string, `${Key & string}${"." | ":"}${string}`>;
type NamesIn<Path> = Path extends `${string}/:${infer Rest}` ? Rest extends `${infer Name}/${infer Tail}` ? Name | NamesIn<`/${Tail}`> : Rest : never;
type Message = {
    body?: unknown;
    text?(): PromiseLike<string | undefined>;
    arrayBuffer?(): PromiseLike<ArrayBuffer>;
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
declare function getResponse(result: Result): Response | undefined;
type GivenHeaders = NonNullable<RequestInit["headers"]>;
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
    [Name in keyof Given]: (...args: Arguments<InputOf<Given[Name]["input"]>>) => Giving<Given[Name], z.output<Given[Name]["result"]>>;
};
type Giving<E, R> = E extends {
    stream: true;
} ? AsyncIterable<Called<DataIn<R>, R>> : Promise<Called<DataIn<R>, R>>;
type Called<Data, Declared> = Declared | Beside<Data, FunctionFailure | FetchFailure>;
type CallOptions = Omit<FetchOptions, "method" | "body">;
type SharedOptions = Omit<CallOptions, "headers"> & {
    headers?: GivenHeaders | (() => Eventual<GivenHeaders | undefined>) | undefined;
};
type ClientOptions = SharedOptions & {
    baseUrl: string | URL;
};
type Arguments<Input> = Record<never, never> extends Input ? [
    input?: Input,
    options?: CallOptions
] : undefined extends Input ? [
    input?: Input,
    options?: CallOptions
] : [
    input: Input,
    options?: CallOptions
];
type InputOf<I> = [
    I
] extends [
    WithTypes
] ? z.input<I> : undefined;
type ErrorRule = string | {
    readonly code: string;
    readonly body: Schema;
};
type ErrorRules<Rule = ErrorRule> = {
    readonly [status: number]: Rule;
};
declare function fetchResult<S extends ResultSchema>(schema: S, input: RequestInput, options?: FetchOptions): Promise<Fetched<DataIn<z.output<S>>, z.output<S>>>;
declare function readResult<S extends ResultSchema>(schema: S, response: ResponseLike, options?: ReadOptions): Promise<Fetched<DataIn<z.output<S>>, z.output<S>>>;
declare function fetchJson<S extends Schema, const Rule extends ErrorRule = never>(schema: S, input: RequestInput, options?: FetchOptions & {
    errors?: ErrorRules<Rule> | undefined;
}): Promise<FetchedJson<z.output<S>, Flat<StatusFailure<Opaque<Rule>>>>>;
type Fetched<Data, Declared> = Declared | Beside<Data, FunctionFailure | FetchFailure>;
type FetchedJson<Data, Declared> = Success<Data> | Declared | Flat<FetchFailure>;
declare function fetchStream<S extends Schema, const Rule extends ErrorRule = never>(schema: S, input: RequestInput, options?: FetchOptions & {
    errors?: ErrorRules<Rule> | undefined;
}): AsyncIterable<Streamed<z.output<S>, Flat<StatusFailure<Opaque<Rule>>>>>;
type Streamed<Data, Declared> = Success<Data> | Declared | Flat<FetchFailure>;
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
        content: Record<"application/json" | (string & {}), {
            schema: {
                [keyword: string]: unknown;
            };
        }>;
    };
};
type OnResult<E, Req = Request, Context = unknown> = (result: Result, about: {
    endpoint: E;
    request: Req;
    context: Context | undefined;
    headers: Headers;
}) => unknown;
declare function toHandler<R extends ResultSchema, I extends Schema = never, Context = undefined, Req extends Request = Request, Rest extends unknown[] = unknown[], Streams extends boolean = false, Guarded = Context, Code extends string = never, Untyped extends AnyMarker = AnyMarker>(options: Omit<Endpoint, "input" | "result" | "stream"> & Reporting & DetectAny<Untyped> & {
    input?: I | Schema | undefined;
    result: R;
    stream?: Streams | undefined;
    maxBytes?: number | undefined;
    context?: ContextOption<(request: Req, ...rest: Rest) => ContextResult<R, Context, Response | OnlyAny<Untyped>>, Untyped>;
    guard?: Guard<R, I, {
        context: ContextData<Context, Untyped>;
        request: Req;
        headers: Headers;
    }, Guarded, Response>;
    onResult?: OnResult<Endpoint, NoInfer<Req>, NoInfer<Context>> | undefined;
}, handler: Declared<R, Code> & ((input: HandlerInput<I>, extra: Streams extends true ? {
    context: NoInfer<ContextData<Guarded, Untyped>>;
    request: Req;
    headers: Headers;
    rawBody: Uint8Array;
    signal: AbortSignal;
} : {
    context: NoInfer<ContextData<Guarded, Untyped>>;
    request: Req;
    headers: Headers;
    rawBody: Uint8Array;
}) => Streams extends true ? Returned<AsyncIterable<Item<z.output<R>, Code>> | Extract<Item<z.output<R>, Code>, {
    status: "error";
}> | Response> : Returned<Item<z.output<R>, Code> | Response>)): (request: Req, ...rest: Rest) => Promise<Response>;
declare function toResponse<S extends ResultSchema, In extends Eventual<z.output<S> | FunctionFailure>, Given extends Statuses = Record<never, number>>(schema: WithStatuses<S, Given>, result: In, options?: ServerOptions<Given>): Settled<Response, In>;
declare function toRouter<Req extends Request = Request, Rest extends unknown[] = unknown[], Served extends Endpoints = Record<never, never>>(handlers: Handlers<Req, Rest> & {
    readonly [Name in keyof NoInfer<Served>]: unknown;
}, options?: Options<Req, Rest, Served>): (request: Req, ...rest: Rest) => Promise<Response>;
type Handlers<Req, Rest extends unknown[]> = {
    readonly [name: string]: (request: Req, ...rest: Rest) => Promise<Response>;
};
type Options<Req = Request, Rest extends unknown[] = unknown[], Served = Endpoints> = Omit<Reporting, "error"> & {
    prefix?: string | undefined;
    context?: ((request: Req, ...rest: Rest) => Eventual<Result | Response>) | undefined;
    endpoints?: Served | undefined;
    onResult?: OnResult<Endpoint | undefined, NoInfer<Req>> | undefined;
};
export {
    type Endpoint,
    createClient,
    defineEndpoint,
    fetchErrors,
    fetchJson,
    fetchResult,
    fetchStream,
    getResponse,
    readResult,
    toHandler,
    toOpenApi,
    toOpenApiResponses,
    toResponse,
    toRouter };
