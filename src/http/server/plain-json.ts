import { absentTypes, partsOf, perSchema } from "../../validate/inspect";
import { childrenOf, defOf, type Schema, valuesOf } from "../../validate/zod";

/**
 * Tells whether JSON carries everything that a schema encodes to. Its text then needs no second
 * look, which would take longer than writing it.
 */
export const isPlainJson: (schema: Schema) => boolean = /* @__PURE__ */ perSchema((schema) => {
  const { all, complete } = partsOf(schema, wireChildrenOf);
  return complete && all.every(isCarried);
});

// Of a codec, only the input side goes on the wire.
function wireChildrenOf(part: Schema): Schema[] {
  const wireSide = defOf(part).in;
  return wireSide ? [wireSide] : childrenOf(part);
}

const scalarTypes = ["string", "number", "boolean", "null", "enum", "template_literal", "never"];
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
  const { type, mode, coerce } = defOf(part);
  const childTypes = wireChildrenOf(part).map((child) => defOf(child).type);
  if (type === "literal") return valuesOf(part).every(isJsonScalar);
  // It reads its own ISO string back.
  if (type === "date") return Boolean(coerce);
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
  return (
    value === null ||
    typeof value === "string" ||
    typeof value === "boolean" ||
    Number.isFinite(value)
  );
}
