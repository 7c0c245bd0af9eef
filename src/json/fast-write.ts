import { defOf, isSubclass, type Schema, valuesOf } from "../inspect/definition";
import { fieldOf } from "../inspect/field";
import { absentTypes, partsOf, wireChildrenOf } from "../inspect/traverse";
import { oncePer } from "../internal/memoize";
import { readsDigits } from "./write";

type Stringify = (value: unknown) => string;

/**
 * Gives the function that writes what a schema encodes to, or `null` unless JSON carries all of
 * that. The text then needs no second look, which would take longer than writing it.
 */
export const plainJsonFor: (schema: Schema) => Stringify | null = /* @__PURE__ */ oncePer(
  (schema) => {
    const { all, complete } = partsOf(schema, wireChildrenOf);
    if (!complete || all.some(isSubclass) || !all.every(isCarried)) return null;
    const hasBigint = all.some((part) => defOf(part).type === "bigint");
    return hasBigint ? (value) => JSON.stringify(value, withDigits) : JSON.stringify;
  },
);

function withDigits(_key: string, value: unknown): unknown {
  return typeof value === "bigint" ? String(value) : value;
}

const scalarTypes = [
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
const containerTypes = ["array", "tuple", "record", "union", "intersection"];
const wrapperTypes = [
  "nullable",
  "nonoptional",
  "readonly",
  "default",
  "prefault",
  "catch",
  "lazy",
  "pipe",
];

function isCarried(part: Schema): boolean {
  const { type, mode } = defOf(part);
  const childTypes = wireChildrenOf(part).map((child) => defOf(child).type);
  if (type === "literal") return valuesOf(part).every(isJsonScalar);
  if (type === "union" && fieldOf(part).types.has("bigint") && !readsDigits(fieldOf(part))) {
    return false;
  }
  // JSON drops a key that holds `undefined`, which only an optional field takes for the same value.
  if (type === "object") return !childTypes.includes("void") && !childTypes.includes("undefined");
  if (scalarTypes.includes(type) || absentTypes.includes(type)) return true;
  const holdsOnlyChildren = containerTypes.includes(type) || wrapperTypes.includes(type);
  return (
    holdsOnlyChildren &&
    mode !== "loose" &&
    !childTypes.some((child) => absentTypes.includes(child))
  );
}

function isJsonScalar(value: unknown): boolean {
  return value === null || Number.isFinite(value) || ["string", "boolean"].includes(typeof value);
}
