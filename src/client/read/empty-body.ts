import * as z from "zod";
import { mapSchema } from "../../inspect/copy";
import { childrenOf, defOf, type Schema } from "../../inspect/definition";
import { isContainer, partsOf } from "../../inspect/traverse";
import { memoize } from "../../internal/memoize";
import { valueAt } from "../../internal/values";
import { checkJson } from "../../json/check-json";
import { ok, type Result } from "../../result";

// Parses an empty body as `null` or as `undefined`, whichever the schema accepts. A default is fine, but
// what `z.coerce` would make of them, such as 0 or "undefined", is made-up data and is refused.

export function checkEmptyBody(schema: z.ZodType): Promise<Result> {
  return checkEmptyValues((empty) => checkJson(refusingToCoerce(schema), empty), ["data"]);
}

/** The same for the data of a result schema. Its output is a result too, so the data is one level deeper. */
export function checkEmptyResult(schema: z.ZodType): Promise<Result> {
  const dataPath = ["data", "data"];
  return checkEmptyValues((empty) => checkJson(refusingToCoerce(schema), ok(empty)), dataPath);
}

async function checkEmptyValues(
  check: (empty: null | undefined) => Result | Promise<Result>,
  dataPath: string[],
): Promise<Result> {
  // First choice: `null`, if the schema leaves it as `null`.
  const fromNull = await check(null);
  if (valueAt(fromNull, dataPath) === null) return fromNull;

  // Second choice: the schema's output for `undefined`, such as its default.
  const fromUndefined = await check(undefined);
  if (fromUndefined.status === "success") return fromUndefined;

  // Last choice: its output for `null`, as from `.nullable().transform(...)`.
  return fromNull.status === "success" ? fromNull : fromUndefined;
}

/** A copy of the schema in which each `z.coerce` refuses `null` and `undefined`. */
const refusingToCoerce = /* @__PURE__ */ memoize((schema: Schema) => {
  const reachable = new Set(partsOf(schema, childrenForEmptyValue).all);
  const hasValue = z.custom((value) => value != null, "Expected a value");
  return mapSchema(
    schema,
    (part) => reachable.has(part),
    (part) => (defOf(part).coerce ? z.pipe(hasValue, part as z.ZodType) : part),
  ) as z.ZodType;
});

// An empty value gets into no array or object, except as the `data` of a result.
function childrenForEmptyValue(part: Schema): Schema[] {
  if (!isContainer(part)) return childrenOf(part);
  const { shape } = defOf(part);
  return shape?.status && shape.data ? [shape.data] : [];
}
