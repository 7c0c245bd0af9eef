import { jsonDate, ok, resultFunction, schemaForm } from "ts-result-zod";
import { createClient, fetchJson, toHandler, toOpenApi } from "ts-result-zod/http";
import { expect, test } from "vitest";
import * as z from "zod";
import { resultOf } from "../support/schemas";
import { answer, serveWeb } from "../support/server";

const Dated = z.object({ at: jsonDate, until: jsonDate.optional() });
const [at, text] = [new Date(0), "1970-01-01T00:00:00.000Z"];

test.each([{ method: "GET" }, { method: "POST" }, { method: "POST", body: "form" }])(
  "jsonDate goes to a handler and back: %j",
  async (verb) => {
    const echo = { ...verb, path: "/", input: Dated, result: resultOf(Dated) };
    const api = createClient({ echo }, { baseUrl: await serveWeb(toHandler(echo, ok)) });
    expect(await api.echo({ at: text })).toEqual(ok({ at }));
  },
);

test("it works in fetchJson, resultFunction and a form", async () => {
  expect(await fetchJson(Dated, await answer(200, { at }))).toEqual(ok({ at }));
  const echo = resultFunction({ input: Dated, result: resultOf(Dated) }, (input) => ok(input));
  expect(await echo({ at: text })).toEqual(ok({ at }));
  expect(schemaForm(Dated).parse(new URLSearchParams("at=1970-01-01&until="))).toEqual({ at });
});

test("OpenAPI and Zod's own JSON Schema show a date-time", () => {
  const shown = { type: "string", format: "date-time" };
  const get = { method: "GET", path: "/", input: Dated, result: resultOf(Dated), envelope: false };
  const { parameters, responses } = toOpenApi({ get }, { info: { title: "", version: "" } }).paths[
    "/"
  ].get;
  expect(parameters[0].schema).toEqual(shown);
  expect(responses[200].content["application/json"].schema.properties.at).toEqual(shown);
  expect(z.toJSONSchema(Dated, { io: "input" }).properties.at).toEqual(shown);
});
