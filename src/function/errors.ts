import type * as z from "zod";
import type { Schema } from "../inspect/definition";
import { isObject } from "../internal/values";
import type { Failure } from "../result";
import { schemaResultError } from "../schema";
import { type Invalid, type IssuesDetails, issuesSchema } from "../validate/issues";
import type { Outcome } from "../validate/outcome";
import { runSync } from "../validate/run-schema";

// The three built-in failures that any `resultFunction` or HTTP handler can return, whether or not its
// result schema declares them.

/**
 * The failures that `resultFunction` adds, as a map. Put it in the schema of a result that stores
 * them or passes them on.
 *
 * @example
 * schemaResultError(["NOT_FOUND", functionErrors]);
 */
export const functionErrors: {
  readonly INVALID_INPUT: z.ZodType<IssuesDetails, IssuesDetails>;
  readonly INVALID_RESULT: z.ZodType<IssuesDetails, IssuesDetails>;
  readonly UNEXPECTED_ERROR: null;
} = {
  INVALID_INPUT: issuesSchema,
  INVALID_RESULT: issuesSchema,
  UNEXPECTED_ERROR: null,
};

export type FunctionFailure =
  Invalid<"INVALID_INPUT"> | Invalid<"INVALID_RESULT"> | Failure<"UNEXPECTED_ERROR">;

let cachedSchema: Schema | undefined;

/** The schema of those three failures. It is built at its first use. */
export function builtInErrorSchema(): Schema {
  cachedSchema ??= schemaResultError(functionErrors);
  return cachedSchema;
}

/**
 * Takes the outcome of checking `value` against the user's schema, and also accepts a built-in
 * failure. If the schema declares the same code and both match, the one that keeps the details wins.
 */
export function orBuiltInFailure(outcome: Outcome, value: unknown): Outcome {
  const code = isObject<"code">(value) ? value.code : undefined;
  const hasBuiltInCode = typeof code === "string" && Object.hasOwn(functionErrors, code);
  const keptDetails =
    outcome.kind === "valid" && isObject(outcome.value) && "details" in outcome.value;
  if (!hasBuiltInCode || keptDetails) return outcome;
  const builtIn = runSync(builtInErrorSchema(), value);
  return builtIn.kind === "valid" ? builtIn : outcome;
}

/**
 * The `details` of each `INVALID_RESULT` that `resultFunction` has reported to `onInvalid`. Unlike the
 * failure itself, they are still the same object in a copy such as `{ ...failure }`.
 */
export const reportedDetails: WeakSet<object> = /* @__PURE__ */ new WeakSet();

/** Tells whether this is such a failure. It is passed on, and neither checked nor reported again. */
export function isReportedInvalidResult(value: unknown): value is Invalid<"INVALID_RESULT"> {
  const failure = value as Invalid<string> | undefined;
  return failure?.code === "INVALID_RESULT" && reportedDetails.has(failure.details);
}
