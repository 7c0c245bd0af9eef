import * as z from "zod";
import { acceptsUndeclared, childSchema, literalValuesOf } from "../inspect/accepts";
import { cloneWith, mapSchema } from "../inspect/copy";
import { type Def, defOf, isSchema, type Schema } from "../inspect/definition";
import { inputChildrenOf, partsOf, unwrapSchema } from "../inspect/traverse";
import { memoize } from "../internal/memoize";
import { isArray, typeTagOf, valueAt } from "../internal/values";
import { runSync } from "../validate/run-schema";
import { mapMembers } from "./map-members";
import { dateMessageFor, parseDate } from "./parse-date";

// JSON has no dates or bigints, so they are sent as strings. This file lets `z.date()` and
// `z.bigint()` read those strings, without the user writing a codec.

/** A copy of the schema that also accepts strings for dates and bigints, or itself if it has neither. */
export const withJsonCoercion: (schema: Schema) => Schema = /* @__PURE__ */ memoize((schema) => {
  const parts = new Set(partsOf(schema, inputChildrenOf).all);
  if (![...parts].some(isSentAsString)) return schema;
  return mapSchema(
    schema,
    (part) => parts.has(part),
    (copy, original) => {
      if (isSentAsString(original)) return acceptingStrings(original);
      return copy === original ? original : withSameVerdict(copy, original);
    },
  );
});

// `z.coerce.date()` reads strings by its own rules, so it is left alone.
function isSentAsString(part: Schema): boolean {
  const { type, coerce, values } = defOf(part);
  return type === "bigint" || (type === "date" && !coerce) || Boolean(values?.some(isBigint));
}

const isBigint = (value: unknown) => typeof value === "bigint";

/** The date or the bigint that a value stands for under this schema, or else the value itself. */
function convertString(value: unknown, part: Schema): unknown {
  const { type, values } = defOf(part);
  if (typeof value !== "string" || values?.includes(value)) return value;
  return (type === "date" ? parseDate(value) : parseBigint(value)) ?? value;
}

/** Mends a copy whose children convert strings, where that alone would change Zod's verdict. */
function withSameVerdict(copy: Schema, original: Schema): Schema {
  const {
    options,
    discriminator,
    inclusive,
    left,
    right,
    out,
    checks = [],
    error,
  } = defOf(original);
  // A schema that is used twice may also be the output side of a codec, which gets no JSON.
  if (out && !inputChildrenOf(original).includes(out)) return cloneWith(copy, { out });

  // The sides of an intersection must agree. If one would keep a string that the other converts,
  // the string is converted before either sees it.
  if (left && right) {
    const mayDisagree =
      keepsUndeclared(original) || convertsStringOf(left, right) || convertsStringOf(right, left);
    return mayDisagree ? convertingFirst(copy, original) : copy;
  }

  if (!options) return copy;
  if (discriminator) {
    // With the tags `5n` and "5", the text could no longer be looked up, so each option is tried.
    const tags = options
      .flatMap(unwrapSchema)
      .flatMap((option) => defOf(option).shape?.[discriminator] ?? [])
      .flatMap(literalValuesOf);
    const hasClash = tags.some((tag) => isBigint(tag) && tags.includes(String(tag)));
    return hasClash ? withJsonCoercion(cloneWith(z.union(options), { checks, error })) : copy;
  }
  // `z.xor` counts the options that match, so they too must all see the same value.
  if (inclusive === false) {
    const withoutChecks = (xor: Schema) => cloneWith(xor, { checks: [] });
    const either = z.union([
      withoutChecks(original),
      convertingFirst(withoutChecks(copy), original),
    ]);
    return cloneWith(either, { checks, error });
  }
  // The added options go inside the union, so that its own checks also run on them.
  const allOptions = new Set([...optionsToTryUncoerced(options), ...(defOf(copy).options ?? [])]);
  return cloneWith(copy, { options: [...allOptions] });
}

function convertingFirst(copy: Schema, original: Schema): Schema {
  const converted = z.unknown().overwrite((value) => convertStrings(value, original));
  return z.pipe(converted, copy as z.ZodType);
}

