import type { PlainIssue } from "../../validate/issues";

// The error for a request that cannot be read. The handler answers it with `INVALID_INPUT`.

export class BadRequest extends Error {
  issues: PlainIssue[];
  /** The HTTP status, if it is not that of any other `INVALID_INPUT`. */
  status: 413 | 415 | undefined;
  /** Set if unread bytes of the body are left on an HTTP/1 connection, which then cannot be reused. */
  closesConnection = false;

  constructor(reason: string | PlainIssue[], status?: 413 | 415) {
    const issues = typeof reason === "string" ? [{ path: [], message: reason }] : reason;
    super(issues[0]?.message);
    this.issues = issues;
    this.status = status;
  }
}

/** For use in a `catch`: returns a `BadRequest`, and throws anything else again. */
export function catchBadRequest(thrown: unknown): BadRequest {
  if (thrown instanceof BadRequest) return thrown;
  throw thrown;
}
