import type * as z from "zod";
import { type Def, defOf, type Schema } from "../../inspect/definition";
import { dataSchemasOf, partsOf, wrappedSchemasOf } from "../../inspect/traverse";
import { valueAt } from "../../internal/values";
import { checkJson } from "../../json/check-json";
import { ok, type Result } from "../../result";
import { issuesToFailure } from "../../validate/issues";

// Parses an empty body as `null` or as `undefined`, whichever the schema accepts. A default is fine, but
// what `z.coerce` would make of them, such as 0 or "undefined", is made-up data and is refused.

type EmptyValue = null | undefined;

export function checkEmptyBody(schema: z.ZodType): Promise<Result> {
  return checkEmptyValues([schema], (empty) => checkJson(schema, empty), ["data"]);
}

/** The same for the data of a result schema. Its output is a result too, so the data is one level deeper. */
export function checkEmptyResult(schema: z.ZodType): Promise<Result> {
  const dataPath = ["data", "data"];
  return checkEmptyValues(dataSchemasOf(schema), (empty) => checkJson(schema, ok(empty)), dataPath);
}

async function checkEmptyValues(
  dataSchemas: Schema[],
  check: (empty: EmptyValue) => Result | Promise<Result>,
  dataPath: string[],
): Promise<Result> {
  const isCoerced = (empty: EmptyValue) => dataSchemas.some((schema) => wouldCoerce(schema, empty));

  // First choice: `null`, if the schema leaves it as `null`.
  const fromNull = await check(null);
  if (valueAt(fromNull, dataPath) === null) return fromNull;

  // Second choice: the schema's output for `undefined`, such as its default.
  const fromUndefined = isCoerced(undefined)
    ? issuesToFailure("INVALID_RESULT", [{ path: [], message: "Expected a value" }])
    : await check(undefined);
  if (fromUndefined.status === "success") return fromUndefined;

  // Last choice: its output for `null`, as from `.nullable().transform(...)`.
  return fromNull.status === "success" && !isCoerced(null) ? fromNull : fromUndefined;
}

const defaultTypes = ["default", "prefault"];

/** Tells whether the empty value would reach a `z.coerce` inside the schema, and be converted there. */
function wouldCoerce(schema: Schema, empty: EmptyValue): boolean {
  const typesForEmpty =
    empty === null ? ["nullable", "null"] : ["optional", "undefined", "void", ...defaultTypes];
  const handlesEmpty = (part: Schema) => typesForEmpty.includes(defOf(part).type);

  /** The schemas directly inside this one to which it passes the empty value. */
  function nextSchemas(part: Schema): Schema[] {
    if (handlesEmpty(part)) return [];
    const { in: from, out, options = [] } = defOf(part);
    // Both ends of a pipe get the value, unless a default at its start replaces it.
    if (from && out)
      return handlesEmpty(from) && defaultTypes.includes(defOf(from).type) ? [] : [from, out];
    // A union tries its options in order, until one handles the value.
    const last = options.findIndex(handlesEmpty);
    return last < 0 ? wrappedSchemasOf(part) : options.slice(0, last);
  }

  // A coerced number, bigint or date refuses `undefined` by itself.
  const convertsEmpty = ({ coerce, type }: Def) =>
    coerce && (empty === null || type === "string" || type === "boolean");
  return partsOf(schema, nextSchemas).all.map(defOf).some(convertsEmpty);
}
