import { after, type Eventual, type Settled } from "../internal/promises";
import { assertResult, type Result, statusOf } from "../result";
import type { DataOf, FailureOf, ResultOrPromise } from "./types";

/** A result, or the two states that a user interface is in before it has one. */
export type ResultState<R extends Result = Result> = R | { status: "idle" } | { status: "pending" };

/**
 * Gives `[failure, null]` or `[null, data]`, which narrows after destructuring.
 *
 * @example
 * const [error, user] = toTuple(findUser(id));
 * if (error) return error;
 */
export function toTuple<In extends ResultOrPromise>(
  result: In,
): Settled<[error: FailureOf<In>, data: null] | [error: null, data: DataOf<In>], In>;
export function toTuple(result: Eventual<Result>): Eventual<unknown[]> {
  return after(result, (now) => {
    assertResult("toTuple", now);
    return now.status === "success" ? [null, now.data] : [now, null];
  });
}

/**
 * Gives the status of a result or a state with its payload, which narrows after destructuring.
 *
 * @example
 * const [status, payload] = toStatusTuple(state);
 * if (status === "error") return payload.message;
 */
export function toStatusTuple<In extends ResultOrPromise | Eventual<ResultState>>(
  state: In,
): Settled<StatusTuple<Awaited<In>>, In>;
export function toStatusTuple(state: Eventual<ResultState>): Eventual<unknown[]> {
  return after(state, (now) => {
    const status = statusOf("toStatusTuple", now);
    if (now.status === "success") return [status, now.data];
    return [status, now.status === "error" ? now : null];
  });
}

type StatusTuple<State> = State extends { status: "success"; data: infer Data }
  ? [status: "success", payload: Data]
  : State extends { status: infer Status }
    ? [status: Status, payload: Status extends "error" ? State : null]
    : never;
