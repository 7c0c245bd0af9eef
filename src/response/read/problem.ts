import * as z from "zod";
import { functionErrors } from "../../function/result-function";
import { defOf, type Schema } from "../../inspect/definition";
import { isObject } from "../../internal/values";
import { err, type Failure } from "../../result";
import type { Described, Payload } from "../formats";
import type { Variant } from "../variants";

// An RFC 9457 problem, with the code and any issues as extensions.

const problemType = "application/problem+json";

// Under the type "about:blank", the title is the name of the status.
const titles: Record<number, string> = {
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

type Detailed = Failure & { details?: unknown };

export function toProblem(failure: Detailed, status: number): Payload {
  const { code, message, details } = failure;
  const more = hasIssues(failure) ? (details as object) : { details };
  const title = titles[status] ?? code;
  const value = { type: "about:blank", title, status, detail: message, code, ...more };
  return { type: problemType, value };
}

/** Gives the failure that a problem stands for, not yet checked, if it has a code. */
export function fromProblem(json: unknown): Detailed | undefined {
  if (!isObject(json)) return undefined;
  const { code, detail, issues, details } = json;
  if (typeof code !== "string" || typeof detail !== "string") return undefined;
  return err(code, detail, issues === undefined ? details : { issues });
}

/** Tells a problem with a code from an API's plain JSON that has one: by its type, or its members. */
export function isProblem(json: unknown, contentType = ""): boolean {
  if (!isObject<"code">(json) || typeof json.code !== "string") return false;
  return (
    contentType.includes(problemType) || ["type", "title", "status"].every((key) => key in json)
  );
}

export function isOnlyProblem(json: unknown): boolean {
  return /^type,title,status,detail,code(,issues)?$/.test(Object.keys(json ?? {}).join());
}

export function describeProblem(variant: Variant): Described {
  const { code, payload } = variant;
  const more = payload && (isIssues(code, payload) ? defOf(payload).shape : { details: payload });
  const schema = z.object({
    type: z.string(),
    title: z.string(),
    status: z.int(),
    detail: z.string(),
    code: z.literal(code),
    ...more,
  });
  return { type: problemType, schema, variant };
}

/** Tells whether this is the library's own `INVALID_INPUT` or `INVALID_RESULT`. */
export function hasIssues({ code, details }: Detailed): boolean {
  if (!Object.hasOwn(functionErrors, code) || !isObject<"issues">(details)) return false;
  return Array.isArray(details.issues) && Object.keys(details).length === 1;
}

/** Tells whether these are the details of such a failure. */
export function isIssues(code: string, details: Schema): boolean {
  const keys = Object.keys(defOf(details).shape ?? {});
  return Object.hasOwn(functionErrors, code) && keys.join() === "issues";
}
