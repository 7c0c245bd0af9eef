import * as z from "zod";
import { copyWith, defOf, type Schema } from "../inspect/definition";
import { fieldOf } from "../inspect/field";
import { surfaceOf } from "../inspect/traverse";
import { oncePer } from "../internal/memoize";
import { misuse } from "../internal/usage-error";

export type Variant = {
  /** "success" for a success. */
  code: string;
  /** The schema's own object, which the codes of a list share. */
  object: Schema;
  /** The schema of its `data` or its `details`. */
  payload: Schema | undefined;
};

/** Lists the success and each code of a result schema, or refuses a schema that hides them. */
export function variantsOf(caller: string, schema: Schema): Variant[] {
  const variants = listVariants(schema);
  if (variants.length) return variants;
  throw misuse(caller, "schemaResult(...), with literal codes", schema);
}

/** The object of one variant alone, with any field or metadata that was added to its branch. */
export function schemaOf({ code, object }: Variant): Schema {
  const { shape = {} } = defOf(object);
  if (code === "success" || literalsOf(shape.code).length === 1) return object;
  return copyWith(object, { shape: { ...shape, code: z.literal(code) } });
}

const listVariants = /* @__PURE__ */ oncePer((schema: Schema): Variant[] => {
  const branches = surfaceOf(schema).flatMap((object) => {
    const { shape } = defOf(object);
    if (!shape) return [];
    const isSuccess = literalsOf(shape.status).includes("success");
    const codes = isSuccess ? ["success"] : literalsOf(shape.code);
    return [
      codes.map((code) => ({ code, object, payload: shape[isSuccess ? "data" : "details"] })),
    ];
  });
  return branches.every((variants) => variants.length) ? branches.flat() : [];
});

function literalsOf(field: Schema | undefined): string[] {
  return field ? fieldOf(field).literals.map(String) : [];
}
