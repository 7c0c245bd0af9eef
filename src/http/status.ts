import type { Keys } from "../flow/types";
import type { InferResultErrorCode } from "../schema";
import type { ResultSchema } from "../validate/parse";

const defaults = {
  success: 200,
  BAD_REQUEST: 400,
  INVALID_INPUT: 400,
  UNAUTHORIZED: 401,
  FORBIDDEN: 403,
  NOT_FOUND: 404,
  CONFLICT: 409,
  RATE_LIMITED: 429,
  TOO_MANY_REQUESTS: 429,
  NETWORK_ERROR: 502,
  HTTP_ERROR: 502,
  INVALID_JSON: 502,
  RESPONSE_TOO_LARGE: 502,
  TIMEOUT: 504,
};

/** The codes whose default is the 500 that any code without a status gets at run time. */
type ServerFault =
  "ABORTED" | "INTERNAL_ERROR" | "INVALID_RESULT" | "UNEXPECTED_ERROR" | "UNKNOWN_ERROR";

/** HTTP statuses by code, and for `success`. */
export type Statuses = { readonly [code: string]: number | undefined };

/** The schema, or else a message that makes the compiler name each code without a status. */
export type WithStatuses<S extends ResultSchema, Given> = [Unplaced<S, Given>] extends [never]
  ? S
  : `needs options.httpStatus.${Unplaced<S, Given>}`;

// A schema whose code is any string has none to name, and a wrong schema gets its own error.
type Unplaced<S extends ResultSchema, Given> =
  string extends InferResultErrorCode<S>
    ? never
    : Exclude<InferResultErrorCode<S>, keyof typeof defaults | ServerFault | Keys<Given>>;

/** The status for a code, or for `"success"`. */
export function statusFor(code: string, given: Statuses = {}): number {
  const own = (table: Statuses) => (Object.hasOwn(table, code) ? table[code] : undefined);
  const status = own(given) ?? own(defaults) ?? 500;
  // Anything else could not carry the result, or would not be read back as it.
  if (!/^(?!20[45]|304)[2-5]\d\d$/.test(`${status}`) || (code === "success" && status > 299)) {
    throw new TypeError(`Expected a status with a body for httpStatus.${code}, 2xx for success`);
  }
  return status;
}
