import type { Entry } from "../../form/names";
import { fromQuery } from "../../form/urlencoded";
import { isObject } from "../../internal/kind";
import { misuse } from "../../internal/misuse";
import { rethrowSignal } from "../../internal/rethrow";
import { type Content, readBody } from "../body";
import { decodeBytes } from "../charset";
import { describeBody, parseBody } from "../parse-body";
import { type Read, type Refused, refuse, toRead } from "./refusal";

const multipart = "multipart/form-data";
const urlEncoded = "application/x-www-form-urlencoded";

// Past these, a body within `maxBytes` could still overflow the stack or fill the heap.
const maxDepth = 500;
const maxFields = 50_000;

/** Reads a JSON body. No body at all gives `undefined`. */
export async function readJson(request: Request, maxBytes: number): Promise<Read<unknown>> {
  const isJson = (type: string) =>
    type === "application/json" || /^application\/.+\+json$/.test(type);
  const content = await readContent(request, maxBytes, "application/json", isJson);
  if (content.kind === "refused") return content;

  const body = parseBody(content.value);
  if (body.kind === "empty") return { kind: "read", value: undefined };
  if (body.kind !== "json") return refuse(`The body is ${describeBody(body)}`);
  return hazardIn(body.json, 1) ?? { kind: "read", value: body.json };
}

/** Reads a form, multipart or URL-encoded. */
export async function readForm(request: Request, maxBytes: number): Promise<Read<Entry[]>> {
  const isForm = (type: string) => type === multipart || type === urlEncoded;
  const content = await readContent(request, maxBytes, `${multipart} or ${urlEncoded}`, isForm);
  if (content.kind === "refused") return content;
  if (mediaTypeOf(request) === multipart) return readMultipart(request, content.value);

  let text: string;
  try {
    text = typeof content.value === "string" ? content.value : decodeBytes(content.value, "utf-8");
  } catch {
    return refuse("The body is not in the encoding utf-8");
  }
  return text.split("&", maxFields + 1).length > maxFields
    ? tooManyFields()
    : toRead(fromQuery(text));
}

async function readContent(
  request: Request,
  maxBytes: number,
  expected: string,
  isExpected: (type: string) => boolean,
): Promise<Read<Content>> {
  if (request.bodyUsed) {
    throw misuse("toHandler", "an unread Request", request, "let nothing read the body before it");
  }
  const wrongType = () => refuse(`The content type must be ${expected}`, { status: 415 });
  const tooLarge = () => refuse(`The body is over ${maxBytes} bytes`, { status: 413 });
  const type = mediaTypeOf(request);
  if (type && !isExpected(type)) return wrongType();
  const length = Number(request.headers.get("content-length"));
  if (length > maxBytes) return tooLarge();

  try {
    // Only a request without a body may come without a type.
    const limit = type ? maxBytes : 0;
    const value =
      length > 0 && isStraightFromSocket(request)
        ? new Uint8Array(await request.arrayBuffer())
        : await readBody(request, limit);
    if (value !== undefined && value.length <= limit) return { kind: "read", value };
    return type ? tooLarge() : wrongType();
  } catch (cause) {
    rethrowSignal(cause);
    return refuse("The body broke off before its end");
  }
}

// Hono's Node adapter passes a stand-in of no class, which makes a web stream only when asked, at
// several times the cost of the whole request. Node itself holds its body to the declared length.
function isStraightFromSocket(request: Request): boolean {
  const prototype = Object.getPrototypeOf(request);
  return Object.hasOwn(prototype, "arrayBuffer") && !Object.hasOwn(prototype, "constructor");
}

function mediaTypeOf(request: Request): string {
  const [type = ""] = (request.headers.get("content-type") ?? "").split(";");
  return type.trim().toLowerCase();
}

async function readMultipart(request: Request, content: Content): Promise<Read<Entry[]>> {
  const header = request.headers.get("content-type") ?? "";
  const [, quoted, bare] = /;\s*boundary=(?:"([^"]+)"|([^\s;]+))/i.exec(header) ?? [];
  const boundary = quoted ?? bare;
  if (!boundary) return refuse("The content type of a multipart form needs a boundary");

  // The runtime's parser makes every field before any could be counted.
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  if (countOf(`\r\n--${boundary}`, bytes) > maxFields) return tooManyFields();
  try {
    const headers = { "content-type": `${multipart}; boundary="${boundary}"` };
    // The cast only rules out a `SharedArrayBuffer`, which no request has.
    const form = await new Response(bytes as never, { headers }).formData();
    return { kind: "read", value: [...form] };
  } catch {
    return refuse("The body is a malformed multipart form");
  }
}

function countOf(text: string, bytes: Uint8Array): number {
  const [first = 0, ...rest] = new TextEncoder().encode(text);
  let count = 0;
  for (let at = bytes.indexOf(first); at >= 0; at = bytes.indexOf(first, at + 1)) {
    if (rest.every((byte, offset) => bytes[at + 1 + offset] === byte)) count++;
  }
  return count;
}

function tooManyFields(): Refused {
  return refuse(`The form has over ${maxFields} fields`, { status: 413 });
}

// A schema may hand any JSON on unread, and the handler's own code would then meet these.
function hazardIn(json: unknown, depth: number): Refused | undefined {
  if (!isObject(json)) return undefined;
  if (depth > maxDepth) return refuse(`The body is nested over ${maxDepth} levels deep`);
  let hazard: Refused | undefined;
  if (Array.isArray(json)) {
    for (const item of json) hazard ??= hazardIn(item, depth + 1);
    return hazard;
  }
  // Five times as fast as a loop over `Object.values`.
  for (const key in json) {
    if (key === "__proto__") return refuse("A field may not be named __proto__");
    hazard ??= hazardIn(json[key], depth + 1);
  }
  return hazard;
}
