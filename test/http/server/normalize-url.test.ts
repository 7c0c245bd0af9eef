import { err, ok } from "ts-result-zod";
import { toHandler, toRouter } from "ts-result-zod/http";
import { expect, test, vi } from "vitest";
import * as z from "zod";
import { resultOf } from "../../support/schemas";
import { serveWeb } from "../../support/server";

const result = resultOf(z.any());
const users = { method: "GET", path: "/admin/users", result };
const refuseAdmin = ({ url }) =>
  new URL(url).pathname.startsWith("/admin") ? err("NOT_FOUND") : ok();

test.each([
  ["before", {}, { before: refuseAdmin }],
  ["before, in a clone", {}, { before: (request) => refuseAdmin(request.clone()) }],
  ["context", { context: refuseAdmin }, {}],
  ["guard", { guard: (_, { request }) => refuseAdmin(request) }, {}],
])("an escaped letter does not get past a test of the path in %s", async (_, own, shared) => {
  const handler = vi.fn(() => ok(1));
  const url = await serveWeb(toRouter({ users: toHandler({ ...users, ...own }, handler) }, shared));
  for (const path of ["admin/users", "%61dmin/users", "%61%64%6D%69%6e/users"]) {
    expect(await (await fetch(url + path)).json()).toEqual(err("NOT_FOUND"));
  }
  expect(handler).not.toHaveBeenCalled();
});

const echo = {
  method: "POST",
  path: "/:name",
  input: z.object({ name: z.string(), n: z.int() }),
  result,
};
const post = { method: "POST", headers: { "content-type": "application/json" }, body: '{"n":1}' };

test("only letters, digits, -, . and _ are unescaped, only in the path, and only once", async () => {
  const handler = toHandler(echo, (input, { request }) => ok([input, request.url]));
  for (let code = 0; code < 128; code++) {
    const [escaped, plain] = [`%${code.toString(16).padStart(2, "0")}`, String.fromCharCode(code)];
    const response = await handler(new Request(`http://localhost/x${escaped}61?q=%61`, post));
    expect((await response.json()).data).toEqual([
      { name: `x${plain}61`, n: 1 },
      `http://localhost/x${/[\w.-]/.test(plain) ? plain : escaped}61?q=%61`,
    ]);
  }
});

test("the request keeps its identity, and the URL that Next.js keeps follows", async () => {
  const before = vi.fn(() => ok());
  const nextUrl = new URL("http://localhost/%61");
  const request = Object.assign(new Request(nextUrl, post), { nextUrl });
  await toRouter({ echo: toHandler(echo, ok) }, { before })(request);
  expect(before.mock.lastCall[0]).toBe(request);
  expect(nextUrl.pathname).toBe("/a");
});
