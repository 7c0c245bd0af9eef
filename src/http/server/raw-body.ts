import type { MaybePromise } from "../../internal/promises";
import { usageError } from "../../internal/usage-errors";
import { BadRequest, catchBadRequest } from "../request/bad-request";
import { isSentWithoutWaiting, readRequestBytes } from "../request/read-body";

// Reads the `rawBody` for a handler whose input is not in the body, as for a webhook's signature. The
// handler may prefer to read the request itself, at any length, so this reads a clone.

const noBytes = /* @__PURE__ */ new Uint8Array();

// Node cancels a request's body when a clone of it is garbage-collected, so each clone is kept alive.
const clones = /* @__PURE__ */ new WeakMap<Request, Request>();

/** Returns the bytes, or the error to throw if the handler asks for them. */
export function readRawBody(request: Request, maxBytes: number): MaybePromise<Uint8Array | Error> {
  const { method } = request;
  const hasNoBody =
    method === "GET" || method === "HEAD" || request.headers.get("content-length") === "0";
  if (hasNoBody || !(request.bodyUsed || request.body)) return noBytes;
  if (request.bodyUsed || request.body?.locked) {
    const advice = "let context read request.clone() instead";
    return usageError("toHandler", "an unread Request for rawBody", request, advice);
  }
  return readClone(request, maxBytes).catch(catchBadRequest);
}

function readClone(request: Request, maxBytes: number): Promise<Uint8Array> {
  // For a body that is declared too large, `readRequestBytes` rejects without reading it. No clone is
  // made then, since an unread one would buffer all that the handler reads from the original.
  if (Number(request.headers.get("content-length")) > maxBytes)
    return readRequestBytes(request, maxBytes);
  const clone = request.clone();
  clones.set(request, clone);
  if (isSentWithoutWaiting(request)) return readRequestBytes(clone, maxBytes);

  // A body with no length and no known type may be a stream that its sender keeps open until the handler
  // has answered. So it gets only a second. `onCancel` receives the function that stops the reading.
  let timer: ReturnType<typeof setTimeout> | undefined;
  return new Promise<Uint8Array>((resolve, reject) => {
    const onCancel = (cancel: () => void) => {
      timer = setTimeout(() => {
        reject(
          new BadRequest(`The body did not end within a second: send it with a Content-Length`),
        );
        cancel();
      }, 1000);
    };
    readRequestBytes(clone, maxBytes, { onCancel }).then(resolve, reject);
  }).finally(() => clearTimeout(timer));
}
