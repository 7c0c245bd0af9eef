import * as z from "zod";
import { assertFunction, assertSchema } from "../../internal/usage-errors";

// `fromResponse`, for a failure whose details are in the headers of a response.

type ReadDetails = (response: Response, body: unknown) => unknown;

const detailsReaders = /* @__PURE__ */ new WeakMap<object, ReadDetails>();

/** The function that `fromResponse` gave this schema. Zod links a copy, as from `.describe()`, to its parent. */
export function detailsReaderOf(schema: z.core.$ZodType): ReadDetails | undefined {
  const { parent } = schema._zod;
  return detailsReaders.get(schema) ?? (parent && detailsReaderOf(parent));
}

/**
 * Makes a copy of a schema for a map in the `errors` option. There it checks what `read` returns, and not
 * the body. `read` also gets the body: its JSON, or else its text, or else `undefined`. Anywhere else the
 * copy is the plain schema, so the same map can go in a result schema.
 *
 * @example
 * const Wait = z.object({ seconds: z.int() });
 * const BUSY = fromResponse(Wait, ({ headers }) => ({ seconds: Number(headers.get("retry-after")) }));
 * await api.json(Report, "/report", { errors: { 429: { BUSY } } });
 */
export function fromResponse<S extends z.core.SomeType>(
  schema: S,
  read: (response: Response, body: unknown) => unknown,
): S {
  assertSchema("fromResponse", schema);
  assertFunction("fromResponse", read, "as its second argument");
  const copy = z.clone(schema as S & z.ZodType);
  detailsReaders.set(copy, read);
  return copy;
}
