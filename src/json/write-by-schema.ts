import { literalValuesOf, undefinedTypes } from "../inspect/accepts";
import { hasCallback, isSubclass } from "../inspect/callbacks";
import { defOf, type Schema } from "../inspect/definition";
import { type Field, fieldOf, fieldsAt } from "../inspect/field";
import { inputChildrenOf, partsOf } from "../inspect/traverse";
import { memoize } from "../internal/memoize";
import type { Path } from "../validate/issues";
import { isJsonScalar, type WrittenJson, writeJson } from "./write-json";

// Uses a schema to decide how a value that matches it can be written as JSON.

type JsonChanges = {
  /** The values that a `toJSON` method replaced, as that of a `Date` does. */
  replaced: { path: Path; original: unknown }[];
  /** Whether a key was left out because it held `undefined`. */
  droppedKeys: boolean;
};

/** Writes JSON with `writeJson`, allowing a bigint wherever the schema would read it back as one. */
export function writeJsonFor(root: Field, value: unknown): WrittenJson & JsonChanges {
  const changes: JsonChanges = { replaced: [], droppedKeys: false };
  function onChange(path: Path, original: unknown, written: unknown): void {
    if (written === undefined) changes.droppedKeys = true;
    else changes.replaced.push({ path: [...path], original });
  }
  const allowsBigint = (path: Path) => fieldsAt(root, path).some(readsDigitsAsBigint);
  return Object.assign(writeJson(value, allowsBigint, onChange), changes);
}

function readsDigitsAsBigint({ types, takesText }: Field): boolean {
  return types.has("bigint") && !takesText;
}

type Stringify = (value: unknown) => string;

/**
 * A faster way to write JSON, if the schema guarantees that JSON can carry every value that matches
 * it. Otherwise this is `null`, and each value must be checked by `writeJsonFor`.
 */
export const uncheckedStringifyFor: (schema: Schema) => Stringify | null = /* @__PURE__ */ memoize(
  (schema) => {
    const { all, complete } = partsOf(schema, inputChildrenOf);
    if (!complete || all.some(isSubclass) || !all.every(survivesJson)) return null;
    const hasBigint = all.some((part) => defOf(part).type === "bigint");
    return hasBigint ? (value) => JSON.stringify(value, bigintReplacer) : JSON.stringify;
  },
);

/**
 * Tells whether a value that matches this schema still does after its dates have been written as
 * strings. That is so if each part either reads such a string back, or accepts any value.
 */
export const acceptsWrittenDates: (schema: Schema) => boolean = /* @__PURE__ */ memoize(
  (schema) => {
    const { all, complete } = partsOf(schema);
    const acceptsThem = (part: Schema) => {
      const { type, checks } = defOf(part);
      // These take a second look at a value, and may expect a `Date` where the first look left a string.
      if (type === "pipe" || type === "intersection" || hasCallback(part) || isSubclass(part))
        return false;
      return type === "unknown" || type === "any" ? !checks?.length : survivesJson(part);
    };
    return complete && all.every(acceptsThem);
  },
);

function bigintReplacer(_key: string, value: unknown): unknown {
  return typeof value === "bigint" ? String(value) : value;
}

const jsonScalarTypes = [
  "string",
  "number",
  "boolean",
  "null",
  "enum",
  "template_literal",
  "never",
  "date",
  "bigint",
];

// Containers and wrappers whose values hold nothing but what their children accept.
const transparentTypes = [
  "array",
  "tuple",
  "record",
  "union",
  "intersection",
  "nullable",
  "nonoptional",
  "readonly",
  "default",
  "prefault",
  "catch",
  "lazy",
  "pipe",
];

/** Tells whether JSON carries every value of this part, provided that it carries those of its children. */
function survivesJson(part: Schema): boolean {
  const { type, mode } = defOf(part);
  const childTypes = inputChildrenOf(part).map((child) => defOf(child).type);
  if (type === "literal") return literalValuesOf(part).every(isJsonScalar);
  // In a union with a string, a bigint's digits would be read back as that string.
  const hasBigintOption = type === "union" && fieldOf(part).types.has("bigint");
  if (hasBigintOption && !readsDigitsAsBigint(fieldOf(part))) return false;
  // JSON drops a key that holds `undefined`, and only an optional field accepts a missing key.
  if (type === "object") return !childTypes.includes("void") && !childTypes.includes("undefined");
  if (jsonScalarTypes.includes(type) || undefinedTypes.includes(type)) return true;
  const mayHoldUndefined = childTypes.some((child) => undefinedTypes.includes(child));
  return transparentTypes.includes(type) && mode !== "loose" && !mayHoldUndefined;
}
