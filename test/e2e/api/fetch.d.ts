import * as z from "zod";
type Any$1 = ReturnType<JSON["parse"]>;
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
type AnyIfString<Fault> = Fault extends string ? Any$1 : never;
type InferOnly<Argument> = [
    Argument
] extends [
    unknown
] ? never : Argument;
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
declare function ok(): Success<null>;
declare function ok<Data>(data: Data): Success<Data>;
declare function err<Code extends string>(code: Code, message?: string): Failure<Code>;
declare function err<Code extends string, Details>(code: Code, message: string | undefined, details: Details): {
    status: "error";
    code: Code;
    message: string;
    details: Details;
};
declare function isSuccess<R extends {
    status: string;
}>(result: R): result is Successes<R>;
declare function isError<R extends {
    status: string;
}>(result: R): result is Extract<R, {
    status: "error";
}>;
declare function getCause(failure: Result): unknown;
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
type QueryOption<Query> = {
    readonly [name: string]: QueryValue;
} | (unknown extends Query ? never : object & {
    readonly [Name in keyof Query]: QueryValue;
});
type QueryValue = QueryScalar | readonly QueryScalar[];
type QueryScalar = string | number | boolean | bigint | Date | null | undefined;
type CallFailure<Rules> = ExpandUnion<FailureOfRule<Rules extends object ? Rules[keyof Rules] : never>>;
type ExpandUnion<Union> = [
    Union
] extends [
    infer Same
] ? Same extends unknown ? Same : never : never;
type FailureOfRule<Rule> = Rule extends string ? Failure<Rule> : Rule extends object ? {
    [Code in keyof Rule]: Failure<`${Code & (string | number)}`, z.output<Rule[Code]>>;
}[keyof Rule] : never;
type UnlessResultSchema<S, Instead extends string> = S extends {
    options: [
        SuccessBranch,
        unknown
    ];
} ? `is a result schema: call ${Instead}` : unknown;
type SuccessBranch = {
    shape: {
        status: z.ZodLiteral<"success">;
        data: unknown;
    };
};
type RulesFault<Rules> = Rules extends object ? {
    [Status in keyof Rules]-?: RuleFault<`${Status & (string | number)}`, Exclude<Rules[Status], undefined>>;
}[keyof Rules] : Rules extends undefined ? never : "needs rules by status";
type RuleFault<Status, Rule> = Status extends `${3 | 4 | 5}${number}` | `${2 | 4 | 5}xx` ? Rule extends string ? Status extends "2xx" ? "needs a map of codes to schemas for 2xx" : CodeFault<Rule> : Rule extends {
    [Code in keyof Rule]: z.core.SomeType;
} & object ? CodeFault<keyof Rule> : `needs a code, or a map of codes to schemas` : "needs a status from 300 up, 2xx, 4xx or 5xx as each key";
type CodeFault<Code> = string extends Code ? `needs literal codes: write them inline, or declare them as const` : Code extends FetchFailure["code"] ? `needs a code of your own in place of ${Code}` : never;
type SharedOptions<Rules> = Omit<RequestInit, "body" | "headers" | "method" | "signal"> & ReadOptions & {
    fetch?: ((url: string, init: RequestInit) => Response | PromiseLike<Response>) | undefined;
    errors?: Validated<RulesFault<Rules>, Rules> | undefined;
    retries?: number | undefined;
    retryPolicy?: ((failedTry: FailedTry) => number | undefined) | undefined;
};
type FailedTry = {
    tries: number;
    failure: FetchFailure;
    response: Response | undefined;
    delayMs: number | undefined;
};
type FetchClientOptions<Rules = never, Refreshed = never, Token = OptionalToken> = SharedOptions<Rules> & {
    baseUrl: string;
    headers?: HeaderValues | (() => HeaderValues | PromiseLike<HeaderValues>);
    auth?: Auth<Refreshed, Token> | undefined;
    onFailure?: ((failure: Failure, request: {
        method: string;
        url: string;
    }) => unknown) | undefined;
};
type FetchCallOptions<Rules = never, Query = unknown> = SharedOptions<Rules> & {
    method?: string | undefined;
    headers?: HeaderValues;
    query?: QueryOption<Query> | URLSearchParams | undefined;
    json?: unknown;
    body?: RequestInit["body"] | undefined;
    idempotent?: boolean | undefined;
};
type HeaderValues = RequestInit["headers"] | Record<string, string | null | undefined> | undefined;
type Auth<Refreshed = Result, Token = OptionalToken> = {
    token?: (() => Token | PromiseLike<Token>) | undefined;
    refresh?: ((staleToken: NoInfer<Token>) => Refreshed | PromiseLike<Refreshed>) | undefined;
};
type OptionalToken = string | null | undefined;
type RefreshResult = Result<OptionalToken | void, Failure<"" | (string & {})>>;
type FetchClient<in out Rules = never, RefreshFailure extends Failure = never> = {
    json: <S extends z.core.SomeType, const CallRules = never, Query = unknown, GivenOptions = unknown>(schema: S & {
        options?: UnlessResultSchema<S, "api.result">;
    }, path: string, options?: FetchCallOptions<CallRules, Query> | InferOnly<GivenOptions>) => Promise<Success<z.output<S>> | CallFailure<CallRules> | ClientFailure<Rules, ReplacedStatus<GivenOptions>> | RefreshFailure | FetchFailure>;
    result: <S extends ResultSchema, const CallRules = never, Query = unknown, GivenOptions = unknown>(schema: S, path: string, options?: FetchCallOptions<CallRules, Query> | InferOnly<GivenOptions>) => Promise<ExpandUnion<z.output<S>> | CallFailure<CallRules> | ClientFailure<Rules, ReplacedStatus<GivenOptions>> | RefreshFailure | FetchFailure>;
};
type ClientFailure<Rules, Replaced> = Rules extends object ? {
    [Status in keyof Rules]-?: Record<Status, FailureOfRule<Rules[Status]>>[Exclude<Status, Replaced>];
}[keyof Rules] : never;
type ReplacedStatus<Options> = [
    Options
] extends [
    {
        errors: infer Rules extends object;
    }
] ? {
    [Status in keyof Rules]-?: undefined extends Rules[Status] ? never : Status;
}[keyof Rules] : never;
declare function createFetch<const Rules = never, Refreshed extends RefreshResult = never, Token extends OptionalToken = undefined>(options: FetchClientOptions<Rules, Refreshed, Token>): FetchClient<NoWidening<Rules>, Extract<NoWidening<Refreshed>, Failure>>;
type Schema = z.core.SomeType;
declare function fromResponse<S extends z.core.SomeType>(schema: S, read: (response: Response, body: unknown) => unknown): S;
type AnyResponse = {
    ok: boolean;
    status: number;
    arrayBuffer(): Promise<ArrayBuffer>;
};
type ValidateOptions<Errors> = Pick<ReadOptions, "maxBytes" | "parseJson"> & {
    errors?: Errors | undefined;
};
declare function validateResponse<S extends z.core.SomeType, const CallRules = never>(schema: S & {
    options?: UnlessResultSchema<S, "readResult">;
}, response: AnyResponse | PromiseLike<AnyResponse>, options?: ValidateOptions<Validated<RulesFault<CallRules>, CallRules>>): Promise<Success<z.output<S>> | CallFailure<NoWidening<CallRules>> | FetchFailure>;
declare function toFetch<Rules, RefreshFailure extends Failure>(api: FetchClient<Rules, RefreshFailure>): (input: string | URL | Request, init?: RequestInit) => Promise<Response>;
declare const functionErrors: {
    readonly INVALID_INPUT: z.ZodType<IssuesDetails, IssuesDetails>;
    readonly INVALID_RESULT: z.ZodType<IssuesDetails, IssuesDetails>;
    readonly UNEXPECTED_ERROR: null;
};
type FunctionFailure = Invalid<"INVALID_INPUT"> | Invalid<"INVALID_RESULT"> | Failure<"UNEXPECTED_ERROR">;
declare const jsonDate: z.ZodCodec<z.ZodString, z.ZodDate>;
declare function getResponse(result: Result): Response | undefined;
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
declare function schemaResult<S extends FromSchemaResultSuccess, E extends FromSchemaResultError>(success: S, error: E): UnionOf<[
    S,
    E
], "status">;
declare function schemaResultSuccess(): SuccessSchema<z.ZodNull>;
declare function schemaResultSuccess<Data extends Zod4Schema>(data: Data): SuccessSchema<Data>;
declare function schemaResultError<const Codes extends MixedList | CodeMap>(codes: Codes & CheckCodes<Codes>): ErrorSchema<Codes>;
declare function schemaResultState<S extends AnyResultSchema>(schema: S): UnionOf<[
    S,
    StateSchema<"idle">,
    StateSchema<"pending">
], "status">;
declare function getResultData<S extends FromSchemaResultSuccess, E extends FromSchemaResultError>(schema: {
    options: [
        S,
        E
    ];
}): {
    success: S;
    successData: DataSchemaOf<S>;
    error: E;
    errorCodes: [
        CodeOf<E>,
        ...CodeOf<E>[]
    ];
    errors: {
        [V in VariantOf<E> as CodeOf<V>]: V extends {
            shape: {
                details: infer D;
            };
        } ? D : null;
    };
};
type InferResult<S extends AnyResultSchema> = S["_zod"]["output"];
type InferResultSuccess<S extends AnyResultSchema> = Extract<InferResult<S>, {
    status: "success";
}>;
type InferResultError<S extends AnyResultSchema> = Extract<InferResult<S>, {
    status: "error";
}>;
type InferResultData<S extends AnyResultSchema> = PropertyOf<InferResult<S>, "data">;
type InferResultErrorCode<S extends AnyResultSchema> = CodeOf<S>;
type Zod4Schema = {
    _zod: {
        def: unknown;
    };
};
type Branch<Status> = {
    _zod: {
        output: {
            status: Status;
        };
    };
};
type AnyResultSchema = Branch<"success" | "error">;
type CodeList = readonly string[];
type CodeMap = {
    readonly [code: string]: Zod4Schema | null;
};
type MixedList = readonly (string | CodeMap)[];
type FromSchemaResultSuccess = Branch<"success">;
type FromSchemaResultError = Branch<"error">;
type CheckCodes<Codes> = UnlessGeneric<Codes, CodesMistake<Codes extends CodeList ? Codes[number] : keyof AsMap<Codes>>>;
type CodesMistake<Code> = string extends Code ? `needs literal codes: write them inline, or declare them as const` : [
    Code
] extends [
    never
] ? "needs at least one code: for a result that cannot fail, use schemaResultSuccess(...) alone" : never;
type UnlessGeneric<Codes, Mistake> = {
    codes: Codes;
    mistake: Mistake extends string ? Any : never;
} extends {
    codes: object;
    mistake: never;
} ? unknown : Mistake;
type SuccessSchema<Data> = ObjectOf<{
    status: z.ZodLiteral<"success">;
    data: Data extends {
        _zod: {
            optout: "optional";
        };
    } ? z.ZodType<z.output<Data>, z.input<Data>> & {
        type: "optional";
        unwrap(): Data;
    } : Data;
}>;
type ErrorSchema<Codes extends MixedList | CodeMap> = [
    Codes[number] & (object | null)
] extends [
    never
] ? ListSchema<Codes[number] & string> : Codes extends CodeList ? ListSchema<Codes[number]> : MapSchema<AsMap<Codes>>;
type ListSchema<Code extends string> = ObjectOf<ErrorShape<z.ZodEnum<{
    [Key in Code]: Key;
}>>>;
type MapSchema<Codes> = UnionOf<NonEmpty<Variants<Codes>[keyof Codes]>, "code">;
type Variants<Codes> = {
    [Code in keyof Codes]-?: Variant<Code, Codes[Code]>;
};
type Variant<Code, Schema> = Code extends string | number ? Schema extends null ? ObjectOf<ErrorShape<z.ZodLiteral<`${Code}`>>> : [
    Schema,
    null
] extends [
    null,
    string
] ? never : ObjectOf<ErrorShape<z.ZodLiteral<`${Code}`>> & {
    details: Schema;
}> : never;
type ErrorShape<Code> = {
    status: z.ZodLiteral<"error">;
    code: Code;
    message: z.ZodString;
};
type StateSchema<Status extends string> = ObjectOf<{
    status: z.ZodLiteral<Status>;
}>;
type AsMap<Codes> = Codes extends MixedList ? MergedMap<EntryOf<Codes[number]>> : Codes;
type EntryOf<Part> = Part extends string ? [
    Part,
    "none"
] : MapEntry<Part, keyof Part>;
type MapEntry<Codes, Code extends keyof Codes> = Code extends string | number ? [
    `${Code}`,
    [
        Codes[Code]
    ] extends [
        null
    ] ? "none" : Codes[Code]
] : never;
type MergedMap<Entries extends [
    string,
    unknown
]> = {
    [Entry in Entries as Entry[0]]: MergedDetails<Entry[1]>;
};
type MergedDetails<All> = [
    All
] extends [
    "none"
] ? null : [
    Extract<All, "none" | {
        type: "optional";
    }>
] extends [
    never
] ? All : OptionalOf<WithoutOptional<Exclude<All, "none">>>;
type Any = z.core.$ZodLooseShape[string];
type NonEmpty<Item> = [
    Item,
    ...Item[]
];
type ObjectOf<Shape extends Record<string, Any>> = z.ZodObject<Shape>;
type OptionalOf<S> = S extends z.core.SomeType ? z.ZodOptional<S> : never;
type UnionOf<Options extends NonEmpty<Any>, Key extends string> = ReturnType<typeof union<Options, Key>>;
declare function union<Options extends NonEmpty<Any>, Key extends string>(key: Key, options: Options): z.ZodDiscriminatedUnion<Options, Key>;
type PropertyOf<T, Key extends string> = T extends {
    [K in Key]: infer Value;
} ? Value : never;
type CodeOf<S> = PropertyOf<z.output<S>, "code"> & string;
type VariantOf<E> = E extends {
    options: readonly (infer V)[];
} ? VariantOf<V> : E;
type DataSchemaOf<S> = S extends {
    shape: {
        data: infer Data;
    };
} ? WithoutOptional<Data> : never;
type WithoutOptional<S> = S extends {
    type: "optional";
    unwrap(): infer Inner;
} ? Inner : S;
export {
    type Failure,
    type FetchCallOptions,
    type FetchClient,
    type FetchClientOptions,
    type FetchFailure,
    type InferResult,
    type InferResultData,
    type InferResultError,
    type InferResultErrorCode,
    type InferResultSuccess,
    type Result,
    type Success,
    createFetch,
    err,
    fetchErrors,
    fetchJson,
    fetchResult,
    fetchStream,
    fromResponse,
    functionErrors,
    getCause,
    getResponse,
    getResultData,
    isError,
    isSuccess,
    jsonDate,
    ok,
    readResult,
    schemaResult,
    schemaResultError,
    schemaResultState,
    schemaResultSuccess,
    toFetch,
    validateResponse };
