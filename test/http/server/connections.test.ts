import { once } from "node:events";
import { Agent, request } from "node:http";
import { connect, createServer } from "node:http2";
import { getRequestListener } from "@hono/node-server";
import { ok } from "ts-result-zod";
import { toHandler } from "ts-result-zod/http";
import { expect, onTestFinished, test, vi } from "vitest";
import * as z from "zod";
import { resultOf } from "../../support/schemas";
import { serveWeb } from "../../support/server";

const endpoint = { method: "POST", path: "/", input: z.object({}), result: resultOf(z.null()) };
const handler = toHandler(endpoint, () => ok());
const headers = { "content-type": "application/json" };
const large = " ".repeat(2_000_000);

test("HTTP/1: after a chunked body that is too large, the same client's next request works", async () => {
  const url = await serveWeb(handler);
  const agent = new Agent({ keepAlive: true, maxSockets: 1 });
  onTestFinished(() => agent.destroy());
  const post = async (body) => {
    const outgoing = request(url, { method: "POST", headers, agent });
    outgoing.write(body);
    const [response] = await once(outgoing.end(), "response");
    outgoing.on("error", () => {});
    await once(response.resume(), "end");
    return [response.statusCode, response.headers.connection];
  };
  expect([await post(large), await post("{}")]).toEqual([
    [413, "close"],
    [200, "keep-alive"],
  ]);
});

test("HTTP/2: so does the next one on the same connection, with no header that it forbids", async () => {
  const watched = vi.fn(handler);
  const server = createServer(getRequestListener(watched, { overrideGlobalObjects: false }));
  await once(server.listen(0, "127.0.0.1"), "listening");
  const session = connect(`http://127.0.0.1:${server.address().port}`);
  onTestFinished(() => {
    session.destroy();
    server.close();
  });
  const post = async (body) => {
    const stream = session.request({ ":method": "POST", ...headers }).on("error", () => {});
    const [response] = await once(stream.end(body), "response");
    return response[":status"];
  };
  expect([await post(large), await post("{}")]).toEqual([413, 200]);
  expect((await watched.mock.results[0].value).headers.has("connection")).toBe(false);
});

test("a body that goes on past its declared length is not read past it", async () => {
  const work = vi.fn(() => ok());
  const url = await serveWeb(toHandler({ ...endpoint, input: z.string(), maxBytes: 3 }, work));
  const outgoing = request(url, { method: "POST", headers: { ...headers, "content-length": 3 } });
  outgoing.on("error", () => {}).end(`"a"${large}`);
  await new Promise((resolve) => outgoing.on("close", resolve).on("response", resolve));
  await vi.waitFor(() => expect(work).toHaveBeenCalledExactlyOnceWith("a", expect.anything()));
});
