import { type Entry, splitName } from "../../form/entries";
import { fromMultipart } from "../../form/read-multipart";
import { multipartType, urlEncodedType } from "../../form/write-body";
import { type Field, fieldsAt } from "../../inspect/field";
import { readBody, type TextOrBytes } from "../../internal/body";
import { rethrowControlFlow } from "../../internal/control-flow";
import { parseHeaderParameters } from "../../internal/header-parameters";
import { isJsonType, jsonType, mediaTypeOf } from "../../internal/media-type";
import { usageError } from "../../internal/usage-errors";
import { parseBody, tryDecodeUtf8 } from "../../json/parse-body";
import { describeNotJson } from "../../json/parse-json";
import { whyJsonIsUnsafe } from "../../json/unsafe";
import type { OnCancel } from "../../network/deadline";
import { BadRequest } from "./bad-request";
import { readQuery } from "./read-url";

// Reads the body of a request, up to a size limit, and parses it as JSON or as a form. Anything that is
// the sender's fault throws a `BadRequest`.

// With more fields than this, a body within the size limit could still fill the heap.
const maxFormFields = 50_000;

/** Reads a whole body, which must have the content type that the endpoint expects, or be empty. */
export function readBodyOfType(
  request: Request,
  kind: "json" | "form",
  maxBytes: number,
): Promise<Uint8Array> {
  if (request.bodyUsed) {
    throw usageError(
      "toHandler",
      "an unread Request",
      request,
      "before the handler, read only request.clone()",
    );
  }
  const type = mediaTypeOf(request.headers);
  if (kind === "json" ? isJsonType(type) : isFormType(type))
    return readRequestBytes(request, maxBytes);
  // axios and `fetch` may send any type with an empty body, so the limit here is zero bytes.
  const expected = kind === "json" ? jsonType : `${multipartType} or ${urlEncodedType}`;
  const overLimit = new BadRequest(`The content type must be ${expected}`, 415);
  return readRequestBytes(request, 0, { overLimit });
}

/** Tells whether the sender will end the body without waiting for the response, as a stream might. */
export function isSentWithoutWaiting(request: Request): boolean {
  const type = mediaTypeOf(request.headers);
  return request.headers.has("content-length") || isJsonType(type) || isFormType(type);
}

/** `overLimit` is what to throw for a body over `maxBytes`, in place of a 413. */
export async function readRequestBytes(
  request: Request,
  maxBytes: number,
  { overLimit, onCancel }: { overLimit?: BadRequest; onCancel?: OnCancel } = {},
): Promise<Uint8Array> {
  const tooLarge = () => overLimit ?? new BadRequest(`The body is over ${maxBytes} bytes`, 413);
  const length = Number(request.headers.get("content-length"));
  if (length > maxBytes) throw tooLarge();
  let content: TextOrBytes | undefined;
  try {
    content =
      length > 0 && isHonoNodeRequest(request)
        ? new Uint8Array(await request.arrayBuffer())
        : await readBody(request, maxBytes, onCancel);
  } catch (cause) {
    rethrowControlFlow(cause);
    throw new BadRequest("The body broke off before its end");
  }
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  if (bytes && bytes.length <= maxBytes) return bytes;
  // Only HTTP/1 has `Transfer-Encoding`. HTTP/2 forbids the header that closes a connection.
  throw Object.assign(tooLarge(), { closesConnection: request.headers.has("transfer-encoding") });
}

/** An empty body gives `undefined`. */
export function parseJsonBody(request: Request, bytes: Uint8Array): unknown {
  const body = parseBody(bytes);
  if (body.kind === "empty") return undefined;
  if (body.kind !== "json") {
    assertUncompressed(request);
    throw new BadRequest(`The body is ${describeNotJson(body)}`);
  }
  const unsafe = whyJsonIsUnsafe(body.json);
  if (unsafe) throw new BadRequest(unsafe);
  return body.json;
}

/** Parses a multipart or URL-encoded form. An empty body without a form's type gives `undefined`. */
export function parseFormBody(
  request: Request,
  bytes: Uint8Array,
  root: Field,
): Entry[] | undefined {
  const type = mediaTypeOf(request.headers);
  if (!bytes.length) return isFormType(type) ? [] : undefined;
  if (type === multipartType) return parseMultipartBody(request, bytes, root);
  // A few compressed bytes can parse as a URL-encoded form, so this is checked first.
  assertUncompressed(request, bytes);
  const text = tryDecodeUtf8(bytes);
  if (text === undefined) throw new BadRequest("The body is not in the encoding utf-8");
  if (text.split("&", maxFormFields + 1).length > maxFormFields) throw tooManyFields();
  return readQuery(text);
}

function isFormType(type: string): boolean {
  return type === multipartType || type === urlEncodedType;
}

// Hono's Node adapter passes a lightweight request, whose `body` stream costs several times as much as
// the rest of the request. `arrayBuffer()` is safe there, since Node enforces the declared length.
function isHonoNodeRequest(request: Request): boolean {
  const prototype = Object.getPrototypeOf(request) as object;
  return Object.hasOwn(prototype, "arrayBuffer") && !Object.hasOwn(prototype, "constructor");
}

// A middleware that has decompressed the body may leave the header. So this is called only for a body
// that failed to parse, or with `bytes`, which pass if they are printable text.
function assertUncompressed(request: Request, bytes?: Uint8Array): void {
  const header = request.headers.get("content-encoding") ?? "";
  const [encoding] = /\b(gzip|deflate|br|zstd|compress)\b/i.exec(header) ?? [];
  if (!encoding || bytes?.every((byte) => byte >= 0x20 && byte <= 0x7e)) return;
  throw new BadRequest(
    `The content encoding ${encoding} is not supported: send the body as it is`,
    415,
  );
}

function parseMultipartBody(request: Request, bytes: Uint8Array, root: Field): Entry[] {
  const boundary = parseHeaderParameters(request.headers.get("content-type") ?? "")?.get(
    "boundary",
  );
  const parsed =
    boundary && fromMultipart(bytes, boundary, maxFormFields, (name) => expectsFile(root, name));
  if (Array.isArray(parsed)) return parsed;
  assertUncompressed(request, bytes);
  if (!parsed) throw new BadRequest(`The content type of a multipart form needs a boundary`);
  if (parsed.kind === "too-many") throw tooManyFields();
  if (parsed.kind === "malformed") throw new BadRequest("The body is a malformed multipart form");
  const path = parsed.name === undefined ? [] : [parsed.name];
  throw new BadRequest([{ path, message: "The text is not UTF-8" }]);
}

// The name may be a field as it is, a nested field, or a list of files.
function expectsFile(root: Field, name: string): boolean {
  const path = splitName(name).map((key) => (/^\d+$/.test(key) ? Number(key) : key));
  const fields = [[name], path, [...path, 0]].flatMap((candidate) => fieldsAt(root, candidate));
  return fields.some(({ types }) => types.has("file"));
}

function tooManyFields(): BadRequest {
  return new BadRequest(`The form has over ${maxFormFields} fields`, 413);
}
