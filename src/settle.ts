/** A value, or a promise of one. */
export type Eventual<T> = T | PromiseLike<T>;

/**
 * The one sync-or-async decision in types: a promise when `First` is surely one, either when
 * `First` or `Later` may be one, and otherwise a plain value.
 */
export type Settled<Out, First, Later = never> = [Timing<First>] extends ["async"]
  ? Promise<Awaited<Opaque<Out>>>
  : "async" extends Timing<First> | Timing<Later>
    ? Opaque<Out> | Promise<Awaited<Opaque<Out>>>
    : Opaque<Out>;

/** The same type, but what a caller expects cannot widen the codes of the arguments through it. */
export type Opaque<T> = [T] extends [infer Same] ? Same : never;

// `any`, as from `JSON.parse`, counts as sync: it would otherwise match both branches.
type Timing<T> = 0 extends 1 & T ? "sync" : T extends PromiseLike<unknown> ? "async" : "sync";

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

/** The async half of `after`, for hot paths: a closure would cost their sync calls too. */
export function later<Value, Extra, Out>(
  promise: PromiseLike<Value>,
  next: (value: Value, extra: Extra) => Eventual<Out>,
  extra: Extra,
): Promise<Out> {
  return Promise.resolve(promise).then((value) => next(value, extra));
}
