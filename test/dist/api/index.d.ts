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
}>(result: R): result is Extract<R, {
    status: "success";
}>;
declare function isError<R extends {
    status: string;
}>(result: R): result is Extract<R, {
    status: "error";
}>;
declare function isResult(value: unknown): value is Result;
declare function getCause(failure: Result): unknown;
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
type AnyFailure = Failure<"" | (string & {})>;
type Eventual<T> = T | PromiseLike<T>;
type ResultOrPromise = Eventual<Success | AnyFailure>;
type Anything = ResultOrPromise | NonNullable<unknown> | null | undefined | void;
type SuccessOf<In> = Extract<Awaited<In>, {
    status: "success";
}>;
type FailureOf<In> = Extract<Awaited<In>, {
    status: "error";
}>;
type DataOf<In> = Data<Awaited<In>>;
type CodeOf$1<In> = Code<FailureOf<In>>;
type Data<R> = R extends {
    status: "success";
    data: infer D;
} ? D : never;
type Code<F> = F extends {
    code: infer C extends string;
} ? C : never;
type ToResult<T> = 0 extends 1 & T ? Ok<T> : Extract<T, Success | Failure> | Ok<Exclude<T, Success | Failure>>;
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
type Keys<Handlers> = `${keyof Handlers & (string | number)}`;
type Handled<Handlers> = Keys<{
    [Key in keyof Handlers as undefined extends Handlers[Key] ? never : Key]: Key;
}>;
type Returned<Handlers> = Handlers extends (...args: never) => infer Out ? Out : Handlers[keyof Handlers] extends infer Handler ? Handler extends (...args: never) => infer Out ? Out : never : never;
type ByCode<In, Out> = {
    [Code in CodeOf$1<In>]?: (failure: WithCode<FailureOf<In>, Code>) => Out;
};
type NoOtherCode<Handlers, Codes> = {
    [Code in Exclude<Keys<Handlers>, `${Codes & string}`>]: "is not one of this result's codes";
};
declare function attempt<Work extends (() => unknown) | PromiseLike<unknown>, Caught extends Eventual<AnyFailure> = Failure<"UNEXPECTED_ERROR">>(work: Work, onThrow?: (cause: unknown) => Caught): Settled<Ok<Awaited<Produced<Work>>> | Awaited<Caught>, Work, Produced<Work> | Caught>;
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
    [Key in keyof Group as Group extends Record<Key, PromiseLike<unknown>> ? NonNullable<unknown> extends Record<Key, unknown> ? never : Key : never]: Key;
};
declare function compose<Args extends unknown[], A extends Anything, B extends Anything = A, C extends Anything = B, D extends Anything = C, E extends Anything = D, F extends Anything = E, G extends Anything = F, H extends Anything = G, I extends Anything = H, J extends Anything = I>(a: (...args: Args) => A, b?: Step<A, B>, c?: Step<B, C>, d?: Step<C, D>, e?: Step<D, E>, f?: Step<E, F>, g?: Step<F, G>, h?: Step<G, H>, i?: Step<H, I>, j?: Step<I, J>): (...args: Args) => Composed<J, Known<[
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
]>>;
type Step<Before, Out> = (data: DataOf<ToResult<Awaited<Before>>>) => Out;
type Known<Outs extends unknown[]> = {
    [Index in keyof Outs]: Spread<Outs[Index]>;
}[number];
type Spread<Out> = unknown extends Out ? never : FailureOf<ToResult<Awaited<Out>>> | (Out extends PromiseLike<unknown> ? Promise<never> : never);
type Composed<Last, Outs> = Settled<SuccessOf<ToResult<Awaited<Last>>> | FailureOf<Outs> | Failure<"UNEXPECTED_ERROR">, "the first step can throw before any promise exists", Outs>;
declare function gen<Body extends Steps>(body: () => Body): Body extends AsyncGenerator<infer Yielded, infer Out> ? Promise<ToResult<Awaited<Out>> | FailureOf<Yielded>> : Body extends Generator<infer Yielded, infer Out> ? Settled<ToResult<Awaited<Out>> | FailureOf<Yielded>, Body, Yielded | Out> : never;
declare function step<In extends ResultOrPromise>(result: In): Generator<Opaque<Exclude<In, {
    status: "success";
}>>, Opaque<DataOf<In>>, unknown>;
type Steps = Generator<ResultOrPromise, Anything> | AsyncGenerator<ResultOrPromise, Anything>;
declare function match<In extends ResultOrPromise, Out, OnError extends ((failure: FailureOf<In>) => unknown) | (ByCode<In, unknown> & {
    _?: (failure: Rest<In, Named>) => unknown;
}), Named extends PropertyKey = never>(result: In, handlers: {
    success: (data: DataOf<In>) => Out;
    error: {
        [Code in Named]: unknown;
    } & OnError & Exhaustive<OnError, CodeOf$1<In>>;
}): Settled<Out | Returned<OnError>, In>;
type Rest<In, Named extends PropertyKey> = WithCode<FailureOf<In>, Exclude<CodeOf$1<In>, Exclude<Keys<Record<Named, unknown>>, "_">>>;
type Exhaustive<OnError, Codes extends string> = OnError extends (...args: never) => unknown ? unknown : NoOtherCode<OnError, Codes | "_"> & (OnError extends {
    _: unknown;
} ? unknown : {
    [Code in Exclude<Codes, Handled<OnError>>]: "needs a handler, or add _";
});
declare function map<In extends ResultOrPromise, Out>(result: In, fn: (data: DataOf<In>) => Out): Settled<Ok<Awaited<Out>> | FailureOf<In>, In, Out>;
declare function andThen<In extends ResultOrPromise, Out extends ResultOrPromise>(result: In, fn: (data: DataOf<In>) => Out): Settled<Awaited<Out> | FailureOf<In>, In, Out>;
declare function mapError<In extends ResultOrPromise, Out extends Eventual<AnyFailure>>(result: In, fn: (failure: FailureOf<In>) => Out): Settled<SuccessOf<In> | Awaited<Out>, In, Out>;
declare function orElse<In extends ResultOrPromise, Handlers extends ((failure: FailureOf<In>) => ResultOrPromise) | ByCode<In, ResultOrPromise>>(result: In, handlers: Handlers & NoOtherCode<Handlers, CodeOf$1<In>>): Settled<SuccessOf<In> | Awaited<Returned<Handlers>> | Unhandled<In, Handlers>, In, Returned<Handlers>>;
declare function tap<In extends ResultOrPromise, Out>(result: In, fn: (data: DataOf<In>) => Out): Settled<Awaited<In>, In, Out>;
declare function tapError<In extends ResultOrPromise, Out>(result: In, fn: (failure: FailureOf<In>) => Out): Settled<Awaited<In>, In, Out>;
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
declare class ResultError extends Error {
    name: string;
    readonly code: string;
    readonly details: unknown;
    constructor(failure: Failure & {
        details?: unknown;
    });
}
declare function unwrap<In extends ResultOrPromise>(result: In): Settled<DataOf<In>, In>;
declare function unwrapOr<In extends ResultOrPromise, Fallback = DataOf<In>>(result: In, fallback: Fallback | DataOf<In>): Settled<DataOf<In> | Exclude<Fallback, DataOf<In>>, In>;
declare function schemaResult<S extends FromSchemaResultSuccess, E extends FromSchemaResultError>(success: S, error: E): UnionOf<[
    S,
    E
], "status">;
declare function schemaResultSuccess(): SuccessSchema<z.ZodNull>;
declare function schemaResultSuccess<Data extends Zod4Schema>(data: Data): SuccessSchema<Data>;
declare function schemaResultError<const Codes extends CodeList | CodeMap>(codes: Codes & Literal<Codes extends CodeList ? Codes[number] : keyof Codes>): ErrorSchema<Codes>;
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
type InferResultData<S extends AnyResultSchema> = Field<InferResult<S>, "data">;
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
type FromSchemaResultSuccess = Branch<"success">;
type FromSchemaResultError = Branch<"error">;
type Unchecked = z.core.$ZodLooseShape[string];
type ObjectOf<Shape extends Record<string, Unchecked>> = z.ZodObject<Shape>;
type UnionOf<Options extends NonEmpty<Unchecked>, Key extends string> = ReturnType<typeof union<Options, Key>>;
type NonEmpty<Item> = [
    Item,
    ...Item[]
];
declare function union<Options extends NonEmpty<Unchecked>, Key extends string>(key: Key, options: Options): z.ZodDiscriminatedUnion<Options, Key>;
type CodeList = readonly string[];
type CodeMap = {
    readonly [code: string]: Zod4Schema | null;
};
type Literal<Code> = [
    Code
] extends [
    never
] ? "needs at least one code" : string extends Code ? "needs literal codes: write them inline, or declare them as const" : unknown;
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
type StateSchema<Status extends string> = ObjectOf<{
    status: z.ZodLiteral<Status>;
}>;
type ErrorSchema<Codes> = Codes extends CodeList ? ObjectOf<ErrorShape<z.ZodEnum<{
    [Code in Codes[number]]: Code;
}>>> : UnionOf<NonEmpty<Variant<Codes, keyof Codes>>, "code">;
type ErrorShape<Code> = {
    status: z.ZodLiteral<"error">;
    code: Code;
    message: z.ZodString;
};
type Variant<Codes, Code extends keyof Codes> = Code extends string | number ? Codes[Code] extends null ? ObjectOf<ErrorShape<z.ZodLiteral<`${Code}`>>> : ObjectOf<ErrorShape<z.ZodLiteral<`${Code}`>> & {
    details: Codes[Code];
}> : never;
type Field<T, Key extends string> = T extends {
    [K in Key]: infer Value;
} ? Value : never;
type CodeOf<S> = Field<z.output<S>, "code"> & string;
type VariantOf<E> = E extends {
    options: (infer V)[];
} ? V : E;
type DataSchemaOf<S> = S extends {
    shape: {
        data: infer Data;
    };
} ? Data extends {
    type: "optional";
    unwrap(): infer Inner;
} ? Inner : Data : never;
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
declare function parseResult<S extends ResultSchema>(schema: S, value: unknown): z.output<S> | Invalid<"INVALID_RESULT">;
declare function parseResultAsync<S extends ResultSchema>(schema: S, value: unknown): Promise<z.output<S> | Invalid<"INVALID_RESULT">>;
declare function parseInput<S extends Schema>(schema: S, value: unknown): {
    status: "success";
    data: z.output<S>;
} | Invalid<"INVALID_INPUT">;
type FunctionFailure = Invalid<"INVALID_INPUT"> | Invalid<"INVALID_RESULT"> | Failure<"UNEXPECTED_ERROR">;
type Flat<Union> = Union extends unknown ? {
    [K in keyof Union]: Union[K];
} : never;
declare function resultFunction<R extends ResultSchema, I extends Schema = never>(options: {
    input?: I | Schema | undefined;
    result: R;
    onThrow?: ((cause: unknown) => unknown) | undefined;
}, handler: (input: [
    I
] extends [
    never
] ? undefined : z.output<I>) => z.output<R> | Promise<z.output<R>> | PromiseLike<z.output<R>>): (...input: [
    I
] extends [
    never
] ? [
] : undefined extends z.input<I> ? [
    input?: z.input<I>
] : [
    input: z.input<I>
]) => Promise<z.output<R> | Flat<FunctionFailure>>;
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
    unwrapOr };
