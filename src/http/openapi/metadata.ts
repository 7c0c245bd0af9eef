import * as z from "zod";
import { defOf, type Schema } from "../../inspect/definition";
import { unwrapSchema } from "../../inspect/traverse";
import { valueAt } from "../../internal/values";
import type { ResponseFormat } from "../../response/formats";
import type { Variant } from "../../response/variants";

// A document lists a result's variants one by one, under their statuses. This file carries over what
// `.describe()` and `.meta()` say of the unions around them.

/** Adds the metadata of the schemas that hold a variant to the schema of its body. The nearest wins. */
export function withInheritedMetadata(
  body: Schema,
  variant: Variant,
  format: ResponseFormat,
): Schema {
  const inherited: z.core.GlobalMeta = {};
  for (const holder of unwrapSchema(format.result)) {
    if (!unwrapSchema(holder).includes(variant.object)) continue;
    const { examples, ...metadata } = metadataOf(holder);
    Object.assign(inherited, metadata);
    // An example is a whole result, so it suits only its own variant, and only in the envelope.
    const suitable = [examples].flat().filter((example) => isExampleOf(variant, example));
    if (suitable.length && format.envelope !== false)
      Object.assign(inherited, { examples: suitable });
  }
  for (const key of ["id", ...Object.keys(metadataOf(body))]) delete inherited[key];
  return Object.keys(inherited).length ? z.lazy(() => body).meta(inherited) : body;
}

/** The unions in a result schema that have a `.meta({ id })`. */
export function unionsWithId(result: Schema): Schema[] {
  return unwrapSchema(result).filter((part) => defOf(part).options && metadataOf(part).id);
}

function metadataOf(schema: Schema): z.core.GlobalMeta {
  return z.globalRegistry.get(schema as z.ZodType) ?? {};
}

function isExampleOf({ code }: Variant, example: unknown): boolean {
  return valueAt(example, [code === "success" ? "status" : "code"]) === code;
}
