import type { FunctionFailure } from "../function/result-function";
import type { WithTypes } from "../inspect/definition";
import type { Keys, Unless } from "../internal/types";
import { misuse } from "../internal/usage-error";
import type { InferResultErrorCode } from "../schema";
import type { Invalid } from "../validate/issues";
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

export type Statuses = { readonly [code: string]: number | undefined };

/** The options of `toResponse`. `toOpenApiResponses` takes them too, and reads the first two. */
export type ServerOptions<Given = Statuses> = {
  /** HTTP statuses by code, and for `success`. */
  httpStatus?: Given | undefined;
  /** With `false`, the body is the data or the details alone. */
  envelope?: boolean | undefined;
  headers?: ResponseInit["headers"];
  /** Hears of a result that cannot be sent; `console.error` by default. */
  onInvalid?: ((failure: Invalid<"INVALID_RESULT">) => unknown) | undefined;
};

/** The schema, or else a message that makes the compiler name each code without a status. */
export type WithStatuses<S extends ResultSchema, Given> = Unless<
  `needs options.httpStatus.${Unplaced<CodesOf<S>, Given>}`,
  S
>;

// The error branch alone, where there is one, is known even while the data is a type parameter.
type CodesOf<S extends ResultSchema> = InferResultErrorCode<
  S extends { options: [unknown, infer Errors extends ErrorBranch] } ? Errors : S
>;

type ErrorBranch = WithTypes<{ output: { status: "error" } }>;

// A schema whose code is any string has none to name, and a wrong schema gets its own error.
type Unplaced<Code extends string, Given> = string extends Code
  ? never
  : Exclude<Code, keyof typeof defaults | ServerFault | Keys<Given>>;

/** Refuses a status for a code that cannot occur, which is usually a typing mistake. */
export type NoOtherStatus<S extends ResultSchema, Given> = Unless<
  `has ${Unknown<CodesOf<S>, Given>}, which is not one of this result's codes`,
  S,
  unknown
>;

type Unknown<Code, Given> = string extends keyof Given
  ? never
  : Exclude<Keys<Given>, Code | FunctionFailure["code"] | "success">;

export function statusFor(caller: string, code: string, given: Statuses = {}): number {
  const status = ownEntry(given, code) ?? ownEntry(defaults, code) ?? 500;
  // Under any other status the result could not be sent, or would not be read back as itself.
  if (code === "success" ? isSuccessful(status) : canHaveBody(status)) return status;
  const expected = code === "success" ? "a 2xx status" : `a status that can have a body`;
  throw misuse(caller, `${expected} for httpStatus.${code}`, status);
}

export function isSuccessful(status: number): boolean {
  return Number.isInteger(status) && status >= 200 && status <= 299;
}

export function isNoContent(status: number): boolean {
  return status === 204 || status === 205;
}

function canHaveBody(status: number): boolean {
  const isFinal = Number.isInteger(status) && status >= 200 && status <= 599;
  return isFinal && !isNoContent(status) && status !== 304;
}

// "constructor" is a valid code.
function ownEntry(statuses: Statuses, code: string): number | undefined {
  return Object.hasOwn(statuses, code) ? statuses[code] : undefined;
}

/** Refuses statuses that would not do where every 2xx reply is a file or a stream. */
export function assertSuccessOnly(caller: string, httpStatus: Statuses = {}): void {
  for (const code of Object.keys(httpStatus)) {
    const status = statusFor(caller, code, httpStatus);
    if (code === "success" ? !isNoContent(status) : !isSuccessful(status)) continue;
    const advice = `every 2xx must have the file or the stream as its body`;
    throw misuse(caller, `another status for httpStatus.${code}`, status, advice);
  }
}
