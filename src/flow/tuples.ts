import { type MaybePromise, type SyncOrAsync, whenReady } from "../internal/promises";
import { assertResult, type Result, statusOf } from "../result";
import type { DataOf, FailureOf, ResultOrPromise } from "./types";

// Turning a result into a pair that you can destructure.

/** A result, or one of the two states that a user interface is in before it has one. */
export type ResultState<R extends Result = Result> = R | { status: "idle" } | { status: "pending" };

/**
 * Returns `[failure, null]` or `[null, data]`. Testing the first narrows the second.
 *
 * @example
 * const [error, user] = toTuple(findUser(id));
 * if (error) return error;
 */
export function toTuple<In extends ResultOrPromise>(
  result: In,
): SyncOrAsync<[error: FailureOf<In>, data: null] | [error: null, data: DataOf<In>], In>;
export function toTuple(pending: MaybePromise<Result>): MaybePromise<unknown[]> {
  return whenReady(pending, (result) => {
    assertResult("toTuple", result);
    return result.status === "success" ? [null, result.data] : [result, null];
  });
}

/**
 * Returns `[status, payload]` for a result or a UI state. Testing the status narrows the payload to
 * the data, the failure or `null`.
 *
 * @example
 * const [status, payload] = toStatusTuple(state);
 * if (status === "error") return payload.message;
 */
export function toStatusTuple<In extends ResultOrPromise | MaybePromise<ResultState>>(
  state: In,
): SyncOrAsync<StatusTuple<Awaited<In>>, In>;
export function toStatusTuple(pending: MaybePromise<ResultState>): MaybePromise<unknown[]> {
  return whenReady(pending, (state) => {
    const status = statusOf("toStatusTuple", state);
    if (state.status === "success") return [status, state.data];
    return [status, state.status === "error" ? state : null];
  });
}

type StatusTuple<State> = State extends { status: "success"; data: infer Data }
  ? [status: "success", payload: Data]
  : State extends { status: infer Status }
    ? [status: Status, payload: Status extends "error" ? State : null]
    : never;
