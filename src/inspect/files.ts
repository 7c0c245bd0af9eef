import { defOf, type Schema, typeNameOf } from "./definition";
import { unwrapSchema } from "./traverse";

// Finds out whether a schema describes a file, which is sent as bytes and not as JSON.

const fileOrWrapperTypes = ["file", "pipe", "lazy", "readonly", "union"];

/** Tells whether a schema accepts a file and nothing else, but for what `otherWrappers` let through. */
export function isFileSchema(schema: Schema, otherWrappers: string[] = []): boolean {
  const types = unwrapSchema(schema).map(typeNameOf);
  const isAllowed = (type: string) =>
    fileOrWrapperTypes.includes(type) || otherWrappers.includes(type);
  return types.includes("file") && types.every(isAllowed);
}

/** The media types that a file schema allows with `.mime()`. */
export function mimeTypesOf(schema: Schema): string[] {
  const checks = unwrapSchema(schema).flatMap((part) => defOf(part).checks ?? []);
  return checks.flatMap((check) => defOf(check).mime ?? []);
}
