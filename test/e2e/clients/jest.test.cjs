// Jest 29's jsdom has no fetch, Request, TextDecoder or throwIfAborted.
const { callAll } = require("./replies.cjs");

const { API, RIGHT_RESULTS } = process.env;

test("whatwg-fetch, over jsdom's XMLHttpRequest", async () => {
  expect([typeof fetch, typeof TextDecoder]).toEqual(["undefined", "undefined"]);
  require("whatwg-fetch");
  expect(await callAll(API)).toEqual(JSON.parse(RIGHT_RESULTS));
});

test("jest-fetch-mock, passing requests on and then mocking them", async () => {
  const { fetchJson } = require("ts-result-zod/http");
  const z = require("zod");
  require("jest-fetch-mock").enableMocks();
  fetch.dontMock();
  expect(await callAll(API)).toEqual(JSON.parse(RIGHT_RESULTS));

  const call = (options) => fetchJson(z.object({ n: z.number() }), "/relative", options);
  fetch.doMock('{"n":1}');
  expect(await call()).toEqual({ status: "success", data: { n: 1 } });
  expect((await call({ maxBytes: 6 })).code).toBe("RESPONSE_TOO_LARGE");
  fetch.mockReject(new Error("down"));
  expect((await call()).code).toBe("NETWORK_ERROR");
});
