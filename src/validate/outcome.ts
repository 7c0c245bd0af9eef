import type * as z from "zod";
import type { ErrorMap, Schema } from "../inspect/definition";
import type { Eventual } from "../internal/promises";

/** How a run ended. Nothing here is worded for people: `issues.ts` makes a failure of it. */
export type Outcome<Value = unknown> = { kind: "valid"; value: Value } | Refusal;

/** An outcome without a value. `isPartial` says that the run may have stopped short of some issues. */
export type Refusal =
  { kind: "invalid"; found: Found[]; isPartial?: boolean } | { kind: "threw"; cause: unknown };

export type Found = { issue: z.core.$ZodIssue; input: unknown };

export type Problem = { path: PropertyKey[]; message: string };

/** How to run a schema. It parses by default, and encodes when run `"backward"`. */
export type RunOptions = {
  direction?: "backward" | undefined;
  error?: ErrorMap | undefined;
  /** How the compiled layer puts its code into the parts of a guarded copy. */
  speedUp?: ((copy: Schema, original: Schema) => Schema) | undefined;
};

export type Runner = (schema: Schema, value: unknown, options?: RunOptions) => Eventual<Outcome>;

/** A way to run a schema. It throws what Zod would, and gives a promise only if `isAsync`. */
export type Layer = (
  schema: Schema,
  value: unknown,
  isAsync: boolean,
  options?: RunOptions,
) => Outcome | Promise<Outcome>;

export function invalidAt(path: PropertyKey[], message: string): Refusal {
  const issue = { code: "custom", path, message } as const;
  return { kind: "invalid", found: [{ issue, input: undefined }] };
}
