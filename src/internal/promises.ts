import type { GenericExtract, Successes } from "./filter-types";
import type { NoWidening } from "./inference-types";

// Helpers for code that stays sync for plain values, and becomes async only when it meets a promise.

export type MaybePromise<T> = T | PromiseLike<T>;

export function isPromise<Value>(value: MaybePromise<Value>): value is PromiseLike<Value> {
  return typeof (value as PromiseLike<Value> | undefined)?.then === "function";
}

/** Like `.then`, but for a plain value it calls `next` at once and makes no promise. */
export function whenReady<Value, Out>(
  value: MaybePromise<Value>,
  next: (value: Value) => MaybePromise<Out>,
  onReject?: (cause: unknown) => MaybePromise<Out>,
): MaybePromise<Out> {
  return isPromise(value) ? Promise.resolve(value).then(next, onReject) : next(value);
}

/** Returns what `work` does. If that throws or rejects, it returns what `recover` does. */
export function tryCatch<Value, Recovered>(
  work: () => MaybePromise<Value>,
  recover: (cause: unknown) => MaybePromise<Recovered>,
): MaybePromise<Value | Recovered> {
  try {
    return whenReady<Value, Value | Recovered>(work(), (value) => value, recover);
  } catch (cause) {
    return recover(cause);
  }
}

/**
 * `promise.then((value) => next(value, extra))`. A hot function calls this instead, because a closure
 * in its own body would also slow down its sync calls.
 */
export function thenCall<Value, Extra, Out>(
  promise: PromiseLike<Value>,
  next: (value: Value, extra: Extra) => MaybePromise<Out>,
  extra: Extra,
): Promise<Out> {
  return Promise.resolve(promise).then((value) => next(value, extra));
}

/**
 * The return type of such a function. It is a promise of `Out` if `First` is always a promise. It is
 * either if `First`, or a later step that may be skipped, can be one. Otherwise it is plain `Out`.
 */
export type SyncOrAsync<Out, First, Later = never> =
  HasPromise<First> extends true
    ? IsAlwaysPromise<First> extends true
      ? Promise<Awaited<NoWidening<Out>>>
      : NoWidening<Out> | Promise<Awaited<NoWidening<Out>>>
    : HasPromise<Later> extends true
      ? NoWidening<Out> | Promise<Awaited<NoWidening<Out>>>
      : NoWidening<Out>;

/** A union, plus the values that its promises resolve to. */
export type WithResolved<T> = HasPromise<T> extends true ? T | ResolvedValue<PromisesIn<T>> : T;

/**
 * Always `never`, so it adds nothing to a return type. But inference also reads the branch that is not
 * taken, which lets a caller's annotation infer the type parameters in `Shape`.
 */
export type InferenceHint<Shape, First> =
  HasPromise<First> extends boolean ? never : MaybePromise<Shape>;

type PromisesIn<T> = GenericExtract<T, PromiseLike<unknown>, "promise">;
type ResolvedValue<P> = P extends PromiseLike<infer Value> ? Value : never;
type HasPromise<T> = HasMembers<PromisesIn<T>>;

// The first test changes no answer. It only gives one sooner where `T` holds a type parameter.
type IsAlwaysPromise<T> =
  HasMembers<Successes<T>> extends true ? false : [T] extends [PromiseLike<unknown>] ? true : false;

// `any`, as from `JSON.parse`, counts as having none, so it is typed as sync.
type HasMembers<T> = [T] extends [never] ? false : 0 extends 1 & T ? false : true;
