import { createServer } from "node:http";
import { getRequestListener } from "@hono/node-server";
import { Hono } from "hono";
import { onTestFinished, vi } from "vitest";

/** Starts a real server on loopback and gives its URL. It runs until `onEnd`: by default, for this test. */
export async function serve(handler, onEnd = onTestFinished) {
  const server = createServer(handler);
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onEnd(() => {
    server.closeAllConnections();
    server.close();
  });
  return `http://127.0.0.1:${server.address().port}/`;
}

/** A server that gives one answer. An object is sent as JSON. */
export function answer(status, body, headers = {}) {
  const raw = typeof body === "string" || body instanceof Uint8Array ? body : JSON.stringify(body);
  return serve((_, response) => response.writeHead(status, headers).end(raw));
}

/** A server for a function from a `Request` to a `Response`. */
export const serveWeb = (handler) =>
  serve(getRequestListener(handler, { overrideGlobalObjects: false }));

/** The URL of a loopback port that this test opened and closed again. */
export async function closedPort() {
  const server = createServer();
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return `http://127.0.0.1:${port}/`;
}

/** Serves the routes under /api, and resolves relative URLs to that server, as a browser does. */
export async function serveApi(addRoutes) {
  const app = new Hono().basePath("/api");
  addRoutes(app);
  const origin = await serveWeb(app.fetch);
  const send = fetch;
  vi.stubGlobal("fetch", (url, init) => send(new URL(url, origin), init));
  onTestFinished(() => vi.unstubAllGlobals());
  return origin;
}
