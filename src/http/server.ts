import type * as z from "zod";
import { after, isPromise, type Settled, succeeded } from "../flow/settle";
import type { Eventual } from "../flow/types";
import { err, type Result } from "../result";
import { check, checkAsync } from "../validate/check";
import type { FunctionFailure } from "../validate/function";
import type { Schema } from "../validate/inspect";
import type { Invalid } from "../validate/issues";
import type { ResultSchema } from "../validate/parse";
import { encode } from "./encode";
import { type Statuses, statusFor, type WithStatuses } from "./status";

/** The options of `toResponse`, which `toOpenApiResponses` takes too. */
export type ServerOptions<Given = Statuses> = {
  /** HTTP statuses by code, and for `success`. */
  httpStatus?: Given | undefined;
  headers?: ResponseInit["headers"];
  /** Hears of a result that cannot be sent; `console.error` by default. */
  onInvalid?: ((failure: Invalid<"INVALID_RESULT">) => void) | undefined;
};

/**
 * Checks, strips and encodes a result into a `Response`. Given a promise of a result, it gives a
 * promise and can wait for an async schema.
 *
 * @example
 * toResponse(OrderResult, order, { httpStatus: { success: 201, OUT_OF_STOCK: 409 } });
 */
export function toResponse<
  S extends ResultSchema,
  In extends Eventual<z.output<S> | FunctionFailure>,
  Given extends Statuses = Record<never, number>,
>(
  schema: WithStatuses<S, Given>,
  result: In,
  options?: ServerOptions<Given>,
): Settled<Response, In>;
export function toResponse(schema: Schema, given: unknown, options: ServerOptions = {}): unknown {
  const { httpStatus, onInvalid = console.error } = options;
  const headers = new Headers(options.headers);
  if (!headers.has("content-type")) headers.set("content-type", "application/json");
  const send = (body: string, code: string) =>
    new Response(body, { status: statusFor(code, httpStatus), headers });

  return after(given as Result, (result) =>
    after(
      encode(schema, result, isPromise(given) ? checkAsync : check) as Result<string>,
      (json) => {
        if (json.status === "success") {
          return send(json.data, succeeded(result) ? "success" : result.code);
        }
        onInvalid(json as Invalid<"INVALID_RESULT">);
        // Not even the issues go out: their paths can hold the keys of the data.
        const failure = err(json.code, "Invalid result", { issues: [] });
        return send(JSON.stringify(failure), json.code);
      },
    ),
  );
}
