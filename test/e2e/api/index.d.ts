import * as z from "zod";
type AnyResult = {
    status: "success" | "error";
};
type Having<Union, Shape, Status> = Unbox<Box<Union, Shape, Status> & {
    status: Status;
}, Extract<Union, Shape>>;
type Without<Union, Shape> = Unbox<(Union extends Shape ? Union : Boxes<Union, "other">) & {
    status: "other";
}, Exclude<Union, Shape>>;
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
type Uninferred<T> = [
    T
] extends [
    infer Same
] ? Same : never;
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
type AndPromised<T> = MayWait<T> extends true ? T | ValueOf<Promises<T>> : T;
type Expecting<Shape, First> = MayWait<First> extends boolean ? never : Eventual<Shape>;
type Promises<T> = Having<T, PromiseLike<unknown>, "promise">;
type ValueOf<P> = P extends PromiseLike<infer Value> ? Value : never;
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
declare function isResult(value: unknown): value is Result;
declare function getCause(failure: Result): unknown;
type AnyFailure = Failure<"" | (string & {})>;
type ResultOrPromise = Eventual<Success | AnyFailure>;
type ResultFromCallback<Expected> = Eventual<Success<Expected | AnyValue> | AnyFailure>;
type AnyValue = NonNullable<unknown> | null | undefined;
type Anything<Expected = never> = ResultFromCallback<Expected> | AnyValue | void;
type Now<In> = Exclude<AndPromised<In>, PromiseLike<unknown>>;
type SuccessOf<In> = Successes<AndPromised<In>>;
type FailureOf<In> = Extract<AndPromised<In>, {
    status: "error";
}>;
type DataOf<In> = Data<SuccessOf<In>>;
type CodeOf$1<In> = Code<FailureOf<In>>;
type Data<R> = R extends {
    status: "success";
    data: infer D;
} ? D : never;
type Code<F> = F extends {
    code: infer C extends string;
} ? C : never;
type ToResult<T> = Joined<Extract<T, Success | Failure>, Without<T, Success | Failure>>;
type Joined<Results, Plain> = 0 extends 1 & Plain ? Ok<Plain> : Results | Ok<Plain>;
type Ok<Data> = [
    Data
] extends [
    never
] ? never : {
    status: "success";
    data: Data;
};
type WithCode<F, Codes> = F extends {
    code: infer C;
} ? [
    C & Codes
] extends [
    never
] ? never : {
    [K in keyof F]: K extends "code" ? C & Codes : F[K];
} : never;
type Handled<Handlers> = Keys<{
    [Key in keyof Handlers as Handlers extends Record<Key, (...args: never) => unknown> ? Key : never]: Key;
}>;
type Returned$1<Handlers> = Handlers extends (...args: never) => infer Out ? Out : Handlers[keyof Handlers] extends infer Handler ? Handler extends (...args: never) => infer Out ? Out : never : never;
type ByCode<In, Out> = {
    [Code in CodeOf$1<In>]?: (failure: WithCode<FailureOf<In>, Code>) => Out;
};
type NoOtherCode<Handlers, Codes> = {
    [Code in Exclude<Keys<Handlers>, `${Codes & string}`>]: "is not one of this result's codes";
};
declare function attempt<Work extends (() => unknown) | PromiseLike<unknown>, Caught extends Eventual<AnyFailure> = Failure<"UNEXPECTED_ERROR">>(work: Work, onThrow?: (cause: unknown) => Caught): Settled<Ok<Awaited<Produced<Work>>> | Now<Caught>, Work, Produced<Work> | Caught>;
type Produced<Work> = Work extends () => infer Out ? Out : Work;
declare function all<In extends Eventual<List | {
    readonly [key: string]: ResultOrPromise;
}>>(results: In): Collected<Ok<AllData<Awaited<In>>> | FailureOf<Member<Awaited<In>>>, In>;
declare function partition<In extends Eventual<List>>(results: In): Collected<{
    data: DataOf<Member<Awaited<In>>>[];
    errors: FailureOf<Member<Awaited<In>>>[];
}, In>;
type List = readonly [
] | readonly ResultOrPromise[];
type Member<Group> = Group extends readonly unknown[] ? Group[number] : Group[keyof Group];
type AllData<Group> = {
    -readonly [Key in keyof Group]: DataOf<Group[Key]>;
} & {};
type Collected<Out, In> = Settled<Out, [
    PromisedKey<In>
] extends [
    never
] ? In : Promise<unknown>, Member<Awaited<In>>>;
type PromisedKey<Group> = keyof {
    [Key in keyof Group as Group extends Record<Key, PromiseLike<unknown>> ? Partial<Record<Key, unknown>> extends Record<Key, unknown> ? never : Key : never]: Key;
};
declare function compose<Args extends unknown[], A extends Anything, B extends Anything = A, C extends Anything = B, D extends Anything = C, E extends Anything = D, F extends Anything = E, G extends Anything = F, H extends Anything = G, I extends Anything = H, J extends Anything = I>(a: (...args: Args) => A, b?: Step<A, B>, c?: Step<B, C>, d?: Step<C, D>, e?: Step<D, E>, f?: Step<E, F>, g?: Step<F, G>, h?: Step<G, H>, i?: Step<H, I>, j?: Step<I, J>): (...args: Args) => Uninferred<Composed<J, Known<[
    A,
    B,
    C,
    D,
    E,
    F,
    G,
    H,
    I,
    J
]>>>;
type Step<Before, Out> = (data: DataOf<ToResult<Awaited<Before>>>) => Out;
type Known<Outs extends unknown[]> = {
    [Index in keyof Outs]: Spread<Outs[Index]>;
}[number];
type Spread<Out> = unknown extends Out ? never : FailureOf<ToResult<Awaited<Out>>> | (Out extends PromiseLike<unknown> ? Promise<never> : never);
type Composed<Last, Outs> = Settled<SuccessOf<ToResult<Awaited<Last>>> | FailureOf<Outs> | Failure<"UNEXPECTED_ERROR">, "the first step can throw before any promise exists", Outs>;
declare function gen<Body extends Steps<Expected>, Expected = never>(body: () => Body): Ran<Body> | Expecting<Success<Expected>, Body>;
declare function step<In extends ResultOrPromise>(result: In): Generator<Opaque<Exclude<In, {
    status: "success";
}>>, Opaque<DataOf<In>>, unknown>;
type Ran<Body> = Body extends AsyncGenerator<infer Yielded, infer Out> ? Promise<ToResult<Now<Out>> | FailureOf<Yielded>> : Body extends Generator<infer Yielded, infer Out> ? Settled<ToResult<Now<Out>> | FailureOf<Yielded>, Body, Yielded | Out> : never;
type Steps<Expected = never> = Generator<ResultOrPromise, Anything<Expected>, unknown> | AsyncGenerator<ResultOrPromise, Anything<Expected>, unknown>;
declare function match<In extends ResultOrPromise, Out, OnError extends ((failure: FailureOf<In>) => unknown) | (ByCode<In, unknown> & {
    _?: (failure: Rest<In, Named>) => unknown;
}), Named extends PropertyKey = never>(result: In, handlers: {
    success: (data: DataOf<In>) => Out;
    error: {
        [Code in Named]: unknown;
    } & OnError & Exhaustive<OnError, CodeOf$1<In>>;
}): Settled<Out | Returned$1<OnError>, In>;
type Rest<In, Named extends PropertyKey> = WithCode<FailureOf<In>, Exclude<CodeOf$1<In>, Exclude<Keys<Record<Named, unknown>>, "_">>>;
type Exhaustive<OnError, Codes extends string> = OnError extends (...args: never) => unknown ? unknown : NoOtherCode<OnError, Codes | "_"> & (OnError extends {
    _: unknown;
} ? unknown : {
    [Code in Exclude<Codes, Handled<OnError>>]: "needs a handler, or add _";
});
declare function withRollback<Out extends ResultOrPromise>(work: (rollBackOnError: RollBackOnError) => Out): Settled<Now<Out>, Out>;
type RollBackOnError = <In extends ResultOrPromise>(result: In) => Settled<Now<In>, In>;
declare function map<In extends ResultOrPromise, Out>(result: In, fn: (data: DataOf<In>) => Out): Settled<Ok<Awaited<Out>> | FailureOf<In>, In, Out> | Expecting<Success<Out>, In>;
declare function andThen<In extends ResultOrPromise, Out extends ResultFromCallback<Expected>, Expected = never>(result: In, fn: (data: DataOf<In>) => Out): Settled<Now<Out> | FailureOf<In>, In, Out> | Expecting<Success<Expected>, In>;
declare function mapError<In extends ResultOrPromise, Out extends Eventual<AnyFailure>>(result: In, fn: (failure: FailureOf<In>) => Out): Settled<SuccessOf<In> | Now<Out>, In, Out>;
declare function orElse<In extends ResultOrPromise, Handlers extends ((failure: FailureOf<In>) => ResultOrPromise) | ByCode<In, ResultOrPromise>>(result: In, handlers: Handlers & NoOtherCode<Handlers, CodeOf$1<In>>): Settled<SuccessOf<In> | Now<Returned$1<Handlers>> | Unhandled<In, Handlers>, In, Returned$1<Handlers>>;
declare function tap<In extends ResultOrPromise, Out>(result: In, fn: (data: DataOf<In>) => Out): Settled<Now<In>, In, Out>;
declare function tapError<In extends ResultOrPromise, Out>(result: In, fn: (failure: FailureOf<In>) => Out): Settled<Now<In>, In, Out>;
type Unhandled<In, Handlers> = Handlers extends (...args: never) => unknown ? never : WithCode<FailureOf<In>, Exclude<CodeOf$1<In>, Handled<Handlers>>>;
type ResultState<R extends Result = Result> = R | {
    status: "idle";
} | {
    status: "pending";
};
declare function toTuple<In extends ResultOrPromise>(result: In): Settled<[
    error: FailureOf<In>,
    data: null
] | [
    error: null,
    data: DataOf<In>
], In>;
declare function toStatusTuple<In extends ResultOrPromise | Eventual<ResultState>>(state: In): Settled<StatusTuple<Awaited<In>>, In>;
type StatusTuple<State> = State extends {
    status: "success";
    data: infer Data;
} ? [
    status: "success",
    payload: Data
] : State extends {
    status: infer Status;
} ? [
    status: Status,
    payload: Status extends "error" ? State : null
] : never;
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
declare function unwrap<In extends ResultOrPromise>(result: In): Settled<DataOf<In>, In>;
declare function unwrapOr<In extends ResultOrPromise, Fallback = DataOf<In>>(result: In, fallback: Fallback | DataOf<In>): Settled<DataOf<In> | Exclude<Fallback, DataOf<In>>, In>;
type Schema = z.core.SomeType;
type WithTypes<Types = unknown> = {
    _zod: Types;
};
type ErrorMap = z.core.$ZodErrorMap;
declare function schemaForm<S extends Schema & WithTypes<{
    input: object;
}>>(schema: S): z.ZodType<z.output<S>, FormData | URLSearchParams>;
declare function schemaResult<S extends FromSchemaResultSuccess, E extends FromSchemaResultError>(success: S, error: E): UnionOf<[
    S,
    E
], "status">;
declare function schemaResultSuccess(): SuccessSchema<z.ZodNull>;
declare function schemaResultSuccess<Data extends Zod4Schema>(data: Data): SuccessSchema<Data>;
declare function schemaResultError<const Codes extends MixedList | CodeMap>(codes: Codes & Validated<CodesError<Codes extends CodeList ? Codes[number] : keyof AsMap<Codes>>, Codes>): ErrorSchema<Codes>;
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
type CodesError<Code> = string extends Code ? `needs literal codes: write them inline, or declare them as const` : [
    Code
] extends [
    never
] ? "needs at least one code: for a result that cannot fail, use schemaResultSuccess(...) alone" : never;
type Validated<Message, Argument> = {
    a: Argument;
    b: Message extends string ? Unchecked : never;
} extends {
    a: object;
    b: never;
} ? unknown : Message;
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
type ErrorSchema<Codes> = Codes extends CodeList ? ListSchema<Codes[number]> : MapSchema<AsMap<Codes>>;
type ListSchema<Code extends string> = ObjectOf<ErrorShape<z.ZodEnum<{
    [Key in Code]: Key;
}>>>;
type MapSchema<Codes> = UnionOf<NonEmpty<Variant<Codes, keyof Codes>>, "code">;
type Variant<Codes, Code extends keyof Codes> = Code extends string | number ? Codes[Code] extends null ? ObjectOf<ErrorShape<z.ZodLiteral<`${Code}`>>> : [
    Codes[Code],
    null
] extends [
    null,
    string
] ? never : ObjectOf<ErrorShape<z.ZodLiteral<`${Code}`>> & {
    details: Codes[Code];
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
type MergedMap<Entry extends [
    string,
    unknown
]> = {
    [Code in Entry[0]]: MergedDetails<Extract<Entry, [
        Code,
        unknown
    ]>[1]>;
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
type Unchecked = z.core.$ZodLooseShape[string];
type NonEmpty<Item> = [
    Item,
    ...Item[]
];
type ObjectOf<Shape extends Record<string, Unchecked>> = z.ZodObject<Shape>;
type OptionalOf<S> = S extends z.core.SomeType ? z.ZodOptional<S> : never;
type UnionOf<Options extends NonEmpty<Unchecked>, Key extends string> = ReturnType<typeof union<Options, Key>>;
declare function union<Options extends NonEmpty<Unchecked>, Key extends string>(key: Key, options: Options): z.ZodDiscriminatedUnion<Options, Key>;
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
    output: {
        status: "success" | "error";
    };
}>;
type ParseOptions = {
    error?: ErrorMap | undefined;
};
declare function parseResult<S extends ResultSchema>(schema: S, value: unknown, options?: ParseOptions): z.output<S> | Invalid<"INVALID_RESULT">;
declare function parseResultAsync<S extends ResultSchema>(schema: S, value: unknown, options?: ParseOptions): Promise<z.output<S> | Invalid<"INVALID_RESULT">>;
declare function parseInput<S extends Schema>(schema: S, value: unknown, options?: ParseOptions): {
    status: "success";
    data: z.output<S>;
} | Invalid<"INVALID_INPUT">;
declare function resultFunction<R extends ResultSchema, I extends Schema = never, Context = never, Guarded = Context, Code extends string = never, Untyped extends AnyMarker = AnyMarker>(options: Reporting & DetectAny<Untyped> & {
    input?: I | Schema | undefined;
    result: R;
    context?: ContextOption<() => ContextResult<R, Context, OnlyAny<Untyped>>, Untyped>;
    guard?: Guard<R, I, {
        context: ContextData<[
            Context
        ] extends [
            never
        ] ? undefined : Context, Untyped>;
    }, Guarded>;
}, handler: Declared<R, Code> & ((input: HandlerInput<I>, ...extra: [
    ContextData<Guarded, Untyped>
] extends [
    never
] ? [
] : [
    extra: {
        context: NoInfer<ContextData<Guarded, Untyped>>;
    }
]) => Returned<Item<z.output<R>, Code>>)): (...input: Argument<I>) => Promise<Checked<DataIn<z.output<R>>, z.output<R>>>;
type Checked<Data, Declared> = Declared | Beside<Data, FunctionFailure>;
declare const functionErrors: {
    readonly INVALID_INPUT: z.ZodType<IssuesDetails, IssuesDetails>;
    readonly INVALID_RESULT: z.ZodType<IssuesDetails, IssuesDetails>;
    readonly UNEXPECTED_ERROR: null;
};
type FunctionFailure = Invalid<"INVALID_INPUT"> | Invalid<"INVALID_RESULT"> | Failure<"UNEXPECTED_ERROR">;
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
type Item<Output, Code> = Output | (FunctionFailure & Failure) | Undeclared<Output, Code>;
type Declared<R, Code> = [
    Code
] extends [
    never
] ? unknown : Unless<`needs ${CodeIn<Undeclared<z.output<R>, Code>>} in its result schema`, R & Code, unknown>;
type Undeclared<Output, Code> = Code extends CodeIn<Output | FunctionFailure> ? never : string extends Code ? never : Failure<Code & string> extends Output ? never : {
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
export {
    type Failure,
    type InferResult,
    type InferResultData,
    type InferResultError,
    type InferResultErrorCode,
    type InferResultSuccess,
    type Result,
    ResultError,
    type ResultState,
    type Success,
    all,
    andThen,
    attempt,
    compose,
    err,
    functionErrors,
    gen,
    getCause,
    getResultData,
    isError,
    isResult,
    isSuccess,
    map,
    mapError,
    match,
    ok,
    orElse,
    parseInput,
    parseResult,
    parseResultAsync,
    partition,
    resultFunction,
    schemaForm,
    schemaResult,
    schemaResultError,
    schemaResultState,
    schemaResultSuccess,
    step,
    tap,
    tapError,
    toStatusTuple,
    toTuple,
    unwrap,
    unwrapOr,
    withRollback };
