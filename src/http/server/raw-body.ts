import type { Eventual } from "../../internal/promises";
import { misuse } from "../../internal/usage-error";
import { BadRequest, onlyBadRequest } from "../request/bad-request";
import { promisesEnd, readBytes } from "../request/read-body";

const noBytes = /* @__PURE__ */ new Uint8Array();

// Node cancels a request's body when a copy of that request is collected.
const copies = /* @__PURE__ */ new WeakMap<Request, Request>();

/**
 * Gives `rawBody` for a handler whose input is not in the body, or the error for asking for it. The
 * handler may read the request itself instead, at any length, so a copy is read.
 */
export function rawBodyOf(request: Request, maxBytes: number): Eventual<Uint8Array | Error> {
  const { method } = request;
  const hasNone =
    method === "GET" || method === "HEAD" || request.headers.get("content-length") === "0";
  if (hasNone || !(request.bodyUsed || request.body)) return noBytes;
  if (request.bodyUsed || request.body?.locked) {
    const advice = "let context read request.clone() instead";
    return misuse("toHandler", "an unread Request for rawBody", request, advice);
  }
  return readCopy(request, maxBytes).catch(onlyBadRequest);
}

function readCopy(request: Request, maxBytes: number): Promise<Uint8Array> {
  // A copy that nobody reads would hold all that the handler does.
  if (Number(request.headers.get("content-length")) > maxBytes) return readBytes(request, maxBytes);
  const copy = request.clone();
  copies.set(request, copy);
  if (promisesEnd(request)) return readBytes(copy, maxBytes);

  // Any other body may stay open until the handler has answered.
  let timer: ReturnType<typeof setTimeout> | undefined;
  return new Promise<Uint8Array>((resolve, reject) => {
    const onStop = (cancel: () => void) => {
      timer = setTimeout(() => {
        reject(
          new BadRequest(`The body did not end within a second: send it with a Content-Length`),
        );
        cancel();
      }, 1000);
    };
    readBytes(copy, maxBytes, { onStop }).then(resolve, reject);
  }).finally(() => clearTimeout(timer));
}
