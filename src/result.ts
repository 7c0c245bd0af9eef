import type { Successes } from "./internal/generic-unions";
import { misuse } from "./internal/usage-error";
import { isObject } from "./internal/values";

// Causes are kept beside their failures, out of any serialiser's reach.
const causes = new WeakMap<object, Kept>();

// Each failure that stands for the same throw shares one.
type Kept = { cause: unknown; isReported?: true };

// Taking the object out of a tuple makes editors show its shape, and not this alias.
/** A result that holds data. */
export type Success<Data = unknown> = [{ status: "success"; data: Data }][0];

/** A result that says what went wrong; it has `details` only when `Details` is given. */
export type Failure<Code extends string = string, Details = never> = [Details] extends [never]
  ? { status: "error"; code: Code; message: string }
  : { status: "error"; code: Code; message: string; details: Details };

/** A success or a failure, such as `Result<User, Failure<"NOT_FOUND">>`. */
export type Result<Data = unknown, Error extends Failure = Failure> = Success<Data> | Error;

/**
 * Makes a success; with no argument its `data` is `null`.
 *
 * @example
 * ok(1); // { status: "success", data: 1 }
 */
export function ok(): Success<null>;
export function ok<Data>(data: Data): Success<Data>;
export function ok(...args: unknown[]): Success {
  return { status: "success", data: args.length ? args[0] : null };
}

/**
 * Makes a failure, whose message defaults to its code.
 *
 * @example
 * err("NOT_FOUND"); // { status: "error", code: "NOT_FOUND", message: "NOT_FOUND" }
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
    throw misuse("err", "a string as the code", code, 'write err("CODE", message)');
  }
  if (typeof message !== "string") {
    throw misuse("err", "a string as the message", message, "details are the third argument");
  }
  return details === undefined
    ? { status: "error", code, message }
    : { status: "error", code, message, details };
}

/**
 * Narrows a result to its success.
 *
 * @example
 * results.filter(isSuccess).map((result) => result.data);
 */
export function isSuccess<R extends { status: string }>(result: R): result is Successes<R> {
  return statusOf("isSuccess", result) === "success";
}

/**
 * Narrows a result to its failures.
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
 * Tells whether any value has the shape of a result, without checking its data or details.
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
 * Gives what was thrown, or the Zod error, behind a failure that this library made.
 *
 * @example
 * getCause(parseInput(z.string(), 1)); // ZodError
 */
export function getCause(failure: Result): unknown {
  return statusOf("getCause", failure) === "error" ? causes.get(failure)?.cause : undefined;
}

/** Refuses anything that is neither a success nor a failure, and so would pass for a failure. */
export function assertResult(
  caller: string,
  value: unknown,
  expected = "a result",
): asserts value is Result {
  const status = (value as Result | undefined)?.status;
  if (status !== "success" && status !== "error") {
    throw misuse(caller, expected, value, "use ok() or err()");
  }
}

/** The status of a result, or of a state such as `{ status: "idle" }`. */
export function statusOf(caller: string, state: { status: string }): string {
  if (typeof state?.status === "string") return state.status;
  throw misuse(caller, "a result", state, "await a promise, and test other values with isResult");
}

/** Gives a failure a cause unless it has one, on a copy because the original may be shared. */
export function withCause<F extends Result>(failure: F, cause: unknown): F {
  return keeping(failure, cause === undefined ? undefined : { cause });
}

/** Does the same with the cause of the failure whose place it takes. */
export function withCauseOf<F extends Result>(failure: F, former: unknown): F {
  return keeping(failure, causes.get(former as object));
}

/** The failure for a throw. Its message is fixed, because an error's text may hold secrets. */
export function unexpected(cause: unknown): Failure<"UNEXPECTED_ERROR"> {
  return keeping(err("UNEXPECTED_ERROR", "Unexpected error"), { cause });
}

/** Hands `onThrow` the throw behind an `UNEXPECTED_ERROR`, unless some call has done so before. */
export function reportThrow(value: unknown, onThrow?: (cause: unknown) => unknown): unknown {
  const kept = isObject<"code">(value) && value.code === "UNEXPECTED_ERROR" && causes.get(value);
  if (!kept || kept.isReported) return undefined;
  kept.isReported = true;
  return (onThrow ?? console.error)(kept.cause);
}

function keeping<F extends Result>(failure: F, kept: Kept | undefined): F {
  if (!kept || failure.status !== "error" || causes.has(failure)) return failure;
  const copy = { ...failure };
  causes.set(copy, kept);
  return copy;
}
