import type * as z from "zod";
import type { Failure, Result } from "../result";
import { schemaResultError } from "../schema";
import { check } from "../validate/check";
import { issuesSchema } from "./errors";

let shared: z.ZodType | undefined;

/** The details of `resultFunction`'s three codes, which any endpoint may send. */
export function functionErrors(): { [code: string]: z.ZodType | null } {
  return { INVALID_INPUT: issuesSchema(), INVALID_RESULT: issuesSchema(), UNEXPECTED_ERROR: null };
}

/**
 * Falls back from the schema's check of a value to `resultFunction`'s shapes. Where a schema
 * declares one of those codes and both shapes fit, the one that keeps the details wins.
 */
export function orFunctionFailure(own: Result, value: unknown): Result {
  const keptDetails = own.status === "success" && "details" in (own.data as object);
  shared ??= schemaResultError(functionErrors() as { code: null });
  // For any other code the check below could only fail, and a failure is slow to write up.
  const hasTheirCode = shared._zod.propValues?.code?.has((value as Failure | null)?.code);
  if (keptDetails || !hasTheirCode) return own;
  const library = check(shared, value, "");
  return library.status === "success" ? library : own;
}
