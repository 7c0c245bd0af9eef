import { createFetch } from "ts-result-zod/lite";
import { serve } from "./server";

/**
 * A client of a real server, and the requests that the server has seen. `respond` gives a reply as
 * `[status, body, headers]`, or writes one itself. A list of replies is given in turn, the last for ever.
 */
export async function apiOf(respond, options = {}) {
  const seen = [];
  const baseUrl = await serve(async (request, response) => {
    const { method, url, headers } = request;
    const entry = { method, url, headers, at: performance.now(), body: "" };
    const turn = seen.push(entry) - 1;
    entry.body = String(Buffer.concat(await request.toArray().catch(() => [])));
    const next = Array.isArray(respond) ? (respond[turn] ?? respond.at(-1)) : respond;
    const reply = typeof next === "function" ? await next(entry, response) : next;
    if (!Array.isArray(reply)) return;
    const [status, body, replyHeaders] = reply;
    const isRaw = typeof body === "string" || body instanceof Uint8Array;
    response.writeHead(status, replyHeaders).end(isRaw ? body : JSON.stringify(body));
  });
  return { api: createFetch({ baseUrl, ...options }), seen, baseUrl };
}

export const hangUp = (_, response) => response.destroy();
export const stall = () => {};
export const breakOff = (status) => (_, response) =>
  response.writeHead(status).write("{", () => response.destroy());

/** A promise, with the function that resolves it. */
export function gate() {
  let open = () => {};
  const opened = new Promise((resolve) => {
    open = resolve;
  });
  return { opened, open };
}
