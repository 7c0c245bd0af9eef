import { multipartType, urlEncodedType } from "../../form/body";
import { type Entry, keysIn } from "../../form/entries";
import { fromMultipart, fromUtf8 } from "../../form/read-multipart";
import { type Field, fieldsAt } from "../../inspect/field";
import { type Content, type OnStop, readBody } from "../../internal/body";
import { rethrowSignal } from "../../internal/control-flow";
import { parametersOf } from "../../internal/header-parameters";
import { misuse } from "../../internal/usage-error";
import { describeBody, jsonType, parseBody } from "../../json/parse";
import { hazardIn } from "../../json/unsafe";
import { BadRequest } from "./bad-request";
import { readQuery } from "./read-url";

// Past this, a body within `maxBytes` could still fill the heap.
const maxFields = 50_000;

/** Reads a whole body of the type that an endpoint expects. No body at all gives no bytes. */
export function readExpected(
  request: Request,
  kind: "json" | "form",
  maxBytes: number,
): Promise<Uint8Array> {
  if (request.bodyUsed) {
    const advice = "before the handler, read only request.clone()";
    throw misuse("toHandler", "an unread Request", request, advice);
  }
  const type = mediaTypeOf(request);
  if (kind === "json" ? isJson(type) : isForm(type)) return readBytes(request, maxBytes);
  // Under any other type only an empty body will do, as axios and `fetch` send for none.
  const expected = kind === "json" ? jsonType : `${multipartType} or ${urlEncodedType}`;
  const overLimit = new BadRequest(`The content type must be ${expected}`, 415);
  return readBytes(request, 0, { overLimit });
}

/** Tells whether a body is one that its sender ends before it waits for the reply. */
export function promisesEnd(request: Request): boolean {
  const type = mediaTypeOf(request);
  return request.headers.has("content-length") || isJson(type) || isForm(type);
}

export async function readBytes(
  request: Request,
  maxBytes: number,
  { overLimit, onStop }: { overLimit?: BadRequest; onStop?: OnStop } = {},
): Promise<Uint8Array> {
  const tooLarge = () => overLimit ?? new BadRequest(`The body is over ${maxBytes} bytes`, 413);
  const length = Number(request.headers.get("content-length"));
  if (length > maxBytes) throw tooLarge();
  let content: Content | undefined;
  try {
    content =
      length > 0 && isStraightFromSocket(request)
        ? new Uint8Array(await request.arrayBuffer())
        : await readBody(request, maxBytes, onStop);
  } catch (cause) {
    rethrowSignal(cause);
    throw new BadRequest("The body broke off before its end");
  }
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  if (bytes && bytes.length <= maxBytes) return bytes;
  // HTTP/2 has no such header, and forbids the one that closes a connection.
  throw Object.assign(tooLarge(), { isCutOff: request.headers.has("transfer-encoding") });
}

/** No body at all gives `undefined`. */
export function asJson(request: Request, bytes: Uint8Array): unknown {
  const body = parseBody(bytes);
  if (body.kind === "empty") return undefined;
  if (body.kind !== "json") {
    assertUncompressed(request);
    throw new BadRequest(`The body is ${describeBody(body)}`);
  }
  const hazard = hazardIn(body.json);
  if (hazard) throw new BadRequest(hazard);
  return body.json;
}

/** Reads a body as a form, multipart or URL-encoded. No form at all gives `undefined`. */
export function asForm(request: Request, bytes: Uint8Array, root: Field): Entry[] | undefined {
  const type = mediaTypeOf(request);
  if (!bytes.length) return isForm(type) ? [] : undefined;
  if (type === multipartType) return readMultipart(request, bytes, root);
  // A few compressed bytes can pass for a URL-encoded form, but not for printable text.
  assertUncompressed(request, bytes);
  const text = fromUtf8(bytes);
  if (text === undefined) throw new BadRequest("The body is not in the encoding utf-8");
  if (text.split("&", maxFields + 1).length > maxFields) throw tooManyFields();
  return readQuery(text);
}

function isJson(type: string): boolean {
  return type === jsonType || /^application\/.+\+json$/.test(type);
}

function isForm(type: string): boolean {
  return type === multipartType || type === urlEncodedType;
}

// Hono's Node adapter passes a stand-in of no class, which makes a web stream only when asked, at
// several times the cost of the whole request. Node itself holds its body to the declared length.
function isStraightFromSocket(request: Request): boolean {
  const prototype = Object.getPrototypeOf(request) as object;
  return Object.hasOwn(prototype, "arrayBuffer") && !Object.hasOwn(prototype, "constructor");
}

function mediaTypeOf(request: Request): string {
  return (request.headers.get("content-type") ?? "").replace(/;.*/, "").trim().toLowerCase();
}

// Asked only of a doubtful body, because a middleware that has decompressed it may leave the header.
function assertUncompressed(request: Request, unlessText?: Uint8Array): void {
  const codings = request.headers.get("content-encoding") ?? "";
  const [coding] = /\b(gzip|deflate|br|zstd|compress)\b/i.exec(codings) ?? [];
  if (!coding || unlessText?.every((byte) => byte >= 0x20 && byte <= 0x7e)) return;
  const problem = `The content encoding ${coding} is not supported: send the body as it is`;
  throw new BadRequest(problem, 415);
}

function readMultipart(request: Request, bytes: Uint8Array, root: Field): Entry[] {
  const boundary = parametersOf(request.headers.get("content-type") ?? "")?.get("boundary");
  const read =
    boundary && fromMultipart(bytes, boundary, maxFields, (name) => takesFile(root, name));
  if (Array.isArray(read)) return read;
  assertUncompressed(request, bytes);
  if (!read) throw new BadRequest(`The content type of a multipart form needs a boundary`);
  if (read.kind === "too-many") throw tooManyFields();
  if (read.kind === "malformed") throw new BadRequest("The body is a malformed multipart form");
  const path = read.name === undefined ? [] : [read.name];
  throw new BadRequest([{ path, message: "The text is not UTF-8" }]);
}

function takesFile(root: Field, name: string): boolean {
  const path = keysIn(name).map((key) => (/^\d+$/.test(key) ? Number(key) : key));
  const places = [[name], path, [...path, 0]].flatMap((place) => fieldsAt(root, place));
  return places.some(({ types }) => types.has("file"));
}

function tooManyFields(): BadRequest {
  return new BadRequest(`The form has over ${maxFields} fields`, 413);
}
