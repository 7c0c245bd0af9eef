import type * as z from "zod";
import { type Def, defOf, type Schema } from "../../inspect/definition";
import { dataSchemasOf, partsOf, wrappedSchemasOf } from "../../inspect/traverse";
import { valueAt } from "../../internal/values";
import { checkJson } from "../../json/check-json";
import { ok, type Result } from "../../result";
import { issuesToFailure } from "../../validate/issues";

// An empty body is what the schema makes of `null` or of `undefined`, such as its default. But it is never
// what `z.coerce` makes of them, such as 0 or "undefined", because that would be made-up data.

type Nothing = null | undefined;

export function checkEmptyBody(schema: z.ZodType): Promise<Result> {
  return chooseNothing([schema], (nothing) => checkJson(schema, nothing), ["data"]);
}

/** The same for the data of a result schema. Its output is a result too, so the data is one level deeper. */
export function checkEmptyResult(schema: z.ZodType): Promise<Result> {
  return chooseNothing(dataSchemasOf(schema), (nothing) => checkJson(schema, ok(nothing)), [
    "data",
    "data",
  ]);
}

/** Prefers a `null` that the schema keeps, then what it makes of `undefined`, then what it makes of `null`. */
async function chooseNothing(
  dataSchemas: Schema[],
  check: (nothing: Nothing) => Result | Promise<Result>,
  dataPath: string[],
): Promise<Result> {
  const fromNull = await check(null);
  if (valueAt(fromNull, dataPath) === null) return fromNull;

  const isCoerced = (nothing: Nothing) => dataSchemas.some((schema) => coerces(schema, nothing));
  const fromUndefined = isCoerced(undefined)
    ? issuesToFailure("INVALID_RESULT", [{ path: [], message: "Expected a value" }])
    : await check(undefined);
  const usesNull =
    fromUndefined.status === "error" && fromNull.status === "success" && !isCoerced(null);
  return usesNull ? fromNull : fromUndefined;
}

/** Tells whether `nothing` gets as far as a `z.coerce` schema that would accept it. */
function coerces(schema: Schema, nothing: Nothing): boolean {
  const ownTypes =
    nothing === null ? ["nullable", "null"] : ["optional", "undefined", "void", ...defaultTypes];
  const handlesIt = (part: Schema) => ownTypes.includes(defOf(part).type);

  function passesItTo(part: Schema): Schema[] {
    if (handlesIt(part)) return [];
    const { in: from, out, options = [] } = defOf(part);
    // A pipe hands it on, unless a default has replaced it.
    if (from && out)
      return handlesIt(from) && defaultTypes.includes(defOf(from).type) ? [] : [from, out];
    // A union stops at the first option that accepts it.
    const last = options.findIndex(handlesIt);
    return last < 0 ? wrappedSchemasOf(part) : options.slice(0, last);
  }

  // A coerced number, bigint or date refuses `undefined` by itself.
  const acceptsIt = ({ coerce, type }: Def) =>
    coerce && (nothing === null || type === "string" || type === "boolean");
  return partsOf(schema, passesItTo).all.map(defOf).some(acceptsIt);
}

const defaultTypes = ["default", "prefault"];
