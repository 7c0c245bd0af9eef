import type { Result } from "../result";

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
export function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === "function";
}

/** Calls `next` with the value: at once, or in a real promise when a thenable has delivered it. */
export function after<Value>(
  value: Value | PromiseLike<Value>,
  next: (value: Value) => unknown,
  onReject?: (cause: unknown) => unknown,
): unknown {
  return isPromise(value) ? Promise.resolve(value).then(next, onReject) : next(value);
}

/** The async half of `after`, for hot paths: a closure would cost their sync calls too. */
export function later<Value, Extra>(
  promise: PromiseLike<Value>,
  next: (value: Value, extra: Extra) => unknown,
  extra: Extra,
): unknown {
  return Promise.resolve(promise).then((value) => next(value, extra));
}

/** Picks a result's branch, and refuses anything else, which would pass for a failure. */
export function succeeded(result: Result): result is Extract<Result, { status: "success" }> {
  if (result?.status === "success") return true;
  if (result?.status === "error") return false;
  throw new TypeError("Expected a result: use ok() or err()");
}
