import type { Schema } from "../inspect/definition";
import type { NotJson, ParsedBody } from "../json/parse-json";
import type { Outcome } from "../validate/outcome";

// The formats in which a result is sent as an HTTP response, and what their readers and writers share.
// - Envelope: the body is the whole result, as JSON. This is the default.
// - Bare (`envelope: false`): the body is a success's data or a failure's details, as in a REST API.
// - Problem: a bare failure without details of its own is an RFC 9457 problem.
// - File: if a success's data is a file, the body is its bytes.
// - Events (`stream: true`): each result is a server-sent event.
// Reading is in read/, writing in write/, and OpenAPI in describe-variant.ts, so a client needs only the first.

/** The options that choose a format. Every endpoint has them. */
export type ResponseFormat = {
  result: Schema;
  httpStatus?: Statuses | undefined;
  envelope?: boolean | undefined;
  stream?: boolean | undefined;
};

/** HTTP statuses by error code, and for "success". */
export type Statuses = { readonly [code: string]: number | undefined };

/** A response as the writers make it. */
export type OutgoingResponse = {
  status: number;
  headers: Record<string, string>;
  body: string | Blob | ReadableStream<Uint8Array> | null;
};

/** A response, or one event of a stream, as the readers see it. */
export type IncomingResponse = {
  status: number;
  body: ParsedBody;
  /** The body of a 2xx response, if the data is a file. */
  file?: File | undefined;
  header: (name: string) => string | undefined;
  /** The message for a failure whose body has none of its own. */
  message: () => string;
};

/** What a reader found. A valid outcome holds the result. "undeclared" is an error that the schema lacks. */
export type ReadOutcome =
  Outcome | { kind: "not-json"; body: NotJson } | { kind: "undeclared"; cause?: unknown };

export const problemType = "application/problem+json";
export const eventStreamType = "text/event-stream";

/** Marks a router's own 404 and 405, so that a client does not take them for an endpoint's failure. */
export const noEndpointHeader = "no-endpoint";

export function isSuccessStatus(status: number): boolean {
  return Number.isInteger(status) && status >= 200 && status <= 299;
}

export function isNoContentStatus(status: number): boolean {
  return status === 204 || status === 205;
}
