import * as z from "zod";
import { assertSchema, usageError } from "../internal/usage-errors";
import { type Result, withCause } from "../result";
import {
  type Invalid,
  issuesToFailure,
  type ResultSchema,
  requireParsedResult,
  thrownToFailure,
} from "../validate/issues";
import { throwIfAsync } from "./async-schema";
import { mismatchToFailure, zodOptionsFor } from "./check-json";
import { describeNotJson, parseText } from "./parse-json";

// Reads a result back from a cache, a queue or a database.

/**
 * Reads what `stringifyResult` wrote. If there is no text, or it is not JSON, or it does not match the
 * schema, the result is `INVALID_RESULT`.
 *
 * @example
 * const user = parseResultJson(UserResult, localStorage.getItem("user"));
 */
export function parseResultJson<S extends ResultSchema>(
  schema: S,
  text: string | null | undefined,
): z.output<S> | Invalid<"INVALID_RESULT">;
export function parseResultJson(schema: z.ZodType, text: string | null | undefined): Result {
  assertSchema("parseResultJson", schema);
  if (text != null && typeof text !== "string") {
    throw usageError("parseResultJson", "the text that was stored", text);
  }
  const stored = parseText(text ?? "");
  if (stored.kind !== "json") {
    const issue = { path: [], message: `The stored text is ${describeNotJson(stored)}` };
    return withCause(issuesToFailure("INVALID_RESULT", [issue]), stored.cause);
  }

  const options = zodOptionsFor(stored.text);
  let parsed: z.ZodSafeParseResult<unknown>;
  try {
    parsed = z.safeParse(schema, stored.json, options);
  } catch (cause) {
    throwIfAsync("parseResultJson", () =>
      z.safeParse(schema, stored.json, { ...options, jitless: true }),
    );
    return thrownToFailure("INVALID_RESULT", cause);
  }
  if (parsed.success) return requireParsedResult("parseResultJson", parsed.data);
  return mismatchToFailure(parsed.error, stored.json, options);
}
