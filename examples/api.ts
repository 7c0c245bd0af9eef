import type { AddressInfo } from "node:net";
import { serve } from "@hono/node-server";
import { err, ok, schemaResult, schemaResultError, schemaResultSuccess } from "ts-result-zod";
import { createClient, defineEndpoint, toHandler, toOpenApi } from "ts-result-zod/http";
import * as z from "zod";

console.log("\nThe second example defines an endpoint, and serves, calls and documents it.");

// One definition.
const getUser = defineEndpoint({
  method: "GET",
  path: "/users/:id",
  input: z.object({ id: z.int().positive(), at: z.date() }),
  result: schemaResult(
    schemaResultSuccess(z.object({ name: z.string(), seenAt: z.date() }).meta({ id: "User" })),
    schemaResultError(["NOT_FOUND"]),
  ),
});

// Served.
const row = { name: "Ada", passwordHash: "stripped before it is sent" };
const handler = toHandler(getUser, ({ id, at }) =>
  id === 1 ? ok({ ...row, seenAt: at }) : err("NOT_FOUND", `No user ${id}`),
);
const server = serve({ fetch: handler, hostname: "127.0.0.1", port: 0 });
await new Promise((resolve) => server.once("listening", resolve));

// Called.
const { port } = server.address() as AddressInfo;
const api = createClient({ getUser }, { baseUrl: `http://127.0.0.1:${port}` });
const at = new Date("2024-03-01T10:00:00Z");
const user = await api.getUser({ id: 1, at });
show("A validated success", user);
if (user.status === "success") console.log("Its Date, there and back\n ", user.data.seenAt);
show("A declared error", await api.getUser({ id: 2, at }));
show("A bad request", await api.getUser({ id: -1, at }));
server.close();

// Documented.
const document = toOpenApi({ getUser }, { info: { title: "Users", version: "1" } });
show("The paths of the OpenAPI document", Object.keys(document.paths));
show("Its User schema", document.components.schemas.User);

function show(title: string, value: unknown): void {
  console.log(`${title}\n  ${JSON.stringify(value)}`);
}
