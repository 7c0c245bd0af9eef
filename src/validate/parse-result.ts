import type * as z from "zod";
import type { ErrorMap, Schema } from "../inspect/definition";
import { assertOptions, assertSchema } from "../internal/usage-errors";
import { ok, type Result } from "../result";
import { asyncSchemaError, type Invalid, type ResultSchema, requireParsedResult } from "./issues";
import { type Outcome, outcomeToFailure, type RunOptions } from "./outcome";
import { runSync, runWaiting } from "./run-schema";

// The public functions that check an unknown value against a schema, and return a result.

type ParseOptions = {
  /** Zod's per-call error map, to change the messages of the issues. */
  error?: ErrorMap | undefined;
};

/**
 * Checks an unknown value against a result schema. It returns that result, or `INVALID_RESULT` if
 * the value does not match.
 *
 * @example
 * parseResult(UserResult, { status: "success", data: { name: 1 } });
 * // { status: "error", code: "INVALID_RESULT", message: "data.name: Invalid input: ...", details }
 */
export function parseResult<S extends ResultSchema>(
  schema: S,
  value: unknown,
  options?: ParseOptions,
): z.output<S> | Invalid<"INVALID_RESULT">;
export function parseResult(schema: Schema, value: unknown, options?: ParseOptions): Result {
  assertSchema("parseResult", schema);
  const outcome = runSync(schema, value, toRunOptions("parseResult", options));
  if (outcome.kind === "async") throw asyncSchemaError("parseResult", "use parseResultAsync");
  return parsedResultOf("parseResult", outcome);
}

/**
 * Like `parseResult`, for a schema with async refinements or codecs.
 *
 * @example
 * const user = await parseResultAsync(UserResult, JSON.parse(stored));
 */
export function parseResultAsync<S extends ResultSchema>(
  schema: S,
  value: unknown,
  options?: ParseOptions,
): Promise<z.output<S> | Invalid<"INVALID_RESULT">>;
export async function parseResultAsync(
  schema: Schema,
  value: unknown,
  options?: ParseOptions,
): Promise<Result> {
  assertSchema("parseResultAsync", schema);
  const outcome = await runWaiting(schema, value, toRunOptions("parseResultAsync", options));
  return parsedResultOf("parseResultAsync", outcome);
}

/**
 * Checks an unknown value against any sync Zod schema. It returns the parsed value as a success, or
 * `INVALID_INPUT`.
 *
 * @example
 * parseInput(z.coerce.number(), "42"); // { status: "success", data: 42 }
 */
export function parseInput<S extends Schema>(
  schema: S,
  value: unknown,
  options?: ParseOptions,
): { status: "success"; data: z.output<S> } | Invalid<"INVALID_INPUT">;
export function parseInput(schema: Schema, value: unknown, options?: ParseOptions): Result {
  assertSchema("parseInput", schema);
  const outcome = runSync(schema, value, toRunOptions("parseInput", options));
  if (outcome.kind === "async")
    throw asyncSchemaError("parseInput", "make it resultFunction's input");
  return outcome.kind === "valid" ? ok(outcome.value) : outcomeToFailure("INVALID_INPUT", outcome);
}

/** The result that a result schema has parsed, or `INVALID_RESULT`. Throws for any other schema. */
export function parsedResultOf(caller: string, outcome: Outcome): Result {
  if (outcome.kind !== "valid") return outcomeToFailure("INVALID_RESULT", outcome);
  return requireParsedResult(caller, outcome.value);
}

// The user's object may have other fields, which must not be taken for internal options.
function toRunOptions(caller: string, options: ParseOptions | undefined): RunOptions | undefined {
  if (options === undefined) return undefined;
  assertOptions(caller, options, ["error"]);
  return { error: options.error };
}
