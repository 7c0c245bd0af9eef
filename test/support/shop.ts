import { err, ok, schemaResult, schemaResultError, schemaResultSuccess } from "ts-result-zod";
import { defineEndpoint, toHandler } from "ts-result-zod/http";
import * as z from "zod";
import { isoDate } from "./schemas";

const Line = z.object({ item: z.string().min(1), count: z.int().default(1) }).meta({ id: "Line" });
const Part = z.object({
  name: z.string(),
  get parts() {
    return z.array(Part);
  },
});
const Order = z
  .object({
    id: z.int(),
    by: z.string(),
    at: isoDate,
    lines: z.array(Line),
    part: Part,
    extra: z.json(),
  })
  .meta({ id: "Order" });

const OrderResult = schemaResult(
  schemaResultSuccess(Order),
  schemaResultError({
    UNAUTHORIZED: null,
    NOT_FOUND: null,
    OUT_OF_STOCK: z.object({ left: z.int() }),
  }),
);
const errors = schemaResultError(["UNAUTHORIZED", "NOT_FOUND"]);

export const endpoints = {
  getOrder: defineEndpoint({
    method: "GET",
    path: "/orders/:id",
    input: z.object({ id: z.int(), expand: z.array(z.string()).default([]) }),
    result: OrderResult,
    httpStatus: { OUT_OF_STOCK: 409 },
  }),
  placeOrder: defineEndpoint({
    method: "POST",
    path: "/orders",
    input: z.object({ lines: z.array(Line), part: Part, extra: z.json() }),
    result: OrderResult,
    httpStatus: { success: 201, OUT_OF_STOCK: 409 },
  }),
  attach: defineEndpoint({
    method: "PUT",
    path: "/orders/:id/files",
    input: z.object({ id: z.int(), files: z.array(z.file()) }),
    body: "form",
    result: schemaResult(schemaResultSuccess(z.array(z.string())), errors),
  }),
  cancel: defineEndpoint({
    method: "DELETE",
    path: "/orders/:id",
    input: z.object({ id: z.int() }),
    result: schemaResult(schemaResultSuccess(), errors),
    httpStatus: { success: 204 },
  }),
};

function context(request: Request) {
  const user = /user=(\w+)/.exec(request.headers.get("cookie") ?? "")?.[1];
  return user ? ok(user) : err("UNAUTHORIZED");
}

export const part = { name: "a", parts: [{ name: "b", parts: [] }] };
const at = new Date(0);

export const handlers = {
  getOrder: toHandler({ ...endpoints.getOrder, context }, ({ id, expand }, { context: by }) =>
    id === 7 ? ok({ id, by, at, lines: [], part, extra: expand }) : err("NOT_FOUND"),
  ),
  placeOrder: toHandler({ ...endpoints.placeOrder, context }, (order, { context: by, headers }) => {
    headers.append("set-cookie", "last=8; Path=/");
    headers.append("set-cookie", "seen=1; Expires=Thu, 01 Jan 2099 00:00:00 GMT");
    const isTooMany = order.lines.some(({ count }) => count > 5);
    return isTooMany
      ? err("OUT_OF_STOCK", "Five left", { left: 5 })
      : ok({ ...order, id: 8, by, at });
  }),
  attach: toHandler({ ...endpoints.attach, context }, async ({ files }) =>
    ok(await Promise.all(files.map(async (file) => `${file.name}: ${await file.text()}`))),
  ),
  cancel: toHandler({ ...endpoints.cancel, context }, () => ok()),
};
