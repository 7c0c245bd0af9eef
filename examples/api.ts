import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import {
  andThen,
  err,
  getResultData,
  ok,
  resultFunction,
  schemaResult,
  schemaResultError,
  schemaResultSuccess,
} from "ts-result-zod";
import { fetchResult, toResponse } from "ts-result-zod/http";
import * as z from "zod";

const UserResult = schemaResult(
  schemaResultSuccess(z.object({ name: z.string() })),
  schemaResultError(["NOT_FOUND"]),
);

// Wraps UserResult: its data and its errors, plus an error with details.
const user = getResultData(UserResult);
const OrderResult = schemaResult(
  schemaResultSuccess(z.object({ buyer: user.successData, item: z.string() })),
  schemaResultError({ ...user.errors, OUT_OF_STOCK: z.object({ left: z.number() }) }),
);

const row = { name: "Ada", passwordHash: "stripped before it is sent" };
const findUser = (id: string) => (id === "1" ? ok(row) : err("NOT_FOUND", `No user ${id}`));

const placeOrder = resultFunction({ input: z.string(), result: OrderResult }, (userId) =>
  andThen(findUser(userId), (buyer) => ok({ buyer, item: "Notebook" })),
);

async function route(path: string): Promise<Response> {
  const [, resource, id = ""] = path.split("/");
  if (resource === "users") return toResponse(UserResult, findUser(id));
  if (resource === "orders") {
    return toResponse(OrderResult, await placeOrder(id), { httpStatus: { OUT_OF_STOCK: 409 } });
  }
  // An endpoint that has drifted from the schema.
  return Response.json({ status: "success", data: { name: 42 } });
}

const server = createServer(async (request, reply) => {
  const response = await route(request.url ?? "/");
  reply.writeHead(response.status, Object.fromEntries(response.headers));
  reply.end(await response.text());
});
await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
const api = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

const show = (title: string, result: unknown) =>
  console.log(`${title}\n  ${JSON.stringify(result)}`);
show("A validated success", await fetchResult(UserResult, `${api}/users/1`));
show("A declared error", await fetchResult(UserResult, `${api}/users/2`));
show("A wrapped result", await fetchResult(OrderResult, `${api}/orders/1`));
show("A malformed reply", await fetchResult(UserResult, `${api}/drifted`));

server.close();
