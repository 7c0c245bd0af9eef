import type * as z from "zod";
import type { ErrorMap, Schema } from "../inspect/definition";
import type { MaybePromise } from "../internal/promises";

// What running a schema gives back, and the types that the three layers in run.ts share.

/** How a run of a schema ended. issues.ts turns a failed one into a result with a message. */
export type Outcome<Value = unknown> = { kind: "valid"; value: Value } | FailedOutcome;

/** The value broke the schema, or user code in the schema threw. */
export type FailedOutcome =
  | {
      kind: "invalid";
      found: FoundIssue[];
      /** Whether the run may have stopped before it found all the issues. */
      isPartial?: boolean;
    }
  | { kind: "threw"; cause: unknown };

/** One of Zod's issues, with the value that it is about. */
export type FoundIssue = { issue: z.core.$ZodIssue; input: unknown };

/** An issue reduced to what a user sees. */
export type PlainIssue = { path: PropertyKey[]; message: string };

export type RunOptions = {
  /** "backward" encodes, as `z.encode` does. By default the schema parses. */
  direction?: "backward" | undefined;
  error?: ErrorMap | undefined;
  /** The compiled layer passes this, to put compiled code into each part of a guarded copy. */
  speedUp?: ((copy: Schema, original: Schema) => Schema) | undefined;
};

/** Runs a schema, sync or async. Code that serves both kinds of caller takes one as an argument. */
export type Runner = (
  schema: Schema,
  value: unknown,
  options?: RunOptions,
) => MaybePromise<Outcome>;

/** One way to run a schema. It throws what Zod would, and returns a promise only if `isAsync`. */
export type Layer = (
  schema: Schema,
  value: unknown,
  isAsync: boolean,
  options?: RunOptions,
) => Outcome | Promise<Outcome>;

/** A failed outcome with one issue that the library found itself. */
export function invalidAt(path: PropertyKey[], message: string): FailedOutcome {
  const issue = { code: "custom", path, message } as const;
  return { kind: "invalid", found: [{ issue, input: undefined }] };
}
