import * as z from "zod";
import { type Def, defOf, isSchema, type Schema } from "../inspect/definition";
import { partsOf, rebuild, surfaceOf, wireChildrenOf } from "../inspect/traverse";
import { oncePer } from "../internal/memoize";

/**
 * The schema that reads what has travelled, in which a date or a bigint may be text. It is the
 * schema itself if that has neither.
 */
export const wireSideOf: (schema: Schema) => Schema = /* @__PURE__ */ oncePer((schema) => {
  const parts = new Set(partsOf(schema, wireChildrenOf).all);
  if (![...parts].some(travelsAsText)) return schema;
  return rebuild(
    schema,
    (part) => parts.has(part),
    (copy, part) => {
      if (travelsAsText(part)) return readingText(part);
      const { options = [], discriminator } = defOf(part);
      const first = copy === part || discriminator ? [] : triedAsText(options);
      return first.length ? z.union([...first, copy]) : copy;
    },
  );
});

// Built inside a function, so that a bundler can drop all of it.
const instant = /* @__PURE__ */ (() => {
  const day = "(?:[+-]\\d\\d)?\\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\\d|3[01])";
  const minute = "(?:[01]\\d|2[0-3]):[0-5]\\d";
  const time = `[Tt ]${minute}(?::[0-5]\\d(?:\\.\\d+)?)?`;
  return new RegExp(`^${day}(?:${time}(?:[Zz]|[+-]${minute}))?$`);
})();

/** Reads RFC 3339 text, or a day alone as its midnight in UTC. Any other text gives `undefined`. */
export function toDate(text: string): Date | undefined {
  if (!instant.test(text)) return undefined;
  const endOfDay = text.indexOf("-", 1) + "-01-01".length;
  const dayOfMonth = Number(text.slice(endOfDay - 2, endOfDay));
  // `Date` would make the 30th of February a day in March.
  if (dayOfMonth > 28 && new Date(text.slice(0, endOfDay)).getUTCDate() !== dayOfMonth) return;
  const isUsual = text[endOfDay] === "T" && !text.endsWith("z");
  const date = new Date(isUsual ? text : text.toUpperCase().replace(` `, "T"));
  return Number.isNaN(date.getTime()) ? undefined : date;
}

/** Reads decimal digits, of which there may be 4,096: more would take more than linear time. */
export function toBigint(text: string): bigint | undefined {
  return /^[+-]?\d{1,4096}$/.test(text) ? BigInt(text) : undefined;
}

// `z.coerce.date()` reads text by rules of its own.
function travelsAsText(part: Schema): boolean {
  const { type, coerce } = defOf(part);
  return type === "bigint" || (type === "date" && !coerce);
}

// Built from checks that cannot give a promise, so that the schema stays sync and can be compiled.
function readingText(part: Schema): Schema {
  const { type, coerce, error } = defOf(part);
  const read = type === "date" ? toDate : toBigint;
  const isUnread = coerce ? isRounded : isTextOrNumber;
  const wasRead = z.stringFormat(type, (value) => !isUnread(value), {
    error: (issue) =>
      error?.(issue) ?? (type === "date" ? whyNoDate(String(issue.input)) : whyNoBigint),
  });
  const converted = z
    .unknown()
    .overwrite((value) => (typeof value === "string" ? (read(value) ?? value) : value))
    .check(wasRead); // Its function takes any value, not only text.
  return z.pipe(converted, part as z.ZodType);
}

function isTextOrNumber(value: unknown): boolean {
  return typeof value === "string" || typeof value === "number";
}

function isRounded(value: unknown): boolean {
  return Number.isInteger(value) && !Number.isSafeInteger(value);
}

const whyNoBigint = `Expected a bigint: send it as a string of digits, since JSON rounds a number`;

function whyNoDate(value: string): string {
  if (toDate(value.replace(/ (?=\d\d:\d\d$)/, "+"))) {
    return `The + of the time zone came as a space: in a URL, write it as %2B`;
  }
  return toDate(`${value}Z`)
    ? "The time zone is missing: add Z or an offset, as in 2024-03-01T10:00:00Z"
    : "Expected a date such as 2024-03-01 or 2024-03-01T10:00:00Z";
}

// The first option that fits, once converted, wins. But a field that is declared to take the text
// keeps it, so the options up to that one go first as they are. None goes past a loose one.
function triedAsText(options: Schema[]): Schema[] {
  let count = 0;
  for (const [at, option] of options.entries()) {
    if (options.slice(0, at).some((earlier) => wouldTakeFrom(earlier, option))) count = at + 1;
    else if (at && partsOf(option).all.map(defOf).some(isLoose)) break;
  }
  return options.slice(0, count);
}

function isLoose({ type, catchall }: Def): boolean {
  return catchall ? defOf(catchall).type !== "never" : ["record", "unknown", "any"].includes(type);
}

/** Tells whether `a` would make a date or a bigint of text in a place where `b` declares text. */
function wouldTakeFrom(a: Schema | undefined, b: Schema, seen: Schema[] = []): boolean {
  if (!isSchema(a) || seen.includes(a)) return false;
  const [ours, theirs] = [surfaceOf(a), surfaceOf(b)];
  if (ours.some(travelsAsText) && !ours.some(keepsText) && theirs.some(keepsText)) return true;
  const rowsOf = ({ element, rest, items = [] }: Def) => [element, rest, ...items].filter(isSchema);
  const meet = (one: Def, other: Def) =>
    Object.entries(other.shape ?? {}).some(([key, field]) =>
      wouldTakeFrom(one.shape?.[key] ?? one.catchall ?? one.valueType, field, [...seen, a]),
    ) ||
    rowsOf(one).some((row) => rowsOf(other).some((own) => wouldTakeFrom(row, own, [...seen, a])));
  return ours.some((one) => theirs.some((other) => meet(defOf(one), defOf(other))));
}

const textTypes = ["string", "template_literal", "literal", "enum", "custom", "transform"];

function keepsText(part: Schema): boolean {
  const { type, coerce } = defOf(part);
  return coerce ?? [...textTypes, "unknown", "any"].includes(type);
}
