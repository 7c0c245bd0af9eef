import { functionErrors } from "../../function/errors";
import { jsonType } from "../../internal/media-type";
import { isObject } from "../../internal/values";
import type { Failure, Success } from "../../result";
import { problemType } from "../formats";

// Chooses what goes into the JSON of a response or an event: the whole result, or a part of it.

/** A value to send as JSON, with its content type. If `value` is `undefined`, there is no body. */
export type JsonBody = { type: string; value: unknown };

type FailureWithDetails = Failure & { details?: unknown };

export function jsonBodyFor(
  result: Success | FailureWithDetails,
  status: number,
  envelope: boolean | undefined,
  isEvent: boolean | undefined,
): JsonBody {
  if (envelope !== false) return { type: jsonType, value: result };
  if (result.status === "success") return { type: jsonType, value: result.data };
  if (isEvent) {
    // An event has no status to tell one code from another, so a failure is always a problem here.
    // The SDKs of model providers recognise a failure only by the field `error`.
    return {
      type: problemType,
      value: { ...toProblem(result, status), error: { message: result.message } },
    };
  }
  const hasOwnDetails = result.details !== undefined && !hasBuiltInIssues(result);
  return hasOwnDetails
    ? { type: jsonType, value: result.details }
    : { type: problemType, value: toProblem(result, status) };
}

/** Tells whether this is the built-in `INVALID_INPUT` or `INVALID_RESULT`, with its list of issues. */
export function hasBuiltInIssues({ code, details }: FailureWithDetails): boolean {
  if (!Object.hasOwn(functionErrors, code) || !isObject<"issues">(details)) return false;
  return Array.isArray(details.issues) && Object.keys(details).length === 1;
}

// An RFC 9457 problem. The code, and the issues or the details, are extension members.
function toProblem(failure: FailureWithDetails, status: number): object {
  const { code, message, details } = failure;
  const extensions = hasBuiltInIssues(failure) ? (details as object) : { details };
  const title = statusTitles[status] ?? code;
  return { type: "about:blank", title, status, detail: message, code, ...extensions };
}

// For the type "about:blank", the RFC asks for the name of the status as the title.
const statusTitles: Record<number, string> = {
  400: "Bad Request",
  401: "Unauthorized",
  402: "Payment Required",
  403: "Forbidden",
  404: "Not Found",
  405: "Method Not Allowed",
  409: "Conflict",
  410: "Gone",
  412: "Precondition Failed",
  413: "Content Too Large",
  415: "Unsupported Media Type",
  422: "Unprocessable Content",
  429: "Too Many Requests",
  500: "Internal Server Error",
  502: "Bad Gateway",
  503: "Service Unavailable",
  504: "Gateway Timeout",
};
