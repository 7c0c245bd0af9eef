import * as z from "zod";
import { type Failure, ok, type Result, withCause } from "../result";
import { isLarge, mayWait, type Schema } from "./inspect";
import { invalid } from "./issues";

/** Passed to encode a value; a schema parses by default. */
type Direction = "backward" | undefined;

/** Gives a success that holds the parsed value, or a failure with `code`. Bad data never throws. */
export function check(schema: Schema, value: unknown, code: string, direction?: Direction): Result {
  assertSchema(schema);
  let payload: Payload | undefined;
  try {
    payload = run(schema, value, { async: false, abortEarly: true, direction });
    if (!payload.issues.length) return ok(payload.value);
  } catch {
    // Zod's generated code trips over an async codec; the second pass tells that from bad data.
  }
  try {
    // A form wants all of its issues, and a small value can afford a second pass to find them.
    const abortEarly = isLarge(value);
    if (!payload?.issues || !abortEarly) {
      payload = run(schema, value, { async: false, abortEarly, direction, jitless: true });
    }
    if (payload.issues) return toResult(payload, code);
  } catch (cause) {
    // By its message, because the schema may come from another copy of Zod.
    if (!/parseAsync/.test((cause as Error)?.message)) return crashed(code, cause);
  }
  throw new TypeError("Expected a sync schema: use parseResultAsync");
}

/** Like `check`, but waits for async callbacks, and runs each callback once. */
export async function checkAsync(
  schema: Schema,
  value: unknown,
  code: string,
  direction?: Direction,
): Promise<Result> {
  try {
    // Zod's async parser is several times slower, and skips what `z.compile` made.
    if (schema._zod.bag.validator || !mayWait(schema)) return check(schema, value, code, direction);
  } catch {
    // Either no schema at all, or one that made a promise after all.
    assertSchema(schema);
  }
  try {
    const abortEarly = isLarge(value);
    return toResult(await run(schema, value, { async: true, abortEarly, direction }), code);
  } catch (cause) {
    return crashed(code, cause);
  }
}

/** Refuses anything but a Zod 4 schema, which would otherwise look like bad data. */
export function assertSchema(schema: Schema): Schema {
  if (schema?._zod) return schema;
  throw new TypeError("Expected a Zod 4 schema");
}

type Payload = z.core.ParsePayload;

// Not `safeParse`, which writes a message for each of a million issues. `abortEarly` stops at the
// first wrong type; Zod marks it internal, and only speed would suffer if it were ignored.
function run(schema: Schema, value: unknown, context: object): Payload {
  return schema._zod.run({ value, issues: [] }, context) as Payload;
}

function toResult(payload: Payload, code: string): Result {
  if (!payload.issues.length) return ok(payload.value);
  const found = payload.issues
    .slice(0, 1000)
    .map((issue) => z.util.finalizeIssue(issue, {}, z.config()));
  return withCause(invalid(code, found), new z.ZodRealError(found));
}

function crashed(code: string, cause: unknown): Failure {
  // A stack overflow has no class of its own; these are the words of V8, Safari and Firefox.
  const message = /call stack|recursion/.test((cause as Error)?.message)
    ? "Too deep"
    : "The check threw";
  return withCause(invalid(code, [{ path: [], message }]), cause);
}
