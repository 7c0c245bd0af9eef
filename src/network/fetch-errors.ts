import * as z from "zod";
import type { Failure } from "../result";
import { type Invalid, type IssuesDetails, issuesSchema } from "../validate/issues";

// The failures that any call can have: their type, and their map for a result schema.

/** The failures that any call can have. */
export type FetchFailure =
  | Failure<"NETWORK_ERROR">
  | Failure<"TIMEOUT">
  | Failure<"ABORTED">
  | Failure<"HTTP_ERROR", { httpStatus: number; body: string; code?: string | undefined }>
  | Failure<"INVALID_JSON">
  | Invalid<"INVALID_RESULT">
  | Failure<"RESPONSE_TOO_LARGE">;

type HttpDetails = Extract<FetchFailure, { code: "HTTP_ERROR" }>["details"];

/**
 * The failures that the fetch functions add, as a map. Put it in the schema of a result that stores
 * them or passes them on.
 *
 * @example
 * schemaResultError(["NOT_FOUND", fetchErrors]);
 */
export const fetchErrors: {
  readonly NETWORK_ERROR: null;
  readonly TIMEOUT: null;
  readonly ABORTED: null;
  readonly HTTP_ERROR: z.ZodType<HttpDetails, HttpDetails>;
  readonly INVALID_JSON: null;
  readonly INVALID_RESULT: z.ZodType<IssuesDetails, IssuesDetails>;
  readonly RESPONSE_TOO_LARGE: null;
} = /* @__PURE__ */ (() => ({
  NETWORK_ERROR: null,
  TIMEOUT: null,
  ABORTED: null,
  HTTP_ERROR: z.object({ httpStatus: z.number(), body: z.string(), code: z.string().optional() }),
  INVALID_JSON: null,
  INVALID_RESULT: issuesSchema,
  RESPONSE_TOO_LARGE: null,
}))();
