import * as z from "zod";
import { assertSchema, describeValue, typeErrorWithCause } from "../internal/usage-errors";
import { classPrototypesOf, errorNameOf, isObject, typeTagOf, valueAt } from "../internal/values";
import { assertResult, type Result } from "../result";
import { issuesToFailure, type ResultSchema } from "../validate/issues";
import { throwIfAsync } from "./async-schema";
import { zodOptionsFor } from "./check-json";
import { lastPathRead } from "./last-path-read";
import { writeJson } from "./write-json";

// Writes a result as JSON for a cache, a queue or a database, and makes sure that it can be read back.

/**
 * Writes a result as JSON, through the codecs of its schema. Fields that the schema strips are left out.
 * It throws a `TypeError` with the path of any other value that `parseResultJson` would give back changed.
 *
 * @example
 * localStorage.setItem("user", stringifyResult(UserResult, user));
 */
export function stringifyResult<S extends ResultSchema>(schema: S, result: z.output<S>): string;
export function stringifyResult(schema: z.ZodType, result: unknown): string {
  assertSchema("stringifyResult", schema);
  assertResult("stringifyResult", result);
  const encoded = encode(schema, result);
  const written = writeJson(encoded, () => false);
  if (written.kind === "unwritable") throw mistakeAt(written.path, written.cause.message);

  const readBack = dataOrThrow(
    z.safeParse(schema, JSON.parse(written.text), zodOptionsFor(written.text)),
  );
  assertUnchanged(result, readBack, encoded, []);
  return written.text;
}

function encode(schema: z.ZodType, result: Result): unknown {
  let encoded: z.ZodSafeParseResult<unknown>;
  try {
    encoded = z.safeEncode(schema, result);
  } catch (cause) {
    throwIfAsync("stringifyResult", () => z.safeEncode(schema, result, { jitless: true }));
    if (errorNameOf(cause) !== "ZodEncodeError") throw cause;
    const path = lastPathRead(result, (watched) => z.safeEncode(schema, watched));
    throw mistakeAt(path, `A transform goes only one way: use z.codec`);
  }
  return dataOrThrow(encoded);
}

function dataOrThrow(parsed: z.ZodSafeParseResult<unknown>): unknown {
  if (parsed.success) return parsed.data;
  const { message } = issuesToFailure("INVALID_RESULT", parsed.error.issues);
  throw typeErrorWithCause(`stringifyResult: ${message}`, parsed.error);
}

function mistakeAt(path: PropertyKey[], problem: string): TypeError {
  const { message } = issuesToFailure("INVALID_RESULT", [{ path, message: problem }]);
  return new TypeError(`stringifyResult: ${message}`);
}

/** Compares the fields that came back with those that went in. The others were left out on purpose. */
function assertUnchanged(before: unknown, after: unknown, encoded: unknown, path: string[]): void {
  if (before === after || Object.is(before, after)) return;
  const kind = typeTagOf(before);
  const kindAfter = typeTagOf(after);
  if (kind !== kindAfter || !isObject(before) || !isObject(after)) {
    const change = kind === kindAfter ? "another value" : describeValue(after);
    const advice = kind === "Date" ? "jsonDate" : "a z.codec that loses nothing";
    throw mistakeAt(path, `It would come back as ${change}: use ${advice}`);
  }
  // Losing a class is fine under `z.object`, whose type is a plain object. It is a mistake under
  // `z.custom`, which keeps the instance and whose type promises one.
  const losesClass = classPrototypesOf(before).length > classPrototypesOf(after).length;
  const schemaKeepsInstance = encoded === before;
  if (losesClass && schemaKeepsInstance) {
    throw mistakeAt(path, `It would come back without its class: use a z.codec`);
  }
  const contents = contentsOf(before);
  for (const [key, member] of Object.entries(contentsOf(after))) {
    assertUnchanged(valueAt(contents, [key]), member, valueAt(encoded, [key]), [...path, key]);
  }
}

// A `Set`, a `Date`, a `URL` or a `RegExp` does not keep its value in fields.
function contentsOf(value: object): object {
  if (Symbol.iterator in value) {
    const items = [...(value as Iterable<unknown>)];
    return { ...items, length: items.length };
  }
  if (typeTagOf(value) === "Object") return value;
  const builtIn = value as { toJSON?(): unknown; toString(): string };
  return { ...value, value: builtIn.toJSON?.() ?? builtIn.toString() };
}
