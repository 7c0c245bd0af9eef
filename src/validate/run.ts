import type * as z from "zod";
import { isObject } from "../internal/kind";
import { rethrowSignal } from "../internal/rethrow";
import type { Eventual } from "../internal/settle";
import { newContext, type RunOptions } from "./context";
import { manyParts, maxIssues } from "./flood";
import { type Plan, planFor } from "./plan";
import { AsyncError, finalize, type Payload, runPart, type Schema } from "./zod";

/** How a run ended. Nothing here is worded for people: `issues.ts` makes a failure of it. */
export type Outcome<Value = unknown> = { kind: "valid"; value: Value } | Refusal;

/** An outcome without a value. */
export type Refusal = { kind: "invalid"; found: Found[] } | { kind: "threw"; cause: unknown };

/** How a sync run ends when the schema gives a promise. */
export type Waits = { kind: "waits" };

/** One of Zod's issues, with the value that it is about. */
export type Found = { issue: z.core.$ZodIssue; input: unknown };

/** Runs a schema, at once or waiting. */
export type Runner = (schema: Schema, value: unknown, options?: RunOptions) => Eventual<Outcome>;

/** Runs a schema at once, with the verdict and the value of `safeParse` or `safeEncode`. */
export function run(schema: Schema, value: unknown, options?: RunOptions): Outcome | Waits {
  return runSync(planFor(schema), value, options);
}

function runSync(
  { copyFor, stopsEarly }: Plan,
  value: unknown,
  options?: RunOptions,
): Outcome | Waits {
  try {
    const forSync = copyFor(false, options?.speedUp);
    let ran = runPart(forSync, { value, issues: [] }, newContext(false, stopsEarly, options));
    // A form wants all of its issues, and a small value can afford a second pass to find them.
    if (stopsEarly && !(ran instanceof Promise) && ran.issues.length && !isLarge(value)) {
      ran = runPart(forSync, { value, issues: [] }, newContext(false, false, options));
    }
    return ran instanceof Promise ? { kind: "waits" } : outcomeOf(ran, options);
  } catch (cause) {
    return cause instanceof AsyncError ? { kind: "waits" } : threw(cause);
  }
}

/** Like `run`, but waits if the schema may need it to. */
export function runWaiting(
  schema: Schema,
  value: unknown,
  options?: RunOptions,
): Eventual<Outcome> {
  const plan = planFor(schema);
  if (!plan.mayWait) {
    const outcome = runSync(plan, value, options);
    if (outcome.kind !== "waits") return outcome;
    // A compiled schema, whose callbacks are out of sight, has turned out to be async after all.
  }
  return runAsync(plan, value, options);
}

// It gives a promise only if the schema does.
function runAsync(plan: Plan, value: unknown, options?: RunOptions): Eventual<Outcome> {
  const context = newContext(true, false, options);
  const finish = (ran: Payload) => {
    if (context.thrown?.length) throw context.thrown[0];
    return outcomeOf(ran, options);
  };
  try {
    const ran = runPart(plan.copyFor(true, options?.speedUp), { value, issues: [] }, context);
    return ran instanceof Promise ? ran.then(finish).catch(threw) : finish(ran);
  } catch (cause) {
    return threw(cause);
  }
}

function outcomeOf({ value, issues }: Payload, options: RunOptions | undefined): Outcome {
  if (!issues.length) return { kind: "valid", value };
  const found = issues
    .slice(0, maxIssues)
    .map((issue) => ({ issue: finalize(issue, options?.error), input: issue.input }));
  return { kind: "invalid", found };
}

/** The outcome for a value that the library refuses itself, with one issue. */
export function invalidAt(path: PropertyKey[], message: string): Refusal {
  return {
    kind: "invalid",
    found: [{ issue: { code: "custom", path, message }, input: undefined }],
  };
}

function threw(cause: unknown): Refusal {
  rethrowSignal(cause);
  return { kind: "threw", cause };
}

/** Tells whether a value has many parts, without looking at the rest of them. */
function isLarge(value: unknown): boolean {
  const seen = [value];
  for (const node of seen) {
    if (!isObject(node) || ArrayBuffer.isView(node)) continue;
    for (const child of Array.isArray(node) ? node : Object.values(node)) {
      if (seen.push(child) > manyParts) return true;
    }
  }
  return false;
}
