import type { Problem } from "../../validate/outcome";

/** What the readers of a request throw, and `rawBody` too. It is answered with `INVALID_INPUT`. */
export class BadRequest extends Error {
  problems: Problem[];
  status: 413 | 415 | undefined;
  /** Whether the rest of the body is still on an HTTP/1 connection, which is then of no more use. */
  isCutOff = false;

  constructor(why: string | Problem[], status?: 413 | 415) {
    const problems = typeof why === "string" ? [{ path: [], message: why }] : why;
    super(problems[0]?.message);
    this.problems = problems;
    this.status = status;
  }
}

export function onlyBadRequest(thrown: unknown): BadRequest {
  if (thrown instanceof BadRequest) return thrown;
  throw thrown;
}
