import * as z from "zod";
type Schema = z.core.SomeType;
type WithTypes<Types = unknown> = {
    _zod: Types;
};
type ErrorMap = z.core.$ZodErrorMap;
type AnyResult = {
    status: "success" | "error";
};
type Successes<R> = GenericExtract<R, {
    status: "success";
}, "success">;
type GenericExtract<Union, Shape, Status> = Unbox<BoxIfMatching<Union, Shape, Status> & {
    status: Status;
}, Extract<Union, Shape>>;
type BoxIfMatching<Member, Shape, Status> = Member extends Shape ? Box<Member, Status> : Member extends AnyResult ? Member : never;
type Box<Member, Status> = {
    status: Status;
    "~boxed": Member;
} | {
    status: Status;
};
type Unbox<Boxed, Bound> = Boxed extends {
    "~boxed": infer Member extends Bound;
} ? Member : never;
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
type ResultSchema = z.core.SomeType & {
    _zod: {
        output: {
            status: "success" | "error";
        };
    };
};
type Invalid<Code> = Code extends string ? Failure<Code, {
    issues: {
        path: (string | number)[];
        message: string;
    }[];
}> : never;
type IssuesDetails = Invalid<string>["details"];
type Any = ReturnType<JSON["parse"]>;
type NoWidening<T> = T extends unknown ? [
    T
][T extends unknown ? 0 : never] : never;
type Validated<Fault, Argument, Value = Argument> = {
    argument: Argument;
    fault: AnyIfString<Fault>;
} extends {
    argument: object | string;
    fault: never;
} ? Value : Fault;
type AnyIfString<Fault> = Fault extends string ? Any : never;
type MaybePromise<T> = T | PromiseLike<T>;
type SyncOrAsync<Out, First, Later = never> = HasPromise<First> extends true ? IsAlwaysPromise<First> extends true ? Promise<Awaited<NoWidening<Out>>> : NoWidening<Out> | Promise<Awaited<NoWidening<Out>>> : HasPromise<Later> extends true ? NoWidening<Out> | Promise<Awaited<NoWidening<Out>>> : NoWidening<Out>;
type PromisesIn<T> = GenericExtract<T, PromiseLike<unknown>, "promise">;
type HasPromise<T> = HasMembers<PromisesIn<T>>;
type IsAlwaysPromise<T> = HasMembers<Successes<T>> extends true ? false : [
    T
] extends [
    PromiseLike<unknown>
] ? true : false;
type HasMembers<T> = [
    T
] extends [
    never
] ? false : 0 extends 1 & T ? false : true;
type FunctionFailure = Invalid<"INVALID_INPUT"> | Invalid<"INVALID_RESULT"> | Failure<"UNEXPECTED_ERROR">;
type WithData = {
    data: unknown;
};
type Expand<Union> = Union extends unknown ? {
    [K in keyof Union]: Union[K];
} : never;
type DataIn<R> = R extends WithData ? R["data"] : never;
type ExpandFailures<Data, Failures> = Expand<{
    data: Data;
    failures: Failures;
}["failures"]>;
type FetchFailure = Failure<"NETWORK_ERROR"> | Failure<"TIMEOUT"> | Failure<"ABORTED"> | Failure<"HTTP_ERROR", {
    httpStatus: number;
    body: string;
    code?: string | undefined;
}> | Failure<"INVALID_JSON"> | Invalid<"INVALID_RESULT"> | Failure<"RESPONSE_TOO_LARGE">;
type HttpDetails = Extract<FetchFailure, {
    code: "HTTP_ERROR";
}>["details"];
declare const fetchErrors: {
    readonly NETWORK_ERROR: null;
    readonly TIMEOUT: null;
    readonly ABORTED: null;
    readonly HTTP_ERROR: z.ZodType<HttpDetails, HttpDetails>;
    readonly INVALID_JSON: null;
    readonly INVALID_RESULT: z.ZodType<IssuesDetails, IssuesDetails>;
    readonly RESPONSE_TOO_LARGE: null;
};
type ParseJson = (text: string) => unknown;
type ReadOptions = {
    timeoutMs?: number | undefined;
    maxBytes?: number | undefined;
    signal?: AbortSignal | null | undefined;
    parseJson?: ParseJson | undefined;
};
type ErrorRule = string | BodyRule;
type BodyRule = {
    readonly code: string;
    readonly body: Schema;
};
type ErrorRules<Rule = ErrorRule, RangeRule = ErrorRule> = {
    readonly [status: number]: Rule;
    readonly [range: `${number}xx`]: RangeRule;
};
type ErrorsOption<Rule, RangeRule> = {
    readonly [status: number]: Rule;
} | ErrorRules<Rule, RangeRule> | undefined;
type RuleFailure<Rule> = Rule extends string ? Failure<Rule, {
    httpStatus: number;
    body: string;
}> : Rule extends {
    code: infer Code extends string;
    body: infer Body;
} ? Failure<Code, {
    httpStatus: number;
    body: z.output<Body>;
}> : never;
type HttpMessage = {
    body?: unknown;
    text?(): PromiseLike<string | undefined>;
    arrayBuffer?(): PromiseLike<ArrayBuffer>;
    json(): PromiseLike<unknown>;
};
type QueryOption<Query> = {
    readonly [name: string]: QueryValue;
} | (unknown extends Query ? never : object & {
    readonly [Name in keyof Query]: QueryValue;
});
type QueryValue = QueryScalar | readonly QueryScalar[];
type QueryScalar = string | number | boolean | bigint | Date | null | undefined;
type SendOptions = Omit<RequestInit, "signal"> & ReadOptions & {
    fetch?: HttpClient["fetch"] | NodeFetch | undefined;
};
type FetchOptions<Query = unknown> = SendOptions & {
    json?: unknown;
    query?: QueryOption<Query> | undefined;
};
type RequestInput = string | URL | Request;
type HttpClient = {
    fetch(input: RequestInput, init: RequestInit): ResponseLike | PromiseLike<ResponseLike>;
};
type NodeFetch = {
    (input: string, init: never): PromiseLike<ResponseLike>;
    <Input extends string>(input: Input, init: never): PromiseLike<ResponseLike>;
};
type ResponseLike = HttpMessage & {
    status: number;
    ok?: boolean;
    url?: string;
    bodyUsed?: boolean;
    headers?: {
        get(name: string): string | null;
    };
};
declare function fetchJson<S extends Schema, const Rule extends ErrorRule = never, const RangeRule extends ErrorRule = never, Query = unknown>(schema: S, input: RequestInput, options?: FetchOptions<Query> & {
    errors?: ErrorsOption<Rule, RangeRule>;
}): Promise<FetchedJson<z.output<S>, Expand<RuleFailure<NoWidening<Rule | RangeRule>>>>>;
declare function fetchResult<S extends ResultSchema, Query = unknown>(schema: S, input: RequestInput, options?: FetchOptions<Query>): Promise<Fetched<DataIn<z.output<S>>, z.output<S>>>;
declare function readResult<S extends ResultSchema>(schema: S, response: ResponseLike, options?: ReadOptions): Promise<Fetched<DataIn<z.output<S>>, z.output<S>>>;
type Fetched<Data, Declared> = Declared | ExpandFailures<Data, FunctionFailure | FetchFailure>;
type FetchedJson<Data, Declared> = Success<Data> | Declared | Expand<FetchFailure>;
declare function fetchStream<S extends Schema, const Rule extends ErrorRule = never, const RangeRule extends ErrorRule = never, Query = unknown>(schema: S, input: RequestInput, options?: FetchOptions<Query> & {
    errors?: ErrorsOption<Rule, RangeRule>;
}): AsyncIterable<Streamed<z.output<S>, Expand<RuleFailure<NoWidening<Rule | RangeRule>>>>>;
type Streamed<Data, Declared> = Success<Data> | Declared | Expand<FetchFailure>;
declare function getResponse(result: Result): Response | undefined;
type HeadersOption = NonNullable<RequestInit["headers"]>;
type Statuses = {
    readonly [code: string]: number | undefined;
};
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
    openApi?: OperationFields | undefined;
};
type Endpoints = {
    readonly [name: string]: (Omit<Endpoint, "result"> & {
        result: Schema;
    }) | Endpoints;
};
type Method = "GET" | "POST" | "PUT" | "PATCH" | "DELETE";
type BodyType = "json" | "form";
type OperationFields = {
    readonly [field: string]: unknown;
};
declare function createClient<Given extends Endpoints>(endpoints: Given, options: ClientOptions): {
    [Name in keyof Given]: ClientMember<Given[Name]>;
};
type ClientMember<E> = E extends {
    method: string;
    input?: unknown;
    result: unknown;
} ? (...args: ClientArguments<InputOf<E["input"]>>) => ClientReturn<E, z.output<E["result"]>> : 0 extends 1 & E ? never : {
    [Name in keyof E]: ClientMember<E[Name]>;
};
type ClientReturn<E, R> = E extends {
    stream: true;
} ? AsyncIterable<Called<DataIn<R>, R>> : Promise<Called<DataIn<R>, R>>;
type Called<Data, Declared> = Declared | ExpandFailures<Data, FunctionFailure | FetchFailure>;
type CallOptions = Omit<SendOptions, "method" | "body">;
type SharedOptions = Omit<CallOptions, "headers"> & {
    headers?: HeadersOption | (() => MaybePromise<HeadersOption | undefined>) | undefined;
};
type ClientOptions = SharedOptions & {
    baseUrl: string | URL;
};
type ClientArguments<Input> = Record<never, never> extends Input ? [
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
type StringOrNumber = string | number;
type StringKeys<ByCode> = `${keyof ByCode & StringOrNumber}`;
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
declare const defaultStatuses: {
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
type ServerOptions<Given = Statuses> = {
    httpStatus?: Given | undefined;
    envelope?: boolean | undefined;
    headers?: ResponseInit["headers"];
    onInvalid?: ((failure: Invalid<"INVALID_RESULT">) => unknown) | undefined;
};
type WithStatuses<S extends ResultSchema, Given> = Validated<`needs options.httpStatus.${CodesWithoutStatus<SchemaCodes<S>, Given>}`, S>;
type NoOtherStatus<S extends ResultSchema, Given> = Validated<`has ${UnknownStatusKeys<SchemaCodes<S>, Given>}, which is not one of this result's codes`, S, unknown>;
type SchemaCodes<S extends ResultSchema> = InferResultErrorCode<S extends {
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
type CodesWithoutStatus<Code extends string, Given> = string extends Code ? never : Exclude<Code, keyof typeof defaultStatuses | ServerErrorCode | StringKeys<Given>>;
type ServerErrorCode = "ABORTED" | "INTERNAL_ERROR" | "INVALID_RESULT" | "UNEXPECTED_ERROR" | "UNKNOWN_ERROR";
type UnknownStatusKeys<Code, Given> = string extends keyof Given ? never : Exclude<StringKeys<Given>, Code | FunctionFailure["code"] | "success">;
declare function defineEndpoint<Verb extends Method, Path extends string, R extends ResultSchema, I extends Schema = never, Given extends Statuses = Record<never, number>, Streams extends boolean = false, Query extends string = never>(endpoint: {
    method: Verb;
    path: Validated<PathError<Path, I>, Path>;
    input?: I | Schema | undefined;
    result: WithStatuses<R, Given>;
    httpStatus?: (Given & NoOtherStatus<R, Given>) | undefined;
    body?: BodyTypeFor<Verb> | undefined;
    query?: readonly (Query extends KeyOfAnyMember<z.input<I>> ? Query : MissingFieldError<Query>)[] | undefined;
    queryLists?: "comma" | undefined;
    envelope?: boolean | undefined;
    stream?: Streams | undefined;
    invalidInput?: InvalidInputMapper<R> | undefined;
    openApi?: OperationFields | undefined;
}): Expand<([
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
    body?: BodyTypeFor<Verb> & BodyType;
    query?: readonly Query[];
    queryLists?: "comma";
    envelope?: boolean;
    invalidInput?: InvalidInputMapper<R>;
    openApi?: {
        readonly [field: string]: unknown;
    };
}>;
type BodyTypeFor<Verb> = Verb extends "GET" ? "needs POST, PUT or PATCH" : Verb extends "DELETE" ? "json" : BodyType;
type InvalidInputMapper<R> = (failure: Invalid<"INVALID_INPUT">) => Extract<z.output<R>, {
    status: "error";
}>;
type PathError<Path extends string, I> = string extends Path ? never : Path extends `/${string}` ? MissingFieldError<MissingPathFields<Path, [
    I
] extends [
    never
] ? never : keyof z.input<I>>> : "needs to start with /";
type MissingFieldError<Name extends string> = `needs an input field named ${Name}`;
type KeyOfAnyMember<Input> = Input extends unknown ? keyof Input : never;
type MissingPathFields<Path, Key> = MissingColonFields<ColonNames<Path>, Key> | MissingBraceFields<Path, Key>;
type MissingBraceFields<Path, Key> = Path extends `${string}{${infer Name}}${infer Rest}` ? Exclude<Name, Key> | MissingBraceFields<Rest, Key> : never;
type MissingColonFields<Name, Key> = Name extends Key ? never : Exclude<Name & string, `${Key & string}${"." | ":"}${string}`>;
type ColonNames<Path> = Path extends `${string}/:${infer Rest}` ? Rest extends `${infer Name}/${infer Tail}` ? Name | ColonNames<`/${Tail}`> : Rest : never;
declare function toOpenApi(endpoints: Endpoints, options: OpenApiOptions): OpenApiDocument;
type AnyFields = {
    [field: string]: unknown;
};
type Info = {
    title: string;
    version: string;
} & AnyFields;
type OpenApiOptions = AnyFields & {
    info: Info;
    paths?: {
        [path: string]: AnyFields;
    };
    components?: AnyFields & {
        schemas?: {
            [name: string]: object;
        };
    };
};
type OpenApiDocument = AnyFields & {
    openapi: string;
    info: Info;
    paths: {
        [path: string]: AnyFields;
    };
    components: AnyFields & {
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
type Reporting = {
    error?: ErrorMap | undefined;
    onThrow?: ((cause: unknown) => unknown) | undefined;
    onInvalid?: ((failure: Invalid<"INVALID_RESULT">) => unknown) | undefined;
};
type HandlerInput<I> = [
    I
] extends [
    never
] ? undefined : z.output<I>;
type Returned<Value> = Value | Promise<Value> | PromiseLike<Value>;
type HandlerResult<Output, Code> = Output | (FunctionFailure & Failure) | UndeclaredFailure<Output, Code>;
type RequireDeclaredCodes<R, Code> = [
    Code
] extends [
    never
] ? unknown : Validated<`needs ${CodeIn<UndeclaredFailure<z.output<R>, Code>>} in its result schema`, R & Code, unknown>;
type UndeclaredFailure<Output, Code> = Code extends CodeIn<Output | FunctionFailure> ? never : string extends Code ? never : Failure<Code & string> extends Output ? never : {
    status: "error";
    code: Code;
};
type CodeIn<R> = R extends {
    code: infer Code extends string;
} ? Code : never;
type ContextResult<R, Context, Other = never> = MaybePromise<{
    status: "success";
    data: Context;
} | Extract<z.output<R>, {
    status: "error";
}> | ListedFailure<R> | FunctionFailure | Other>;
type ListedFailure<R> = R extends {
    options: [
        unknown,
        {
            shape: infer Shape;
        }
    ];
} ? [
    Shape,
    keyof Shape
] extends [
    {
        code: {
            enum: infer Codes;
        };
    },
    keyof Failure
] ? Failure<keyof Codes & string> : never : never;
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
type Before<Req = Request, Rest extends unknown[] = unknown[]> = (request: Req, about: {
    endpoint: Endpoint;
    headers: Headers;
}, ...rest: Rest) => MaybePromise<Result | Response>;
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
}, handler: RequireDeclaredCodes<R, Code> & ((input: HandlerInput<I>, extra: Streams extends true ? {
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
}) => Streams extends true ? Returned<AsyncIterable<HandlerResult<z.output<R>, Code>> | Extract<HandlerResult<z.output<R>, Code>, {
    status: "error";
}> | Response> : Returned<HandlerResult<z.output<R>, Code> | Response>)): (request: Req, ...rest: Rest) => Promise<Response>;
declare function toRouter<Req extends Request = Request, Rest extends unknown[] = unknown[], Served extends Endpoints = Record<never, never>>(handlers: RouterHandlers<Req, Rest> & HandlersFor<NoInfer<Served>>, options?: RouterOptions<Req, Rest, Served>): (request: Req, ...rest: Rest) => Promise<Response>;
type RouterHandlers<Req, Rest extends unknown[]> = {
    readonly [name: string]: ((request: Req, ...rest: Rest) => Promise<Response>) | RouterHandlers<Req, Rest>;
};
type HandlersFor<Served> = {
    readonly [Name in keyof Served]: CallableFunction | HandlersFor<Served[Name]>;
};
type RouterOptions<Req = Request, Rest extends unknown[] = unknown[], Served = Endpoints> = Omit<Reporting, "error"> & {
    prefix?: string | undefined;
    before?: NoInfer<Before<Req, Rest>> | undefined;
    context?: ((request: Req, ...rest: Rest) => MaybePromise<Result | Response>) | undefined;
    endpoints?: Served | undefined;
    onResult?: OnResult<Endpoint | undefined, NoInfer<Req>> | undefined;
};
declare function toResponse<S extends ResultSchema, In extends MaybePromise<z.output<S> | FunctionFailure>, Given extends Statuses = Record<never, number>>(schema: WithStatuses<S, Given>, result: In, options?: ServerOptions<Given>): SyncOrAsync<Response, In>;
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
