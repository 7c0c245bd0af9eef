import * as z from "zod";
import type { Failure } from "../result";
import type { Invalid } from "../validate/issues";

/** The schema of the details of `INVALID_INPUT` and `INVALID_RESULT`. */
export function issuesSchema(): z.ZodType<IssuesDetails, IssuesDetails> {
  const path = z.array(z.union([z.string(), z.number()]));
  return z.object({ issues: z.array(z.object({ path, message: z.string() })) });
}

/**
 * The client's failures as a map, for a result that passes them on.
 *
 * @example
 * schemaResultError({ ...fetchErrors, NOT_FOUND: null });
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
  HTTP_ERROR: z.object({ httpStatus: z.number(), body: z.string() }),
  INVALID_JSON: null,
  INVALID_RESULT: issuesSchema(),
  RESPONSE_TOO_LARGE: null,
}))();

/** A failure for a reply that was refused because of its status. */
export type StatusFailure<Code> = Code extends string
  ? { status: "error"; code: Code; message: string; details: { httpStatus: number; body: string } }
  : never;

/** Every failure that the client makes itself. */
export type FetchFailure =
  | Failure<"NETWORK_ERROR">
  | Failure<"TIMEOUT">
  | Failure<"ABORTED">
  | StatusFailure<"HTTP_ERROR">
  | Failure<"INVALID_JSON">
  | Invalid<"INVALID_RESULT">
  | Failure<"RESPONSE_TOO_LARGE">;

type HttpDetails = StatusFailure<string>["details"];
type IssuesDetails = Invalid<string>["details"];
