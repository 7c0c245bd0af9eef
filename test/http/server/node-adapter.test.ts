import { getRequestListener } from "@hono/node-server";
import { ok, schemaResultSuccess } from "ts-result-zod";
import { toHandler } from "ts-result-zod/http";
import { expect, test, vi } from "vitest";
import * as z from "zod";
import { serve } from "../../support/server";

// By default the adapter replaces the global `Response`, so these tests have a file of their own.
test.each([
  ["", {}, "0123"],
  ["", { range: "bytes=1-" }, "123"],
  ["text/plain", { range: "bytes=1-" }, "123"],
])("Hono's adapter streams a file of the type %j, asked with %j", async (type, headers, text) => {
  const loaded = vi.spyOn(Blob.prototype, "arrayBuffer").mockClear();
  const download = { method: "GET", path: "/", result: schemaResultSuccess(z.file()) };
  const handler = toHandler(download, () => ok(new File(["0123"], "a", { type })));
  const url = await serve(getRequestListener(handler));
  expect(await (await fetch(url, { headers })).text()).toBe(text);
  expect(loaded).not.toHaveBeenCalled();
});
