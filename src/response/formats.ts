import type { Schema } from "../inspect/definition";
import type { Body, NotJson } from "../json/parse";
import type { Outcome } from "../validate/outcome";
import type { Statuses } from "./status";
import type { Variant } from "./variants";

// Each way to travel has a file in this folder, with three functions side by side: one writes a
// result, one reads it back, and one describes it. format.ts chooses among the ways. They are not
// the methods of one object, so that a client's bundle holds only the reading.

/** What decides how results travel. Every endpoint is one. */
export type Wire = Framing & {
  result: Schema;
  httpStatus?: Statuses | undefined;
  stream?: boolean | undefined;
};

export type Framing = { envelope?: boolean | undefined };

/** The part of a result that goes out as JSON. There is no body if `value` is `undefined`. */
export type Payload = { type: string; value: unknown };

export type Described = { type: string; schema: Schema; variant?: Variant };

export type Outgoing = {
  status: number;
  headers: Record<string, string>;
  body: string | Blob | ReadableStream<Uint8Array> | null;
};

export type Incoming = {
  status: number;
  body: Body;
  /** The body of a 2xx, where the data is a file. */
  file?: File | undefined;
  header: (name: string) => string | undefined;
  /** The message for a failure whose body has none of its own. */
  message: () => string;
};

/** What a reply turned out to be. A valid outcome holds the result. */
export type Reading =
  Outcome | { kind: "not-json"; body: NotJson } | { kind: "undeclared"; cause?: unknown };
