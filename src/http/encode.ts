import { after } from "../flow/settle";
import { getCause, ok, type Result, withCause } from "../result";
import type { check, checkAsync } from "../validate/check";
import type { Schema } from "../validate/inspect";
import { invalid } from "../validate/issues";
import { orFunctionFailure } from "./envelope";

/** Gives a success that holds the JSON text of a result, or `INVALID_RESULT`; sync if `run` is. */
export function encode(
  schema: Schema,
  result: unknown,
  run: typeof check | typeof checkAsync,
): unknown {
  return after(run(schema, result, "INVALID_RESULT", "backward"), (own: Result) => {
    if ((getCause(own) as Error | undefined)?.name === "ZodEncodeError") {
      throw new TypeError("Expected z.codec, not a one-way transform");
    }
    const encoded = orFunctionFailure(own, result);
    const written = encoded.status === "error" ? encoded : toJson(encoded.data);
    if (written.status === "error") return written;
    const { text, exact } = written.data;
    if (exact) return ok(text);
    // Only the schema knows whether it takes a Date's string, or a missing key, for the same value.
    return after(run(schema, JSON.parse(text), "INVALID_RESULT"), (read: Result) =>
      read.status === "error" ? read : ok(text),
    );
  });
}

/**
 * Writes JSON, but refuses what `JSON.stringify` would silently ruin: `NaN`, a `Map`, a hole in an
 * array. It is not `exact` if a value wrote itself, as a `Date` does, or a key held `undefined`.
 */
function toJson(value: unknown): Result<{ text: string; exact: boolean }> {
  let exact = true;
  function inspect(this: Record<string, unknown>, key: string, item: unknown): unknown {
    const kind = Object.prototype.toString.call(item).slice(8, -1);
    const carried =
      item === undefined
        ? !Array.isArray(this)
        : Number.isFinite(item) || /^(Object|Array|String|Boolean|Null)$/.test(kind);
    if (!carried) throw new TypeError(`JSON cannot carry the ${kind} at "${key}": use z.codec`);
    exact &&= item !== undefined && item === this[key];
    return item;
  }
  try {
    return ok({ text: JSON.stringify(value, inspect), exact });
  } catch (cause) {
    return withCause(invalid("INVALID_RESULT", [{ path: [], message: `${cause}` }]), cause);
  }
}
