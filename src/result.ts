import type { Successes } from "./internal/filter-types";
import { usageError } from "./internal/usage-errors";
import { isObject } from "./internal/values";

// Results as plain values: making them, telling them apart, and finding the cause of a failure.

/** A cause is kept outside its failure, so that no serialiser can send it anywhere. */
export const causes: WeakMap<object, StoredCause> = new WeakMap();

/** A box, so that a cause of `undefined` can be stored. The copies of a failure share one. */
export type StoredCause = { cause: unknown };

/** The `Response` behind each result, which is kept outside it too. `null` says that none came. */
export const responses: WeakMap<object, object | null> = /* @__PURE__ */ new WeakMap();

// Taking the object out of a tuple makes editors show its shape, and not this alias.
/** A result that holds data. */
export type Success<Data = unknown> = [{ status: "success"; data: Data }][0];

/** A result that says what went wrong. It has `details` only if you give a `Details` type. */
export type Failure<Code extends string = string, Details = never> = [Details] extends [never]
  ? { status: "error"; code: Code; message: string }
  : { status: "error"; code: Code; message: string; details: Details };

/** A success or a failure, such as `Result<User, Failure<"NOT_FOUND">>`. */
export type Result<Data = unknown, Error extends Failure = Failure> = Success<Data> | Error;

/**
 * Makes a success. Without an argument, its `data` is `null`.
 *
 * @lint no-nested-result
 * @example
 * ok(1); // { status: "success", data: 1 }
 */
export function ok(): Success<null>;
export function ok<Data>(data: Data): Success<Data>;
export function ok(...args: unknown[]): Success {
  return { status: "success", data: args.length ? args[0] : null };
}

/**
 * Makes a failure from a code, a message and optional details. The message defaults to the code.
 *
 * @example
 * err("NOT_FOUND"); // { status: "error", code: "NOT_FOUND", message: "NOT_FOUND" }
 * err("SOLD_OUT", "Only two are left", { left: 2 });
 */
export function err<Code extends string>(code: Code, message?: string): Failure<Code>;
export function err<Code extends string, Details>(
  code: Code,
  message: string | undefined,
  details: Details,
): { status: "error"; code: Code; message: string; details: Details };
export function err(
  code: string,
  message = code,
  details?: unknown,
): Failure | Failure<string, unknown> {
  if (typeof code !== "string") {
    throw usageError("err", "a string as the code", code, 'write err("CODE", message)');
  }
  if (typeof message !== "string") {
    throw usageError("err", "a string as the message", message, "details are the third argument");
  }
  return details === undefined
    ? { status: "error", code, message }
    : { status: "error", code, message, details };
}

/**
 * Tells whether a result is a success, and narrows its type.
 *
 * @example
 * results.filter(isSuccess).map((result) => result.data);
 */
export function isSuccess<R extends { status: string }>(result: R): result is Successes<R> {
  return statusOf("isSuccess", result) === "success";
}

/**
 * Tells whether a result is a failure, and narrows its type.
 *
 * @example
 * results.filter(isError).map((failure) => failure.code);
 */
export function isError<R extends { status: string }>(
  result: R,
): result is Extract<R, { status: "error" }> {
  return statusOf("isError", result) === "error";
}

/**
 * Tells whether any value has the shape of a result. It does not check the data or the details.
 *
 * @example
 * isResult({ status: "error" }); // false: no code and no message
 */
export function isResult(value: unknown): value is Result {
  if (!isObject<"status" | "code" | "message">(value)) return false;
  const { status, code, message } = value;
  if (status === "success") return "data" in value;
  return status === "error" && typeof code === "string" && typeof message === "string";
}

/**
 * Returns the thrown error, or the Zod error, behind a failure that this library made. For any
 * other result, and for a copy that you made, it returns `undefined`.
 *
 * @example
 * getCause(await api.json(User, "/users/1")); // For INVALID_RESULT, the ZodError
 */
export function getCause(failure: Result): unknown {
  return statusOf("getCause", failure) === "error" ? causes.get(failure)?.cause : undefined;
}

/** Throws unless the value is a success or a failure. Anything else would be taken for a failure. */
export function assertResult(
  caller: string,
  value: unknown,
  expected = "a result",
): asserts value is Result {
  const status = (value as Result | undefined)?.status;
  if (status !== "success" && status !== "error") {
    throw usageError(caller, expected, value, "use ok() or err()");
  }
}

/** The status of a result, or of a state such as `{ status: "idle" }`. Throws if there is none. */
export function statusOf(caller: string, state: { status: string }): string {
  if (typeof state?.status === "string") return state.status;
  throw usageError(
    caller,
    "a result",
    state,
    "await a promise, and test other values with isResult",
  );
}

/** Returns the failure with this cause, unless it has one already. */
export function withCause<F extends Result>(failure: F, cause: unknown): F {
  return cause === undefined ? failure : withCauseAndResponse(failure, { cause });
}

/** Returns the failure with the cause and the response of the one that it replaces, where it has none. */
export function withCauseOf<F extends Result>(failure: F, replaced: unknown): F {
  if (failure.status !== "error") return failure;
  return withCauseAndResponse(
    failure,
    causes.get(replaced as object),
    responses.get(replaced as object),
  );
}

function withCauseAndResponse<F extends Result>(
  failure: F,
  cause: StoredCause | undefined,
  response?: object | null,
): F {
  const gainsCause = cause && !causes.has(failure);
  const gainsResponse = response && !responses.has(failure);
  if (failure.status !== "error" || !(gainsCause || gainsResponse)) return failure;

  // They go on a copy, because the user may return the same failure object from many calls.
  const copy = { ...failure };
  const keptCause = gainsCause ? cause : causes.get(failure);
  const keptResponse = gainsResponse ? response : responses.get(failure);
  if (keptCause) causes.set(copy, keptCause);
  if (keptResponse !== undefined) responses.set(copy, keptResponse);
  return copy;
}
