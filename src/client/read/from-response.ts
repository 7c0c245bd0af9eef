import type * as z from "zod";
import { cloneWith } from "../../inspect/copy";
import { defOf, type Schema } from "../../inspect/definition";
import { assertFunction, assertSchema } from "../../internal/usage-errors";

// `fromResponse`, for a failure whose details are in the headers of a response.

type ReadDetails = (response: Response, body: unknown) => unknown;

/** The function that `fromResponse` put in a schema's definition, which a method such as `.refine()` keeps. */
export function detailsReaderOf(schema: Schema): ReadDetails | undefined {
  return (defOf(schema) as { readDetails?: ReadDetails }).readDetails;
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
  return cloneWith(schema, { readDetails: read }) as S;
}
