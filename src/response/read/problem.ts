import { isObject } from "../../internal/values";
import { err, type Failure } from "../../result";

// Reads an RFC 9457 problem, the standard JSON body for an HTTP error.

/** The failure that a problem stands for, unchecked. Without a `code` extension there is none. */
export function problemToFailure(json: unknown): Failure | undefined {
  if (!isObject(json)) return undefined;
  const { code, detail, issues, details } = json;
  if (typeof code !== "string" || typeof detail !== "string") return undefined;
  return err(code, detail, issues === undefined ? details : { issues });
}
