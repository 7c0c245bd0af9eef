import { request } from "node:http";
import { err, ok } from "ts-result-zod";
import { createClient, getResponse } from "ts-result-zod/http";
import { expect } from "vitest";
import { callLive, rightLive } from "../fixtures/live";
import { endpoints, part } from "./shop";

const cookie = "user=ada";

/** Calls every endpoint of the shop over a real socket, whichever framework serves it there. */
export async function expectShopAt(baseUrl, otherCookies = []) {
  const api = createClient(endpoints, { baseUrl, headers: { cookie } });
  const order = { by: "ada", at: new Date(0), part };

  expect(await api.getOrder({ id: 7, expand: ["a/b", "é %"] })).toEqual(
    ok({ ...order, id: 7, lines: [], extra: ["a/b", "é %"] }),
  );
  expect(await api.getOrder({ id: 1 })).toEqual(err("NOT_FOUND"));
  expect(await api.getOrder({ id: 7 }, { headers: { cookie: "" } })).toEqual(err("UNAUTHORIZED"));
  expect((await api.getOrder({ id: 1.5 })).code).toBe("INVALID_INPUT");

  const placed = await api.placeOrder({ lines: [{ item: "Pen" }], part, extra: null });
  expect(placed).toEqual(ok({ ...order, id: 8, lines: [{ item: "Pen", count: 1 }], extra: null }));
  expect(getResponse(placed).status).toBe(201);
  expect(
    getResponse(placed)
      .headers.getSetCookie()
      .map((line) => line.split(";")[0]),
  ).toEqual(expect.arrayContaining(["last=8", "seen=1", ...otherCookies]));

  const files = [new File(["1"], "a.txt"), new File(["2"], "é.txt")];
  expect(await api.attach({ id: 7, files })).toEqual(ok(["a.txt: 1", "é.txt: 2"]));
  expect(await api.cancel({ id: 7 })).toEqual(ok());

  const post = async (type, body) => {
    const response = await fetch(`${baseUrl}/orders`, {
      method: "POST",
      headers: { cookie, "content-type": type },
      body,
    });
    return [response.status, (await response.json()).code];
  };
  expect(await post("application/json", "{")).toEqual([400, "INVALID_INPUT"]);
  expect(await post("text/plain", "{}")).toEqual([415, "INVALID_INPUT"]);
  expect(await post("application/json", " ".repeat(2 ** 20 + 1))).toEqual([413, "INVALID_INPUT"]);
  expect(await statusOfUnfinishedPost(`${baseUrl}/orders`)).toBe(413);
}

// Sends more than the limit in chunks, and never ends the body.
function statusOfUnfinishedPost(url) {
  return new Promise((resolve, reject) => {
    const headers = { cookie, "content-type": "application/json" };
    const outgoing = request(url, { method: "POST", headers }, ({ statusCode }) => {
      resolve(statusCode);
      outgoing.destroy();
    });
    outgoing.on("error", reject).write(" ".repeat(2 ** 21));
  });
}

/** The same behind middleware that sets the cookie `csrf=t` and the header `x-trace`. */
export async function expectMountedAt(baseUrl) {
  await expectShopAt(baseUrl, ["csrf=t"]);
  const { status, headers } = await fetch(`${baseUrl}/orders/7`);
  expect([status, headers.get("x-trace")]).toEqual([401, "1"]);
  expect(headers.getSetCookie()).toEqual([expect.stringMatching(/^csrf=t/)]);
  expect((await (await fetch(`${baseUrl}/nowhere`)).json()).code).toBe("NO_ENDPOINT");
  expect(await callLive(baseUrl)).toEqual(rightLive);
}
