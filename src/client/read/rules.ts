import type * as z from "zod";
import { isZodSchema, typeTagOf } from "../../internal/values";
import { fetchErrors } from "../../network/fetch-errors";

// The rules of the `errors` option, which turn a status into a failure of the user's own.

/** A code, or a map of codes to schemas. */
export type Rule = string | Record<string, z.ZodType>;

export function isValidRule([status, rule]: [string, Rule | undefined]): boolean {
  const isOwnCode = (code: string) => !Object.hasOwn(fetchErrors, code);
  if (!/^([345]\d\d|[245]xx)$/.test(status)) return false;
  // A code alone under "2xx" would make every success a failure.
  if (typeof rule === "string") return status !== "2xx" && isOwnCode(rule);
  if (typeTagOf(rule) !== "Object") return rule === undefined;
  const entries = Object.entries(rule ?? {});
  return (
    entries.length > 0 && entries.every(([code, schema]) => isOwnCode(code) && isZodSchema(schema))
  );
}
