import * as z from "zod";
import { cloneWith } from "../inspect/copy";
import { defOf, type Schema } from "../inspect/definition";
import { fieldOf } from "../inspect/field";
import { unwrapSchema } from "../inspect/traverse";
import { memoize } from "../internal/memoize";
import { usageError } from "../internal/usage-errors";

// Splits a result schema into its variants: the success, and one for each error code.

export type Variant = {
  /** The error code, or "success". */
  code: string;
  /** The object schema that declares it. Codes that were given as a list all have the same object. */
  object: Schema;
  /** The schema of its `data` or its `details`. */
  payload: Schema | undefined;
};

/** Lists the variants, or throws if the schema is no result schema or has codes that are not literal. */
export function variantsOf(caller: string, result: Schema): Variant[] {
  const variants = listVariants(result);
  if (variants.length) return variants;
  throw usageError(caller, "schemaResult(...), with literal codes", result);
}

/** The schema of one variant alone. It keeps any field or metadata that the user added to the object. */
export function variantSchema({ code, object }: Variant): Schema {
  const { shape = {} } = defOf(object);
  if (code === "success" || literalStringsOf(shape.code).length === 1) return object;
  return cloneWith(object, { shape: { ...shape, code: z.literal(code) } });
}

const listVariants = /* @__PURE__ */ memoize((result: Schema): Variant[] => {
  const variantsByObject = unwrapSchema(result).flatMap((object) => {
    const { shape } = defOf(object);
    if (!shape) return [];
    const isSuccess = literalStringsOf(shape.status).includes("success");
    const codes = isSuccess ? ["success"] : literalStringsOf(shape.code);
    return [
      codes.map((code) => ({ code, object, payload: shape[isSuccess ? "data" : "details"] })),
    ];
  });
  return variantsByObject.every((variants) => variants.length) ? variantsByObject.flat() : [];
});

function literalStringsOf(field: Schema | undefined): string[] {
  return field ? fieldOf(field).literals.map(String) : [];
}
