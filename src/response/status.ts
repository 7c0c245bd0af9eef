import type { FunctionFailure } from "../function/errors";
import type { WithTypes } from "../inspect/definition";
import type { Validated } from "../internal/inference-types";
import type { StringKeys } from "../internal/key-types";
import { usageError } from "../internal/usage-errors";
import type { InferResultErrorCode } from "../schema";
import type { Invalid, ResultSchema } from "../validate/issues";
import { isNoContentStatus, isSuccessStatus, type Statuses } from "./formats";

// The HTTP status of each error code: the defaults, and the types that ask the user for the others.

const defaultStatuses = {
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

/** The user's status for a code or for "success", else the default one, else 500. */
export function statusFor(caller: string, code: string, httpStatus: Statuses = {}): number {
  const status = ownStatus(httpStatus, code) ?? ownStatus(defaultStatuses, code) ?? 500;
  // Under any other status the result could not be sent, or would not be read back as itself.
  if (code === "success" ? isSuccessStatus(status) : canHaveBody(status)) return status;
  const expected = code === "success" ? "a 2xx status" : `a status that can have a body`;
  throw usageError(caller, `${expected} for httpStatus.${code}`, status);
}

function canHaveBody(status: number): boolean {
  const isFinal = Number.isInteger(status) && status >= 200 && status <= 599;
  return isFinal && !isNoContentStatus(status) && status !== 304;
}

// Only own keys count, because "constructor" is a valid code.
function ownStatus(statuses: Statuses, code: string): number | undefined {
  return Object.hasOwn(statuses, code) ? statuses[code] : undefined;
}

/** The options of `toResponse`. `toOpenApiResponses` takes them too, and reads the first two. */
export type ServerOptions<Given = Statuses> = {
  /** HTTP statuses by error code, and for `success`. */
  httpStatus?: Given | undefined;
  /** With `false`, the body is only the data or the details, and not the whole result. */
  envelope?: boolean | undefined;
  headers?: ResponseInit["headers"];
  /** Called when the result cannot be sent. The default is `console.error`. */
  onInvalid?: ((failure: Invalid<"INVALID_RESULT">) => unknown) | undefined;
};

/** The schema `S` if each of its codes has a status. Otherwise, a compile error that names the code. */
export type WithStatuses<S extends ResultSchema, Given> = Validated<
  `needs options.httpStatus.${CodesWithoutStatus<SchemaCodes<S>, Given>}`,
  S
>;

/** Makes a status for a code that cannot occur a compile error, since it is usually a typo. */
export type NoOtherStatus<S extends ResultSchema, Given> = Validated<
  `has ${UnknownStatusKeys<SchemaCodes<S>, Given>}, which is not one of this result's codes`,
  S,
  unknown
>;

// This looks at the error branch alone, which is known even while the data is a type parameter.
type SchemaCodes<S extends ResultSchema> = InferResultErrorCode<
  S extends { options: [unknown, infer Errors extends ErrorBranch] } ? Errors : S
>;

type ErrorBranch = WithTypes<{ output: { status: "error" } }>;

// If the code is any string there is none to name. A wrong schema gets a compile error of its own.
type CodesWithoutStatus<Code extends string, Given> = string extends Code
  ? never
  : Exclude<Code, keyof typeof defaultStatuses | ServerErrorCode | StringKeys<Given>>;

// The codes that need no status, because the fallback of 500 is right for them.
type ServerErrorCode =
  "ABORTED" | "INTERNAL_ERROR" | "INVALID_RESULT" | "UNEXPECTED_ERROR" | "UNKNOWN_ERROR";

type UnknownStatusKeys<Code, Given> = string extends keyof Given
  ? never
  : Exclude<StringKeys<Given>, Code | FunctionFailure["code"] | "success">;