/** Converts the strings in a value, at any depth, without checking it. */
function convertStrings(value: unknown, schema: Schema): unknown {
  if (isSentAsString(schema)) return convertString(value, schema);
  const def = defOf(schema);
  if (def.options) return convertForUnion(value, def.options, def.discriminator);
  if (!(def.shape ?? def.valueType ?? def.element ?? def.items)) {
    // That leaves the child of a wrapper, both sides of an intersection, or the first side of a pipe.
    const children = inputChildrenOf(schema);
    return (def.out ? children.slice(0, 1) : children).reduce(convertStrings, value);
  }
  if (!isArray(value) && typeTagOf(value) !== "Object") return value;
  return mapMembers(value as object, (member, key) => {
    const child = childSchema(def, key);
    return child ? convertStrings(member, child) : member;
  });
}

// Without a tag to go by, only running the options shows which one the value is meant for.
function convertForUnion(value: unknown, options: Schema[], tag: string | undefined): unknown {
  const accepts = (option: Schema, input: unknown) => runSync(option, input).kind !== "invalid";
  if (tag !== undefined) {
    const hasTag = (part: Schema) => {
      const field = defOf(part).shape?.[tag];
      return field && accepts(withJsonCoercion(field), valueAt(value, [tag]));
    };
    const tagged = options.find((option) => unwrapSchema(option).some(hasTag));
    return tagged ? convertStrings(value, tagged) : value;
  }
  if (optionsToTryUncoerced(options).some((option) => accepts(option, value))) return value;
  for (const option of options) {
    const converted = convertStrings(value, option);
    if (accepts(option, converted)) return converted;
  }
  return value;
}

// This uses `overwrite` and `stringFormat`, which unlike a transform or a refinement cannot be async.
// So the schema still counts as sync, and can be compiled.
function acceptingStrings(part: Schema): Schema {
  const { type, coerce, error, values, checks = [] } = defOf(part);
  const convert = z.overwrite((value) => convertString(value, part));
  // A literal stays one, because a discriminated union looks its options up by their values.
  if (values) {
    const digits = values.filter(isBigint).map(String);
    return cloneWith(part, { values: [...values, ...digits], checks: [convert, ...checks] });
  }
  // What is still a string or a number after the conversion gets a message that shows the format.
  const isUnconverted = coerce ? isRoundedInteger : isStringOrNumber;
  const wasConverted = z.stringFormat(type, (value) => !isUnconverted(value), {
    // Like a wrong type, this must keep the refinements around it from seeing the text.
    abort: true,
    // The schema's own error map gets the issue that Zod would have given it.
    error: (issue) =>
      error?.({ ...issue, code: "invalid_type", expected: type }) ??
      (type === "date" ? dateMessageFor(String(issue.input)) : bigintMessage),
  });
  // Despite its name, `stringFormat` takes any value.
  return z.pipe(z.unknown().check(convert, wasConverted), part as z.ZodType);
}

function isStringOrNumber(value: unknown): boolean {
  return typeof value === "string" || typeof value === "number";
}

function isRoundedInteger(value: unknown): boolean {
  return Number.isInteger(value) && !Number.isSafeInteger(value);
}

const bigintMessage = `Expected a bigint: send it as a string of digits, since JSON rounds a number`;

// In `z.union([z.date(), z.string()])`, a string that looks like a date must stay a string. So if a
// later option declares a string where an earlier one would convert it, the options up to that one
// are tried first without any conversion. The search ends at an option that accepts undeclared fields.
function optionsToTryUncoerced(options: Schema[]): Schema[] {
  let count = 0;
  for (const [index, option] of options.entries()) {
    const earlierOptions = options.slice(0, index);
    if (earlierOptions.some((earlier) => convertsStringOf(earlier, option))) count = index + 1;
    else if (index && keepsUndeclared(option)) break;
  }
  return options.slice(0, count);
}

function keepsUndeclared(schema: Schema): boolean {
  return partsOf(schema).all.map(defOf).some(acceptsUndeclared);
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
  "enum",
  "custom",
  "transform",
  "unknown",
  "any",
];

function keepsString(part: Schema): boolean {
  const { type, coerce, values } = defOf(part);
  return coerce ?? (values ? !values.every(isBigint) : stringKeepingTypes.includes(type));
}

/** Reads up to 4,096 decimal digits. The time to read more grows faster than their number. */
export function parseBigint(text: string): bigint | undefined {
  return /^[+-]?\d{1,4096}$/.test(text) ? BigInt(text) : undefined;
}
