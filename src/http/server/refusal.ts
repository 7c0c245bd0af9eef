import type { Entry } from "../../form/names";
import type { Problem } from "../../validate/outcome";

/** A part of a request, or why the request is bad. */
export type Read<Value> = { kind: "read"; value: Value } | Refused;

/** A bad request. Without a `status` it gets that of `INVALID_INPUT`. */
export type Refused = {
  kind: "refused";
  problems: Problem[];
  status?: 413 | 415 | undefined;
  /** Whether the rest of the body is still on an HTTP/1 connection, which is then of no more use. */
  isCutOff?: boolean;
};

/** A refusal as an error: the only way in which `rawBody` can fail inside a handler. */
export class BadRequest extends Error {
  refusal: Refused;

  constructor(refusal: Refused) {
    super(refusal.problems[0]?.message);
    this.refusal = refusal;
  }
}

/** Refuses a request for one reason. */
export function refuse(
  message: string,
  where: { path?: Problem["path"]; status?: 413 | 415 } = {},
): Refused {
  return { kind: "refused", problems: [{ path: where.path ?? [], message }], status: where.status };
}

/** Takes what a reader of entries gave. */
export function toRead(entries: Entry[] | Problem): Read<Entry[]> {
  return Array.isArray(entries)
    ? { kind: "read", value: entries }
    : { kind: "refused", problems: [entries] };
}
