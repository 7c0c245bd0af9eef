import * as z from "zod";
import { memoize } from "../internal/memoize";
import { type Schema, typeNameOf } from "./definition";
import { isFileSchema } from "./files";
import { dataSchemasOf, inputChildrenOf, partsOf } from "./traverse";

// Finds the files in the schema of a result or of an input.

/** The schema of a result's data if that is a file, and otherwise `null`. */
export const fileSchemaOf: (result: Schema) => Schema | null = /* @__PURE__ */ memoize((result) => {
  const data = dataSchemasOf(result);
  return data.length && data.every((schema) => isFileSchema(schema)) ? z.union(data) : null;
});

/** Tells whether a schema has a file anywhere inside it. */
export function containsFile(schema: Schema): boolean {
  return partsOf(schema, inputChildrenOf).all.some((part) => typeNameOf(part) === "file");
}
