import * as z from "zod";
import { mayBeAsync } from "../inspect/callbacks";
import { valueAt } from "../internal/values";
import { type Failure, ok, type Result, withCause } from "../result";
import { issuesToFailure } from "../validate/issues";
import { explainUnionIssues } from "../validate/union-issues";

// Checks a value that came from JSON against a schema, in one run of Zod.

// Zod records an issue for every wrong field, so 60 KB of wrong rows can fill a heap. A text up to this
// length cannot do that, and gets all of its issues.
const maxLengthForAllIssues = 10_000;

/** Gives what the schema makes of a value, or `INVALID_RESULT`. `text` is where the value came from. */
export function checkJson(schema: z.ZodType, value: unknown, text = ""): Result | Promise<Result> {
  const options = zodOptionsFor(text);
  const toResult = (parsed: z.ZodSafeParseResult<unknown>) =>
    parsed.success ? ok(parsed.data) : mismatchToFailure(parsed.error, value, options);
  // A sync run is faster, and is the only one in which Zod uses compiled code.
  return mayBeAsync(schema)
    ? z.safeParseAsync(schema, value, options).then(toResult)
    : toResult(z.safeParse(schema, value, options));
}

/** `abortEarly` stops a run at the first wrong type. It is internal to Zod, and older versions ignore it. */
type ZodOptions = { error: z.core.$ZodErrorMap; abortEarly: boolean };

export function zodOptionsFor(text: string): ZodOptions {
  return { error: adviseOnDates, abortEarly: text.length > maxLengthForAllIssues };
}

/** The `INVALID_RESULT` for a value that Zod refused, with Zod's error as its cause. */
export function mismatchToFailure(
  error: z.ZodError,
  value: unknown,
  { abortEarly }: ZodOptions,
): Failure {
  const issues = explainUnionIssues(error.issues, ({ path }) => valueAt(value, path));
  return withCause(issuesToFailure("INVALID_RESULT", issues, abortEarly), error);
}

const adviseOnDates: z.core.$ZodErrorMap = ({ expected, input }) =>
  expected === "date" && typeof input === "string"
    ? "JSON has no dates: use jsonDate in place of z.date()"
    : undefined;
