import * as z from "zod";
import { memoize } from "../internal/memoize";
import { defOf, type Schema, typeNameOf } from "./definition";
import { dataSchemasOf, inputChildrenOf, partsOf, unwrapSchema } from "./traverse";

// Finds out whether a schema describes a file, which is sent as bytes and not as JSON.

const fileOrWrapperTypes = ["file", "pipe", "lazy", "readonly", "union"];

/** Tells whether a schema accepts a file and nothing else. */
export function isFileSchema(schema: Schema): boolean {
  const types = unwrapSchema(schema).map(typeNameOf);
  return types.includes("file") && types.every((type) => fileOrWrapperTypes.includes(type));
}

/** The schema of a result's data if that is a file, and otherwise `null`. */
export const fileSchemaOf: (result: Schema) => Schema | null = /* @__PURE__ */ memoize((result) => {
  const data = dataSchemasOf(result);
  return data.length && data.every(isFileSchema) ? z.union(data) : null;
});

/** Tells whether a schema has a file anywhere inside it. */
export function containsFile(schema: Schema): boolean {
  return partsOf(schema, inputChildrenOf).all.some((part) => typeNameOf(part) === "file");
}

/** The media types that a file schema allows with `.mime()`. */
export function mimeTypesOf(schema: Schema): string[] {
  const checks = unwrapSchema(schema).flatMap((part) => defOf(part).checks ?? []);
  return checks.flatMap((check) => defOf(check).mime ?? []);
}
