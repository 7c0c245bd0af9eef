import * as z from "zod";
import { isArray, isObject, valueAt } from "../../internal/values";
import { withDateAdvice } from "../../json/check-json";
import { mapMembers } from "../../json/map-members";
import type { ParsedBody } from "../../json/parse-json";
import { type Failure, ok, type Result } from "../../result";
import { zodErrorToFailure, zodToResult } from "../../validate/issues";
import type { Call } from "../send/request";

// Checks a body against a schema.

// For more list items than this, Zod's sync run is so much the faster that it is worth a try.
const fewItems = 20;

// Zod records an issue for every wrong field. For more items than this, those can take over 50 MB.
const manyItems = 20_000;

const asyncSchemas = /* @__PURE__ */ new WeakSet<z.ZodType>();

/** Gives what the schema makes of a body, or `INVALID_RESULT`. The body of an error may be plain text. */
export async function checkBody(
  call: Call,
  schema: z.ZodType,
  body: ParsedBody,
  isResultSchema = false,
): Promise<Result> {
  if (body.kind === "empty") return checkEmptyBody(schema, isResultSchema);
  if (body.kind !== "json") return checkAsync(schema, body.text);

  const items = countItems(body.json);
  if (items <= fewItems || asyncSchemas.has(schema)) return checkAsync(schema, body.json);
  // A `z.preprocess` may change its input in place, so a second run gets the body parsed again.
  const parseAgain = (): unknown => call.parseJson(body.text.trim());
  try {
    if (items <= manyItems) return checkSync(schema, body.json);
    // `z.validate` stops at the first wrong type, but does not say where that is.
    const failure = z.validate(schema, body.json) ? undefined : findEarlyFailure(schema, body.json);
    return failure ?? checkSync(schema, parseAgain());
  } catch (syncCause) {
    asyncSchemas.add(schema);
    return checkAsync(schema, parseAgain()).catch((cause: unknown) => {
      // If both runs threw alike, it was the schema's own code that threw, and the schema may be sync.
      if (String(cause) === String(syncCause)) asyncSchemas.delete(schema);
      throw cause;
    });
  }
}

function checkSync(schema: z.ZodType, value: unknown): Result {
  return zodToResult(z.safeParse(schema, value, withDateAdvice));
}

function checkAsync(schema: z.ZodType, value: unknown): Promise<Result> {
  return z.safeParseAsync(schema, value, withDateAdvice).then(zodToResult);
}

/** An empty body is `null` if the schema keeps that as it is, and otherwise `undefined`. */
async function checkEmptyBody(schema: z.ZodType, isResultSchema: boolean): Promise<Result> {
  const checkData = (data: unknown) => checkAsync(schema, isResultSchema ? ok(data) : data);
  // The output of a result schema is itself a result, so its data is one level further in.
  const dataPath = isResultSchema ? ["data", "data"] : ["data"];
  const asNull = await checkData(null);
  const fromNull = valueAt(asNull, dataPath);
  if (fromNull === null) return asNull;

  const asUndefined = await checkData(undefined);
  const fromUndefined = valueAt(asUndefined, dataPath);
  // A default is fine, but not what `z.coerce` makes of nothing. Unlike a default, it also replaces `null`.
  const isCoercedString = fromUndefined === "undefined";
  const isCoercedBoolean = fromUndefined === false && fromNull === false;
  return isCoercedString || isCoercedBoolean ? checkSync(z.never(), undefined) : asUndefined;
}

/** The number of items in all the lists of a JSON value. */
function countItems(json: unknown): number {
  if (isArray(json)) return json.reduce<number>((sum, item) => sum + countItems(item), json.length);
  let count = 0;
  if (isObject<string>(json)) for (const key in json) count += countItems(json[key]);
  return count;
}

/** Looks for the first issues of a large value, by checking ever longer starts of its lists. */
function findEarlyFailure(schema: z.ZodType, json: unknown, length = 100): Failure | undefined {
  function shorten(value: unknown): unknown {
    const start = isArray(value) && value.length > length ? value.slice(0, length) : value;
    return isObject(start) ? mapMembers(start, shorten) : start;
  }
  const shortened = shorten(json);
  if (shortened === json) return undefined;

  const { issues = [] } = z.safeParse(schema, shortened, withDateAdvice).error ?? {};
  // Shortening can cause an issue: a list is below its minimum length, or a refinement counts its items.
  const real = issues.filter(
    ({ code, path }) => code !== "custom" && valueAt(shortened, path) === valueAt(json, path),
  );
  if (!real.length) return findEarlyFailure(schema, json, 2 * length);
  return zodErrorToFailure(new z.ZodRealError(real), true);
}
