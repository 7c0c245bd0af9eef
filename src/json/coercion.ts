import * as z from "zod";
import { acceptsUndeclared, type Def, defOf, isSchema, type Schema } from "../inspect/definition";
import { inputChildrenOf, mapSchema, partsOf, unwrapSchema } from "../inspect/traverse";
import { memoize } from "../internal/memoize";
import { parseBigint, parseDate } from "./strings";

// JSON has no dates or bigints, so they are sent as strings. This file lets `z.date()` and
// `z.bigint()` read those strings, without the user writing a codec.

/** A copy of the schema that also accepts strings for dates and bigints, or itself if it has neither. */
export const withJsonCoercion: (schema: Schema) => Schema = /* @__PURE__ */ memoize((schema) => {
  const parts = new Set(partsOf(schema, inputChildrenOf).all);
  if (![...parts].some(isSentAsString)) return schema;
  return mapSchema(
    schema,
    (part) => parts.has(part),
    (copy, part) => {
      if (isSentAsString(part)) return acceptingStrings(part);
      const { options = [], discriminator } = defOf(part);
      const first = copy === part || discriminator ? [] : optionsToTryUncoerced(options);
      return first.length ? z.union([...first, copy]) : copy;
    },
  );
});

// `z.coerce.date()` reads strings by its own rules, so it is left alone.
function isSentAsString(part: Schema): boolean {
  const { type, coerce } = defOf(part);
  return type === "bigint" || (type === "date" && !coerce);
}

// This uses `overwrite` and `stringFormat`, which unlike a transform or a refinement cannot be async.
// So the schema still counts as sync, and can be compiled.
function acceptingStrings(part: Schema): Schema {
  const { type, coerce, error } = defOf(part);
  const parse = type === "date" ? parseDate : parseBigint;
  // What is still a string or a number after the conversion gets a message that shows the format.
  const isUnconverted = coerce ? isRoundedInteger : isStringOrNumber;
  const wasConverted = z.stringFormat(type, (value) => !isUnconverted(value), {
    error: (issue) =>
      error?.(issue) ?? (type === "date" ? dateMessageFor(String(issue.input)) : bigintMessage),
  });
  const converted = z
    .unknown()
    .overwrite((value) => (typeof value === "string" ? (parse(value) ?? value) : value))
    .check(wasConverted); // Despite its name, that check takes any value.
  return z.pipe(converted, part as z.ZodType);
}

function isStringOrNumber(value: unknown): boolean {
  return typeof value === "string" || typeof value === "number";
}

function isRoundedInteger(value: unknown): boolean {
  return Number.isInteger(value) && !Number.isSafeInteger(value);
}

const bigintMessage = `Expected a bigint: send it as a string of digits, since JSON rounds a number`;

function dateMessageFor(value: string): string {
  if (parseDate(value.replace(/ (?=\d\d:\d\d$)/, "+"))) {
    return `The + of the time zone came as a space: in a URL, write it as %2B`;
  }
  return parseDate(`${value}Z`)
    ? "The time zone is missing: add Z or an offset, as in 2024-03-01T10:00:00Z"
    : "Expected a date such as 2024-03-01 or 2024-03-01T10:00:00Z";
}

// In `z.union([z.date(), z.string()])`, a string that looks like a date must stay a string. So if a
// later option declares a string where an earlier one would convert it, the options up to that one
// are tried first without any conversion. The search ends at an option that accepts undeclared fields.
function optionsToTryUncoerced(options: Schema[]): Schema[] {
  let count = 0;
  for (const [index, option] of options.entries()) {
    const earlierOptions = options.slice(0, index);
    if (earlierOptions.some((earlier) => convertsStringOf(earlier, option))) count = index + 1;
    else if (index && partsOf(option).all.map(defOf).some(acceptsUndeclared)) break;
  }
  return options.slice(0, count);
}

/** Tells whether `earlier` has a date or a bigint in a place, at any depth, where `later` has a string. */
function convertsStringOf(
  earlier: Schema | undefined,
  later: Schema,
  seen: Schema[] = [],
): boolean {
  if (!isSchema(earlier) || seen.includes(earlier)) return false;
  const earlierParts = unwrapSchema(earlier);
  const laterParts = unwrapSchema(later);
  const converts = earlierParts.some(isSentAsString) && !earlierParts.some(keepsString);
  if (converts && laterParts.some(keepsString)) return true;

  const recurse = (a: Schema | undefined, b: Schema) => convertsStringOf(a, b, [...seen, earlier]);
  const itemsOf = ({ element, rest, items = [] }: Def) =>
    [element, rest, ...items].filter(isSchema);
  const childrenClash = (a: Def, b: Def) =>
    Object.entries(b.shape ?? {}).some(([key, field]) =>
      recurse(a.shape?.[key] ?? a.catchall ?? a.valueType, field),
    ) || itemsOf(a).some((item) => itemsOf(b).some((other) => recurse(item, other)));
  return earlierParts.some((a) => laterParts.some((b) => childrenClash(defOf(a), defOf(b))));
}

const stringKeepingTypes = [
  "string",
  "template_literal",
  "literal",
  "enum",
  "custom",
  "transform",
  "unknown",
  "any",
];

function keepsString(part: Schema): boolean {
  const { type, coerce } = defOf(part);
  return coerce ?? stringKeepingTypes.includes(type);
}
