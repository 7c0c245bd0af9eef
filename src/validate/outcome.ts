import * as z from "zod";
import type { ErrorMap, Schema } from "../inspect/definition";
import type { MaybePromise } from "../internal/promises";
import { type Failure, withCause } from "../result";
import { type IssuesDetails, issuesToFailure, thrownToFailure } from "./issues";
import { explainUnionIssues } from "./union-issues";

// What running a schema gives back, in each of the three layers, and the failure that it makes.

/** How a run of a schema ended. */
export type Outcome<Value = unknown> = { kind: "valid"; value: Value } | FailedOutcome;

/** One of Zod's issues, with the value that it is about. */
export type FoundIssue = { issue: z.core.$ZodIssue; input: unknown };

/** The value broke the schema, or user code in the schema threw. */
export type FailedOutcome =
  | {
      kind: "invalid";
      found: FoundIssue[];
      /** Whether the run may have stopped before it found all the issues. */
      isPartial?: boolean;
    }
  | { kind: "threw"; cause: unknown };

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

/** What the schema threw, or else a `ZodError` with its issues. */
export function causeOfOutcome(outcome: FailedOutcome): unknown {
  if (outcome.kind === "threw") return outcome.cause;
  return new z.ZodRealError(outcome.found.map(({ issue }) => issue));
}

/** The failure for a run that failed, with the Zod error or the thrown error as its cause. */
export function outcomeToFailure<Code extends string>(
  code: Code,
  outcome: FailedOutcome,
): Failure<Code, IssuesDetails> {
  if (outcome.kind === "threw") return thrownToFailure(code, outcome.cause);
  const { found } = outcome;
  const issues = explainUnionIssues(
    found.map(({ issue }) => issue),
    (_, index) => found[index]?.input,
  );
  return withCause(issuesToFailure(code, issues, outcome.isPartial), causeOfOutcome(outcome));
}
