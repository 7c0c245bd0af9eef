import { multipartType, urlEncodedType } from "../../form/body";
import { fromMultipart } from "../../form/multipart";
import { type Entry, keysIn } from "../../form/names";
import { parametersOf } from "../../form/parameters";
import { fromQuery } from "../../form/urlencoded";
import { hazardIn } from "../../internal/hazard";
import { misuse } from "../../internal/misuse";
import { rethrowSignal } from "../../internal/rethrow";
import { type Field, fieldsAt } from "../../validate/field";
import { type OnStop, readBody } from "../wire/body";
import { decodeBytes } from "../wire/charset";
import { describeBody, jsonType, parseBody } from "../wire/parse-body";
import { type Read, type Refused, refuse, toRead } from "./refusal";

// Past this, a body within `maxBytes` could still fill the heap.
const maxFields = 50_000;

/** Reads a whole body of the type that an endpoint expects. No body at all gives no bytes. */
export function readExpected(
  request: Request,
  kind: "json" | "form",
  maxBytes: number,
): Promise<Read<Uint8Array>> {
  if (request.bodyUsed) {
    throw misuse(
      "toHandler",
      "an unread Request",
      request,
      "before the handler, read only request.clone()",
    );
  }
  const type = mediaTypeOf(request);
  if (kind === "json" ? isJson(type) : isForm(type)) return readBytes(request, maxBytes);
  // Under any other type only an empty body will do, as axios and `fetch` send for none.
  const expected = kind === "json" ? jsonType : `${multipartType} or ${urlEncodedType}`;
  const overLimit = refuse(`The content type must be ${expected}`, { status: 415 });
  return readBytes(request, 0, { overLimit });
}

/** Tells whether a body is one that its sender ends before it waits for the reply. */
export function promisesEnd(request: Request): boolean {
  const type = mediaTypeOf(request);
  return request.headers.has("content-length") || isJson(type) || isForm(type);
}

/** Reads a whole body, or refuses one of over `maxBytes`. */
export async function readBytes(
  request: Request,
  maxBytes: number,
  { overLimit, onStop }: { overLimit?: Refused; onStop?: OnStop } = {},
): Promise<Read<Uint8Array>> {
  const tooLarge = () => overLimit ?? refuse(`The body is over ${maxBytes} bytes`, { status: 413 });
  const length = Number(request.headers.get("content-length"));
  if (length > maxBytes) return tooLarge();
  try {
    const content =
      length > 0 && isStraightFromSocket(request)
        ? new Uint8Array(await request.arrayBuffer())
        : await readBody(request, maxBytes, onStop);
    const value = typeof content === "string" ? new TextEncoder().encode(content) : content;
    if (value && value.length <= maxBytes) return { kind: "read", value };
    // HTTP/2 has no such header, and forbids the one that closes a connection.
    return { ...tooLarge(), isCutOff: request.headers.has("transfer-encoding") };
  } catch (cause) {
    rethrowSignal(cause);
    return refuse("The body broke off before its end");
  }
}

/** Reads a body as JSON. No body at all gives `undefined`. */
export function asJson(request: Request, bytes: Uint8Array): Read<unknown> {
  const body = parseBody(bytes);
  if (body.kind === "empty") return { kind: "read", value: undefined };
  // Asked only now, because a middleware that has decompressed the body may leave the header.
  if (body.kind !== "json")
    return compressed(request) ?? refuse(`The body is ${describeBody(body)}`);
  const hazard = hazardIn(body.json);
  return hazard ? refuse(hazard) : { kind: "read", value: body.json };
}

/** Reads a body as a form, multipart or URL-encoded. No form at all gives `undefined`. */
export function asForm(
  request: Request,
  bytes: Uint8Array,
  root: Field,
): Read<Entry[] | undefined> {
  const type = mediaTypeOf(request);
  if (!bytes.length) return { kind: "read", value: isForm(type) ? [] : undefined };
  const read = type === multipartType ? readMultipart(request, bytes, root) : readUrlEncoded(bytes);
  // A few compressed bytes can pass for a URL-encoded form, but not for printable text.
  const isDoubtful = read.kind === "refused" || type === urlEncodedType;
  const refusal = isDoubtful ? compressed(request) : undefined;
  return refusal && bytes.some((byte) => byte < 0x20 || byte > 0x7e) ? refusal : read;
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

function compressed(request: Request): Refused | undefined {
  const coding = /\b(gzip|deflate|br|zstd|compress)\b/i.exec(
    request.headers.get("content-encoding") ?? "",
  )?.[0];
  const problem = `The content encoding ${coding} is not supported: send the body as it is`;
  return coding ? refuse(problem, { status: 415 }) : undefined;
}

function readUrlEncoded(bytes: Uint8Array): Read<Entry[]> {
  let text: string;
  try {
    text = decodeBytes(bytes, "utf-8");
  } catch {
    return refuse("The body is not in the encoding utf-8");
  }
  const hasTooMany = text.split("&", maxFields + 1).length > maxFields;
  return hasTooMany ? tooManyFields() : toRead(fromQuery(text));
}

function readMultipart(request: Request, bytes: Uint8Array, root: Field): Read<Entry[]> {
  const boundary = parametersOf(request.headers.get("content-type") ?? "")?.get("boundary");
  if (!boundary) return refuse("The content type of a multipart form needs a boundary");
  const read = fromMultipart(bytes, boundary, maxFields, (name) => takesFile(root, name));
  if (Array.isArray(read)) return { kind: "read", value: read };
  if (read.kind === "too-many") return tooManyFields();
  if (read.kind === "malformed") return refuse("The body is a malformed multipart form");
  return refuse("The text is not UTF-8", { path: read.name === undefined ? [] : [read.name] });
}

function takesFile(root: Field, name: string): boolean {
  const path = keysIn(name).map((key) => (/^\d+$/.test(key) ? Number(key) : key));
  const places = [[name], path, [...path, 0]].flatMap((place) => fieldsAt(root, place));
  return places.some(({ types }) => types.has("file"));
}

function tooManyFields(): Refused {
  return refuse(`The form has over ${maxFields} fields`, { status: 413 });
}
