import { parametersOf } from "../../form/parameters";
import { percentDecode } from "../../form/urlencoded";
import { type Field, fieldIn, fieldOf, typeOf } from "../../validate/field";
import { partsOf, perSchema, wireChildrenOf } from "../../validate/inspect";
import { defOf, type Schema } from "../../validate/zod";
import type { Content } from "./body";
import { assertSuccessOnly } from "./status";
import type { Described, Outgoing, Wire } from "./types";

// Where a success's data is a file, the body is its bytes, with or without the envelope.

const anyBytes = "application/octet-stream";

/** Gives the reply for a file. Its bytes are read only as they are sent. */
export function toFileReply(file: Blob, status: number): Outgoing {
  const { name = "" } = file as File;
  const ascii = name.replace(/[^ -~]|["\\%;]/g, "_");
  const parameters = [`filename="${ascii}"`];
  if (ascii !== name) parameters.push(`filename*=UTF-8''${percentEncode(name)}`);
  // A header can neither be left without a type, nor keep the spaces around one.
  const type = file.type.trim() || anyBytes;
  if (type !== file.type) parameters.push(`type*=UTF-8''${percentEncode(file.type)}`);
  const headers = {
    "content-type": type,
    "content-length": `${file.size}`,
    "content-disposition": `attachment; ${parameters.join("; ")}`,
    "x-content-type-options": "nosniff",
  };
  return { status, headers, body: file };
}

/** Reads a body as a file. Without a name of its own it has the one that its URL ends in. */
export function fromFileReply(
  content: Content,
  url: string,
  header: (name: string) => string | undefined,
): File {
  const parameters = parametersOf(header("content-disposition") ?? "");
  const last =
    url
      .replace(/[?#][\s\S]*/, "")
      .split("/")
      .at(-1) ?? "";
  const name = parameters?.get("filename") ?? percentDecode(last) ?? last;
  // The cast only rules out a `SharedArrayBuffer`, which no reply has.
  return new File([content as never], name, {
    type: parameters?.get("type") ?? header("content-type") ?? "",
  });
}

/** Drops the parameters of a file's type where its field asks for that type alone, as `.mime()` does. */
export function withTypeFor(field: Field, file: File): File {
  const types = typesOf(field);
  const [bare = ""] = file.type.split(/\s*;/);
  return types.includes(bare) && !types.includes(file.type)
    ? new File([file], file.name, { type: bare })
    : file;
}

/** Describes the reply for a file, under each type that its schema allows. */
export function describeFile(schema: Schema): Described[] {
  const types = typesOf(fieldOf(schema));
  return (types.length ? types : [anyBytes]).map((type) => ({ type, schema }));
}

function typesOf({ defs }: Field): string[] {
  return defs.flatMap(({ checks = [] }) => checks.flatMap((check) => defOf(check).mime ?? []));
}

const fileTypes = ["file", "pipe", "lazy", "readonly", "union"];

/** Tells whether a field is a file, and never anything else. */
export function isFile({ types }: Field): boolean {
  return types.has("file") && [...types].every((type) => fileTypes.includes(type));
}

/** Tells whether the data of a result schema is a file. */
export const givesFile: (schema: Schema) => boolean = /* @__PURE__ */ perSchema((schema) =>
  isFile(dataOf(schema)),
);

/** The data of a result schema. */
export function dataOf(schema: Schema): Field {
  return fieldIn(fieldOf(schema).objects, "data");
}

/** Refuses a file that would have to go in JSON, and statuses under which one could not be told. */
export function assertFiles(caller: string, { result, httpStatus, stream }: Wire): void {
  if (!holdsFile(result)) return;
  const fields = fieldOf(result).objects.flatMap(({ shape = {} }) => Object.entries(shape));
  const isInJson = fields.some(([key, field]) => key !== "data" && holdsFile(field));
  if (stream || isInJson || !givesFile(result)) {
    throw new TypeError(
      `${caller}: Expected a file as the whole data, but got one inside JSON: serve it from an endpoint of its own, with schemaResultSuccess(z.file()), or send it as text through z.codec`,
    );
  }
  assertSuccessOnly(caller, httpStatus);
}

function holdsFile(schema: Schema): boolean {
  return partsOf(schema, wireChildrenOf).all.some((part) => typeOf(part) === "file");
}

// RFC 8187 allows fewer characters than a URL does.
function percentEncode(text: string): string {
  return encodeURIComponent(text).replace(
    /['()*]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16)}`,
  );
}
