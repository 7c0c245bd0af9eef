import { err, ok, schemaResult, schemaResultError, schemaResultSuccess } from "ts-result-zod";
import { defineEndpoint, toHandler } from "ts-result-zod/http";
import * as z from "zod";

// Endpoints with each kind of field in each place. Their handlers reply with what they got.

const Address = z.object({ city: z.string(), floor: z.int() });
const scalars = { count: z.int(), at: z.date(), big: z.bigint(), tags: z.array(z.string()) };
const nested = { ...scalars, on: z.boolean(), to: Address, rows: z.array(Address) };
const named = z.object({ name: z.string(), text: z.string() });

const echo = (method, path, shape, { data = shape, ...placing } = {}) =>
  defineEndpoint({
    method,
    path,
    input: z.object(shape),
    result: schemaResult(schemaResultSuccess(z.object(data)), schemaResultError(["NOT_FOUND"])),
    ...placing,
  });

export const endpoints = {
  search: echo("GET", "/search/:ids", {
    ...scalars,
    ids: z.array(z.string()),
    near: Address.nullish(),
    cursor: z.int().nullable(),
  }),
  tag: echo(
    "POST",
    "/v{count}/tag",
    { ...scalars, ids: z.array(z.int()) },
    {
      query: ["at", "ids"],
      queryLists: "comma",
    },
  ),
  save: echo("POST", "/save", nested),
  post: echo("POST", "/post", nested, { body: "form" }),
  upload: echo(
    "POST",
    "/upload",
    { ...nested, one: z.file(), many: z.array(z.file()) },
    { body: "form", data: { ...nested, one: named, many: z.array(named) } },
  ),
};

const describe = async (file) => ({ name: file.name, text: await file.text() });

async function reply({ one, many, ...rest }) {
  if (rest.count === 404) return err("NOT_FOUND");
  if (!one) return ok(rest);
  return ok({ ...rest, one: await describe(one), many: await Promise.all(many.map(describe)) });
}

export const handlers = Object.fromEntries(
  Object.entries(endpoints).map(([name, endpoint]) => [name, toHandler(endpoint, reply)]),
);
