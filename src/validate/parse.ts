import type * as z from "zod";
import type { ErrorMap, Schema, WithTypes } from "../inspect/definition";
import { assertSchema } from "../inspect/traverse";
import { assertOptions, describe } from "../internal/usage-error";
import { ok, type Result } from "../result";
import { type Invalid, toFailure } from "./issues";
import type { Outcome, RunOptions } from "./outcome";
import { run, runWaiting } from "./run";

/** Any schema whose values are results. More than `status` cannot be told of a generic one. */
export type ResultSchema = Schema & WithTypes<{ output: { status: "success" | "error" } }>;

export type ParseOptions = {
  /** Zod's per-call error map, which words the issues. */
  error?: ErrorMap | undefined;
};

/**
 * Checks an unknown value against a result schema, giving that result or `INVALID_RESULT`.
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
  assertArguments("parseResult", schema, options);
  const outcome = run(schema, value, toRunOptions(options));
  if (outcome.kind === "waits") throw mustWait("parseResult", "use parseResultAsync");
  return resultOf("parseResult", outcome);
}

/**
 * Does what `parseResult` does, for a schema with async refinements or codecs.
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
  assertArguments("parseResultAsync", schema, options);
  return resultOf("parseResultAsync", await runWaiting(schema, value, toRunOptions(options)));
}

/**
 * Checks an unknown value against any Zod schema, giving a success or `INVALID_INPUT`.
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
  assertArguments("parseInput", schema, options);
  const outcome = run(schema, value, toRunOptions(options));
  if (outcome.kind === "waits") throw mustWait("parseInput", "make it resultFunction's input");
  return outcome.kind === "valid" ? ok(outcome.value) : toFailure("INVALID_INPUT", outcome);
}

export function resultOf(caller: string, outcome: Outcome): Result {
  if (outcome.kind !== "valid") return toFailure("INVALID_RESULT", outcome);
  const result = outcome.value as Result | undefined;
  if (result?.status === "success" || result?.status === "error") return result;
  throw new TypeError(
    `${caller}: Expected schemaResult(schemaResultSuccess(...), schemaResultError(...)), but got a schema that gives ${describe(result)}`,
  );
}

export function mustWait(caller: string, advice: string): TypeError {
  return new TypeError(
    `${caller}: Expected a sync schema, but got one that gives a promise: ${advice}`,
  );
}

function assertArguments(caller: string, schema: Schema, options: ParseOptions | undefined): void {
  assertSchema(caller, schema);
  if (options !== undefined) assertOptions(caller, options, ["error"]);
}

// The user's object may have other fields, which must not be taken for internal options.
function toRunOptions(options: ParseOptions | undefined): RunOptions | undefined {
  return options && { error: options.error };
}
