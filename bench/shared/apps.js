// One checked API, written several ways: GET gives `count` rows, and POST gives back the rows it got.
// Those two come last of 200 endpoints.
import { OpenAPIHandler } from "@orpc/openapi/fetch";
import { os } from "@orpc/server";
import * as z from "zod";
import { toHandler, toRouter } from "../../dist/http.js";
import { ok } from "../../dist/index.js";
import { built, checkedRow, many, rows } from "./payloads.js";

export const stored = { 1: rows(1).data, 1000: rows(1000).data };
export const list = () => z.array(checkedRow());
export const body = () => z.object({ rows: list() });

/** The names of the resources that make up this many endpoints, at two each. */
export const namesFor = (endpoints) => [
  ...many(Math.floor(endpoints / 2) - 1, (n) => `things${n}`),
  "rows",
];

/** A function from a `Request` to a `Response`. */
export function ours(endpoints = 200, prefix = "") {
  const handlers = namesFor(endpoints).flatMap((name) => [
    toHandler(
      {
        method: "GET",
        path: `/${name}/:count`,
        input: z.object({ count: z.int() }),
        result: built(list()),
      },
      ({ count }) => ok(stored[count]),
    ),
    toHandler({ method: "POST", path: `/${name}`, input: body(), result: built(list()) }, (input) =>
      ok(input.rows),
    ),
  ]);
  if (endpoints % 2)
    handlers.push(toHandler({ method: "GET", path: "/", result: built(z.null()) }, () => ok()));
  return toRouter({ ...handlers }, { prefix });
}

export function orpc() {
  const procedures = namesFor(200).flatMap((name) => [
    os
      .route({ method: "GET", path: `/${name}/{count}` })
      .input(z.object({ count: z.coerce.number().int() }))
      .output(list())
      .handler(({ input }) => stored[input.count]),
    os
      .route({ method: "POST", path: `/${name}` })
      .input(body())
      .output(list())
      .handler(({ input }) => input.rows),
  ]);
  const handler = new OpenAPIHandler({ ...procedures });
  return async (request) => (await handler.handle(request)).response;
}

/** The path and the options of a request for this many rows. */
export const requestFor = (method, count) =>
  method === "GET"
    ? { path: `/rows/${count}`, method }
    : {
        path: "/rows",
        method,
        headers: { "content-type": "application/json" },
        body: JSON.stringify({ rows: rows(count).data }),
      };

export const workloads = ["GET", "POST"].flatMap((method) =>
  [1, 1000].map((count) => ({
    title: `${method}, ${count === 1 ? "1 row" : "1,000 rows"}`,
    ...requestFor(method, count),
  })),
);
