import { typeTagOf } from "../internal/values";

// Writes values as the text of a URL or a form.

/** Writes a string, number, bigint, boolean or valid date as text. Anything else gives `undefined`. */
export function scalarToText(value: unknown): string | undefined {
  if (Object.is(value, -0)) return "-0";
  if (["string", "number", "bigint", "boolean"].includes(typeof value)) return String(value);
  // An invalid date gives `null`.
  return typeTagOf(value) === "Date" ? ((value as Date).toJSON() ?? undefined) : undefined;
}

/** Tells whether text has no lone half of a surrogate pair, which UTF-8 cannot encode. */
export function isWellFormed(text: string): boolean {
  return !/[\uD800-\uDFFF]/u.test(text);
}

/** Writes a query string, without its "?". React Native's `URLSearchParams` is too unreliable for it. */
export function toQueryString(pairs: (readonly [name: string, value: string])[]): string {
  return pairs.map((pair) => pair.map(encodeURIComponent).join("=")).join("&");
}
