import type { Having, Successes } from "./generic-unions";
import type { Opaque } from "./types";

export type Eventual<T> = T | PromiseLike<T>;

/**
 * The one sync-or-async decision in types: a promise when `First` is surely one, either when
 * `First` or `Later` may be one, and otherwise a plain value.
 */
export type Settled<Out, First, Later = never> =
  MayWait<First> extends true
    ? MustWait<First> extends true
      ? Promise<Awaited<Opaque<Out>>>
      : Opaque<Out> | Promise<Awaited<Opaque<Out>>>
    : MayWait<Later> extends true
      ? Opaque<Out> | Promise<Awaited<Opaque<Out>>>
      : Opaque<Out>;

/** A union, with what its promises give. */
export type AndPromised<T> = MayWait<T> extends true ? T | ValueOf<Promises<T>> : T;

/** Adds nothing to a return type, but lets what the caller expects reach the types in `Shape`. */
export type Expecting<Shape, First> = MayWait<First> extends boolean ? never : Eventual<Shape>;

type Promises<T> = Having<T, PromiseLike<unknown>, "promise">;
type ValueOf<P> = P extends PromiseLike<infer Value> ? Value : never;
type MayWait<T> = IsSome<Promises<T>>;

// The first test only answers sooner, where `T` holds a type parameter.
type MustWait<T> =
  IsSome<Successes<T>> extends true ? false : [T] extends [PromiseLike<unknown>] ? true : false;

// `any`, as from `JSON.parse`, counts as sync.
type IsSome<T> = [T] extends [never] ? false : 0 extends 1 & T ? false : true;

/** The one sync-or-async decision in code. */
export function isPromise<Value>(value: Eventual<Value>): value is PromiseLike<Value> {
  return typeof (value as PromiseLike<Value> | undefined)?.then === "function";
}

/** Calls `next` with the value: at once, or in a real promise when a thenable has delivered it. */
export function after<Value, Out>(
  value: Eventual<Value>,
  next: (value: Value) => Eventual<Out>,
  onReject?: (cause: unknown) => Eventual<Out>,
): Eventual<Out> {
  return isPromise(value) ? Promise.resolve(value).then(next, onReject) : next(value);
}

/** Gives what `work` does, or else what `recover` makes of its throw or its rejection. */
export function recovering<Value, Recovered>(
  work: () => Eventual<Value>,
  recover: (cause: unknown) => Eventual<Recovered>,
): Eventual<Value | Recovered> {
  try {
    return after<Value, Value | Recovered>(work(), (value) => value, recover);
  } catch (cause) {
    return recover(cause);
  }
}

/** The async half of `after`, for hot paths: a closure would cost their sync calls too. */
export function later<Value, Extra, Out>(
  promise: PromiseLike<Value>,
  next: (value: Value, extra: Extra) => Eventual<Out>,
  extra: Extra,
): Promise<Out> {
  return Promise.resolve(promise).then((value) => next(value, extra));
}
