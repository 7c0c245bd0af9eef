import { text } from "node:stream/consumers";
import { afterAll } from "vitest";
import { serve } from "./server";

const name = "Zoë € 😀";
const json = (status, body) => (response) =>
  response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));

const routes = {
  "/success": json(200, { status: "success", data: { name } }),
  "/declared": json(404, { status: "error", code: "NOT_FOUND", message: "Nobody" }),
  "/empty": (response) => response.end(),
  "/no-content": (response) => response.writeHead(204).end(),
  "/html": (response) =>
    response.writeHead(400, { "content-type": "text/html" }).end("<h1>No</h1>"),
  "/silent": () => {},
  "/stalled": (response) => response.write('{"status":'),
  // 900 characters, but 1,800 bytes.
  "/large": json(200, { status: "success", data: { name: "é".repeat(900) } }),
  "/bare": json(200, { name }),
  "/echo": async (response, request) => {
    const { method, url, headers } = request;
    json(200, [method, url, headers["content-type"], await text(request)])(response);
  },
  "/declined": json(402, { reason: "Expired", ignored: true }),
};

/** What `callAll` in test/fixtures/replies.ts must give, through every client. */
export const rightResults = {
  success: { data: { name } },
  declared: { code: "NOT_FOUND" },
  empty: { code: "INVALID_JSON" },
  noContent: { data: null },
  html: { code: "HTTP_ERROR", details: { httpStatus: 400, body: "<h1>No</h1>" } },
  timeoutBeforeHeaders: { code: "TIMEOUT" },
  timeoutInBody: { code: "TIMEOUT" },
  abortBeforeHeaders: { code: "ABORTED" },
  abortInBody: { code: "ABORTED" },
  tooLarge: { code: "RESPONSE_TOO_LARGE" },
  nullable: { data: { name } },
  posted: { data: ["POST", "/echo?a=1&b=2&b=%C3%A9", "application/json", '{"n":1}'] },
  typedError: { code: "DECLINED", details: { httpStatus: 402, body: { reason: "Expired" } } },
  statusBehindDeclared: 404,
};

/** Serves those replies to any origin until the file's tests end, and lists what was asked. */
export async function serveReplies() {
  const requests = [];
  const url = await serve((request, response) => {
    response.setHeader("access-control-allow-origin", "*");
    response.setHeader("access-control-allow-methods", "*");
    response.setHeader("access-control-allow-headers", "*");
    if (request.method === "OPTIONS") return response.end();
    requests.push(request.url);
    const route = routes[request.url.split("?")[0]];
    return route ? route(response, request) : response.end("<!doctype html>");
  }, afterAll);
  return { url, requests };
}
