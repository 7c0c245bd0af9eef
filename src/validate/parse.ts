import type * as z from "zod";
import type { Result } from "../result";
import { check, checkAsync } from "./check";
import type { Schema } from "./inspect";
import type { Invalid } from "./issues";

/** Any schema whose values are results. */
export type ResultSchema = Schema & { _zod: { output: Result } };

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
): z.output<S> | Invalid<"INVALID_RESULT">;
export function parseResult(schema: Schema, value: unknown): Result {
  return flatten(check(schema, value, "INVALID_RESULT"));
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
): Promise<z.output<S> | Invalid<"INVALID_RESULT">>;
export async function parseResultAsync(schema: Schema, value: unknown): Promise<Result> {
  return flatten(await checkAsync(schema, value, "INVALID_RESULT"));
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
): { status: "success"; data: z.output<S> } | Invalid<"INVALID_INPUT">;
export function parseInput(schema: Schema, value: unknown): Result {
  return check(schema, value, "INVALID_INPUT");
}

/** Takes the result that a result schema parsed out of the check's own success. */
export function flatten(checked: Result): Result {
  const result = checked.status === "success" ? (checked.data as Result) : checked;
  if (result?.status === "success" || result?.status === "error") return result;
  throw new TypeError("Expected schemaResult(schemaResultSuccess(...), schemaResultError(...))");
}
