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
declare function isResult(value: unknown): value is Result;
declare function getCause(failure: Result): unknown;
type NoWidening<T> = T extends unknown ? [
    T
][T extends unknown ? 0 : never] : never;
type MaybePromise<T> = T | PromiseLike<T>;
type SyncOrAsync<Out, First, Later = never> = HasPromise<First> extends true ? IsAlwaysPromise<First> extends true ? Promise<Awaited<NoWidening<Out>>> : NoWidening<Out> | Promise<Awaited<NoWidening<Out>>> : HasPromise<Later> extends true ? NoWidening<Out> | Promise<Awaited<NoWidening<Out>>> : NoWidening<Out>;
type WithResolved<T> = HasPromise<T> extends true ? T | ResolvedValue<PromisesIn<T>> : T;
type InferenceHint<Shape, First> = HasPromise<First> extends boolean ? never : MaybePromise<Shape>;
type PromisesIn<T> = GenericExtract<T, PromiseLike<unknown>, "promise">;
type ResolvedValue<P> = P extends PromiseLike<infer Value> ? Value : never;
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
type StringOrNumber = string | number;
type StringKeys<ByCode> = `${keyof ByCode & StringOrNumber}`;
type AnyFailure = Failure<"" | (string & {})>;
type ResultOrPromise = MaybePromise<Success | AnyFailure>;
type ResultFromCallback<Expected> = MaybePromise<Success<Expected | AnyValue> | AnyFailure>;
type AnyValue = NonNullable<unknown> | null | undefined;
type AnyReturn<Expected = never> = ResultFromCallback<Expected> | AnyValue | void;
type Resolved<In> = Exclude<WithResolved<In>, PromiseLike<unknown>>;
type SuccessOf<In> = Successes<WithResolved<In>>;
type FailureOf<In> = Extract<WithResolved<In>, {
    status: "error";
}>;
type DataOf<In> = DataField<SuccessOf<In>>;
type ErrorCodeOf<In> = CodeField<FailureOf<In>>;
type DataField<R> = R extends {
    status: "success";
    data: infer D;
} ? D : never;
type CodeField<F> = F extends {
    code: infer C extends string;
} ? C : never;
type ToResult<T> = JoinResults<Extract<T, Success | Failure>, GenericExclude<T, Success | Failure>>;
type JoinResults<Results, Plain> = 0 extends 1 & Plain ? Ok<Plain> : Results | Ok<Plain>;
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
type HandledCodes<Handlers> = StringKeys<{
    [Key in keyof Handlers as Handlers extends Record<Key, (...args: never) => unknown> ? Key : never]: Key;
}>;
type HandlerReturn<Handlers> = Handlers extends (...args: never) => infer Out ? Out : Handlers[keyof Handlers] extends infer Handler ? Handler extends (...args: never) => infer Out ? Out : never : never;
type ByCode<In, Out> = {
    [Code in ErrorCodeOf<In>]?: (failure: WithCode<FailureOf<In>, Code>) => Out;
};
type NoOtherCode<Handlers, Codes> = {
    [Code in Exclude<StringKeys<Handlers>, `${Codes & string}`>]: "is not one of this result's codes";
};
type GenericExclude<Union, Shape> = Unbox<(Union extends Shape ? Union : Box<Union, "other">) & {
    status: "other";
}, Exclude<Union, Shape>>;
declare function attempt<Work extends (() => unknown) | PromiseLike<unknown>, Caught extends MaybePromise<AnyFailure> = Failure<"UNEXPECTED_ERROR">>(work: Work, onThrow?: (cause: unknown) => Caught): SyncOrAsync<Ok<Awaited<OutputOf<Work>>> | Resolved<Caught>, Work, OutputOf<Work> | Caught>;
type OutputOf<Work> = Work extends () => infer Out ? Out : Work;
declare function all<In extends MaybePromise<ResultList | {
    readonly [key: string]: ResultOrPromise;
}>>(results: In): Collected<Ok<AllData<Awaited<In>>> | FailureOf<MemberOf<Awaited<In>>>, In>;
declare function partition<In extends MaybePromise<ResultList>>(results: In): Collected<{
    data: DataOf<MemberOf<Awaited<In>>>[];
    errors: FailureOf<MemberOf<Awaited<In>>>[];
}, In>;
type ResultList = InferredAsTuple<readonly ResultOrPromise[]>;
type InferredAsTuple<List> = readonly [
] | List;
type MemberOf<Group> = Group extends readonly unknown[] ? Group[number] : Group[keyof Group];
type AllData<Group> = {
    -readonly [Key in keyof Group]: DataOf<Group[Key]>;
} & {};
type Collected<Out, In> = SyncOrAsync<Out, [
    RequiredPromiseKey<In>
] extends [
    never
] ? In : Promise<unknown>, MemberOf<Awaited<In>>>;
type RequiredPromiseKey<Group> = keyof {
    [Key in keyof Group as Group extends Record<Key, PromiseLike<unknown>> ? Partial<Record<Key, unknown>> extends Record<Key, unknown> ? never : Key : never]: Key;
};
declare function compose<Args extends unknown[], A extends AnyReturn, B extends AnyReturn = A, C extends AnyReturn = B, D extends AnyReturn = C, E extends AnyReturn = D, F extends AnyReturn = E, G extends AnyReturn = F, H extends AnyReturn = G, I extends AnyReturn = H, J extends AnyReturn = I>(a: (...args: Args) => A, b?: NextStep<A, B>, c?: NextStep<B, C>, d?: NextStep<C, D>, e?: NextStep<D, E>, f?: NextStep<E, F>, g?: NextStep<F, G>, h?: NextStep<G, H>, i?: NextStep<H, I>, j?: NextStep<I, J>): (...args: Args) => Uninferred<Composed<J, EffectsOfAll<[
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
type NextStep<Before, Out> = (data: DataOf<ToResult<Awaited<Before>>>) => Out;
type EffectsOfAll<Outs extends unknown[]> = {
    [Index in keyof Outs]: EffectsOf<Outs[Index]>;
}[number];
type EffectsOf<Out> = unknown extends Out ? never : FailureOf<ToResult<Awaited<Out>>> | (Out extends PromiseLike<unknown> ? Promise<never> : never);
type Composed<Last, Outs> = SyncOrAsync<SuccessOf<ToResult<Awaited<Last>>> | FailureOf<Outs> | Failure<"UNEXPECTED_ERROR">, "the first step can throw before any promise exists", Outs>;
type Uninferred<T> = [
    T
] extends [
    infer Same extends T
] ? Same : never;
declare function gen<Body extends StepGenerator<Expected>, Expected = never>(body: () => Body): GeneratorResult<Body> | InferenceHint<Success<Expected>, Body>;
declare function step<In extends ResultOrPromise>(result: In): Generator<NoWidening<Exclude<In, {
    status: "success";
}>>, NoWidening<DataOf<In>>, unknown>;
type GeneratorResult<Body> = Body extends AsyncGenerator<infer Yielded, infer Out> ? Promise<ToResult<Resolved<Out>> | FailureOf<Yielded>> : Body extends Generator<infer Yielded, infer Out> ? SyncOrAsync<ToResult<Resolved<Out>> | FailureOf<Yielded>, Body, Yielded | Out> : never;
type StepGenerator<Expected = never> = Generator<ResultOrPromise, AnyReturn<Expected>, unknown> | AsyncGenerator<ResultOrPromise, AnyReturn<Expected>, unknown>;
declare function match<In extends ResultOrPromise, Out, OnError extends ((failure: FailureOf<In>) => unknown) | (ByCode<In, unknown> & {
    _?: (failure: OtherFailures<In, Named>) => unknown;
}), Named extends PropertyKey = never>(result: In, handlers: {
    success: (data: DataOf<In>) => Out;
    error: {
        [Code in Named]: unknown;
    } & OnError & Exhaustive<OnError, ErrorCodeOf<In>>;
}): SyncOrAsync<Out | HandlerReturn<OnError>, In>;
type OtherFailures<In, Named extends PropertyKey> = WithCode<FailureOf<In>, Exclude<ErrorCodeOf<In>, Exclude<StringKeys<Record<Named, unknown>>, "_">>>;
type Exhaustive<OnError, Codes extends string> = OnError extends (...args: never) => unknown ? unknown : NoOtherCode<OnError, Codes | "_"> & (OnError extends {
    _: unknown;
} ? unknown : {
    [Code in Exclude<Codes, HandledCodes<OnError>>]: "needs a handler, or add _";
});
declare function withRollback<Out extends ResultOrPromise>(work: (rollBackOnError: RollBackOnError) => Out): SyncOrAsync<Resolved<Out>, Out>;
type RollBackOnError = <In extends ResultOrPromise, Args extends unknown[] = never, Out extends ResultOrPromise = never>(callbackOrResult: In | ((...args: Args) => Out)) => [
    Args
] extends [
    never
] ? SyncOrAsync<Resolved<In>, In> : (...args: Args) => NoWidening<Out>;
declare function map<In extends ResultOrPromise, Out>(result: In, fn: (data: DataOf<In>) => Out): SyncOrAsync<Ok<Awaited<Out>> | FailureOf<In>, In, Out> | InferenceHint<Success<Out>, In>;
declare function andThen<In extends ResultOrPromise, Out extends ResultFromCallback<Expected>, Expected = never>(result: In, fn: (data: DataOf<In>) => Out): SyncOrAsync<Resolved<Out> | FailureOf<In>, In, Out> | InferenceHint<Success<Expected>, In>;
declare function mapError<In extends ResultOrPromise, Out extends MaybePromise<AnyFailure>>(result: In, fn: (failure: FailureOf<In>) => Out): SyncOrAsync<SuccessOf<In> | Resolved<Out>, In, Out>;
declare function orElse<In extends ResultOrPromise, Handlers extends ((failure: FailureOf<In>) => ResultOrPromise) | ByCode<In, ResultOrPromise>>(result: In, handlers: Handlers & NoOtherCode<Handlers, ErrorCodeOf<In>>): SyncOrAsync<SuccessOf<In> | Resolved<HandlerReturn<Handlers>> | Unhandled<In, Handlers>, In, HandlerReturn<Handlers>>;
declare function tap<In extends ResultOrPromise, Out>(result: In, fn: (data: DataOf<In>) => Out): SyncOrAsync<Resolved<In>, In, Out>;
declare function tapError<In extends ResultOrPromise, Out>(result: In, fn: (failure: FailureOf<In>) => Out): SyncOrAsync<Resolved<In>, In, Out>;
type Unhandled<In, Handlers> = Handlers extends (...args: never) => unknown ? never : WithCode<FailureOf<In>, Exclude<ErrorCodeOf<In>, HandledCodes<Handlers>>>;
type ResultState<R extends Result = Result> = R | {
    status: "idle";
} | {
    status: "pending";
};
declare function toTuple<In extends ResultOrPromise>(result: In): SyncOrAsync<[
    error: FailureOf<In>,
    data: null
] | [
    error: null,
    data: DataOf<In>
], In>;
declare function toStatusTuple<In extends ResultOrPromise | MaybePromise<ResultState>>(state: In): SyncOrAsync<StatusTuple<Awaited<In>>, In>;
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
declare function unwrap<In extends ResultOrPromise>(result: In): SyncOrAsync<DataOf<In>, In>;
declare function unwrapOr<In extends ResultOrPromise, Fallback = DataOf<In>>(result: In, fallback: Fallback | DataOf<In>): SyncOrAsync<DataOf<In> | Exclude<Fallback, DataOf<In>>, In>;
export {
    type Failure,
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
    isError,
    isResult,
    isSuccess,
    map,
    mapError,
    match,
    ok,
    orElse,
    partition,
    step,
    tap,
    tapError,
    toStatusTuple,
    toTuple,
    unwrap,
    unwrapOr,
    withRollback };
