import { misuse } from "../../internal/misuse";
import { type Read, type Refused, refuse } from "./refusal";
import { promisesEnd, readBytes } from "./request-body";

/** The second argument of a handler. */
export type Extra = {
  context: unknown;
  request: Request;
  headers: Headers;
  rawBody: Uint8Array | undefined;
  signal?: AbortSignal;
};

const noBytes = /* @__PURE__ */ new Uint8Array();

// Node cancels a request's body when a copy of that request is collected.
const copies = /* @__PURE__ */ new WeakMap<Request, Request>();

/**
 * Calls a handler whose input is not in the body. It may want `rawBody`, or read the request itself
 * at any length. So a copy is read, and what is wrong with that counts only once it is asked for.
 */
export function withRawBody(
  extra: Extra,
  maxBytes: number,
  handle: () => unknown,
  onRefused: (refusal: Refused) => unknown,
): unknown {
  const { request } = extra;
  const hasNone =
    request.method === "GET" ||
    request.method === "HEAD" ||
    request.headers.get("content-length") === "0";
  if (hasNone || !(request.bodyUsed || request.body)) {
    extra.rawBody = noBytes;
    return handle();
  }
  return readCopy(request, maxBytes).then(async (read) => {
    if (read?.kind === "read") {
      extra.rawBody = read.value;
      return handle();
    }
    const get = () => {
      const advice = "let context read request.clone() instead";
      throw read ?? misuse("toHandler", "an unread Request for rawBody", request, advice);
    };
    Object.defineProperty(extra, "rawBody", { get, enumerable: false });
    try {
      return await handle();
    } catch (thrown) {
      if (read && thrown === read) return onRefused(read);
      throw thrown;
    }
  });
}

async function readCopy(request: Request, maxBytes: number): Promise<Read<Uint8Array> | undefined> {
  if (request.bodyUsed || request.body?.locked) return undefined;
  // A copy that nobody reads would hold all that the handler does.
  if (Number(request.headers.get("content-length")) > maxBytes) return readBytes(request, maxBytes);
  const copy = request.clone();
  copies.set(request, copy);
  if (promisesEnd(request)) return readBytes(copy, maxBytes);

  // Any other body may stay open until the handler has answered.
  let timer: ReturnType<typeof setTimeout> | undefined;
  return new Promise<Read<Uint8Array>>((resolve, reject) => {
    const onStop = (cancel: () => void) => {
      timer = setTimeout(() => {
        resolve(refuse("The body did not end within a second: send it with a Content-Length"));
        cancel();
      }, 1000);
    };
    readBytes(copy, maxBytes, { onStop }).then(resolve, reject);
  }).finally(() => clearTimeout(timer));
}
