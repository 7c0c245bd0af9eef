import * as z from "zod";
import { decodeLeniently, percentDecode } from "../../form/urlencoded";
import { defOf, type Schema } from "../../inspect/definition";
import { fieldOf, typeOf } from "../../inspect/field";
import { partsOf, surfaceOf, wireChildrenOf } from "../../inspect/traverse";
import type { Content } from "../../internal/body";
import { confined, parametersOf } from "../../internal/header-parameters";
import { oncePer } from "../../internal/memoize";
import type { Described, Outgoing, Wire } from "../formats";
import { assertSuccessOnly } from "../status";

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
    "content-disposition": `attachment; ${parameters.join(`; `)}`,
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
  const parameters = parametersOf(header("content-disposition") ?? "", asBrowsersRead);
  const last = url.split(/[?#]/)[0]?.split("/").at(-1) ?? "";
  const name = confined(parameters?.get("filename") ?? percentDecode(last) ?? last);
  // The cast only rules out a `SharedArrayBuffer`, which no reply has.
  return new File([content as never], name, {
    type: parameters?.get("type") ?? header("content-type") ?? "",
  });
}

// A header's bytes come as Latin-1. Servers put UTF-8 in them, raw or percent-encoded.
function asBrowsersRead(text: string): string {
  const bytes = text.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16)}`);
  return decodeLeniently(bytes) ?? text;
}

/** Drops the parameters of a file's type where its schema asks for that type alone, as `.mime()` does. */
export function withTypeFor(schema: Schema, file: File): File {
  const types = typesOf(schema);
  const [bare = ""] = file.type.split(/\s*;/);
  return types.includes(bare) && !types.includes(file.type)
    ? new File([file], file.name, { type: bare })
    : file;
}

export function describeFile(schema: Schema): Described[] {
  const types = typesOf(schema);
  return (types.length ? types : [anyBytes]).map((type) => ({ type, schema }));
}

function typesOf(schema: Schema): string[] {
  const checks = surfaceOf(schema).flatMap((part) => defOf(part).checks ?? []);
  return checks.flatMap((check) => defOf(check).mime ?? []);
}

const fileTypes = ["file", "pipe", "lazy", "readonly", "union"];

export function isFile(schema: Schema): boolean {
  const types = surfaceOf(schema).map(typeOf);
  return types.includes("file") && types.every((type) => fileTypes.includes(type));
}

/** The data of a result schema, if that is a file. */
export const fileOf: (schema: Schema) => Schema | null = /* @__PURE__ */ oncePer((schema) => {
  const data = surfaceOf(schema).flatMap((part) => defOf(part).shape?.data ?? []);
  return data.length && data.every(isFile) ? z.union(data) : null;
});

/** Refuses a file that would have to go in JSON, and statuses under which one could not be told. */
export function assertFiles(caller: string, { result, httpStatus, stream }: Wire): void {
  if (!holdsFile(result)) return;
  const fields = fieldOf(result).objects.flatMap(({ shape = {} }) => Object.entries(shape));
  const isInJson = fields.some(([key, field]) => key !== "data" && holdsFile(field));
  if (stream || isInJson || !fileOf(result)) {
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
