import { unexpectedError } from "../flow/attempt";
import { doubtfulSuccesses, doubtfulValueOf } from "../flow/wrap";
import type { Schema } from "../inspect/definition";
import { isRedirect, rethrowControlFlow } from "../internal/control-flow";
import { isPromise, type MaybePromise } from "../internal/promises";
import { assertFunction, assertOptions, assertSchema, usageError } from "../internal/usage-errors";
import { isObject, valueAt } from "../internal/values";
import { warnOnce } from "../internal/warn-once";
import { assertResult, causes, type Failure, ok, type Result, type StoredCause } from "../result";
import { isStackOverflow } from "../validate/issues";
import { type Outcome, outcomeToFailure, type Runner } from "../validate/outcome";
import type { Reporting } from "./types";

// The steps of one call, which `resultFunction` and HTTP handlers share: run a router's `before`, run
// `context`, read and check the input, run `guard`, run the handler, and check its result. The first
// failure ends the call.

export type FunctionOptions = Reporting & {
  input?: Schema | undefined;
  result: Schema;
  context?: unknown;
  guard?: unknown;
};

/** How to take each step. `Call` is the state of one call, and `Out` is a result or an HTTP reply. */
export type Steps<Call, Argument extends { value: unknown }, Out> = {
  caller: string;
  /** Calls a router's `before` option, and resolves to its failure. Without one it returns no promise. */
  before?: (call: Call) => Promise<Failure | undefined> | undefined;
  /** Calls the `context` option. */
  context: (call: Call) => unknown;
  /** Reads the raw input. If it returns an `Error` instead, that goes straight to `finish`. */
  argument: (call: Call) => MaybePromise<Argument | Error>;
  /** Checks the input against its schema. */
  check: Runner;
  /** Calls the `guard` option. */
  guard: (call: Call, input: unknown, context: unknown) => unknown;
  handler: (call: Call, input: unknown, context: unknown, argument?: Argument) => unknown;
  /** Ends the call with what user code returned, which it must check against the result schema. */
  finish: (call: Call, returned: unknown) => MaybePromise<Out>;
  /** Ends the call with a built-in failure, which needs no check. */
  fail: (call: Call, failure: Failure) => MaybePromise<Out>;
};

type StepsEnd = { returned: unknown } | { failure: Failure };

/** Runs one call. A throw becomes `UNEXPECTED_ERROR`, and goes to `onThrow` even if user code caught it. */
export async function runSteps<Call, Argument extends { value: unknown }, Out>(
  options: FunctionOptions,
  steps: Steps<Call, Argument, Out>,
  call: Call,
): Promise<Out> {
  let result: unknown;
  let out: MaybePromise<Out>;
  try {
    const end = await runUntilFailure(options, steps, call);
    result = "failure" in end ? end.failure : end.returned;
    out = "failure" in end ? steps.fail(call, end.failure) : steps.finish(call, result);
    if (isPromise(out)) out = await out;
  } catch (cause) {
    rethrowControlFlow(cause);
    result = unexpectedError(cause);
    out = steps.fail(call, result as Failure);
  }
  const reporting = reportThrow(result, options.onThrow);
  if (isPromise(reporting)) await reporting;
  return out;
}

// Only a real promise is awaited, because each `await` costs about as much as checking a small input.
async function runUntilFailure<Call, Argument extends { value: unknown }>(
  options: FunctionOptions,
  steps: Steps<Call, Argument, unknown>,
  call: Call,
): Promise<StepsEnd> {
  const { input: schema, error } = options;
  const pending = steps.before?.(call);
  const stopped = pending && (await pending);
  if (stopped) return { returned: stopped };

  const context = options.context
    ? resultOfCheck(steps.caller, "context", options.context, await steps.context(call))
    : ok(undefined);
  if (context.status === "error") return { returned: context };

  const reading = schema && steps.argument(call);
  const argument = isPromise(reading) ? await reading : reading;
  if (argument instanceof Error) return { returned: argument };

  let input: unknown;
  if (schema) {
    const checking = steps.check(schema, argument?.value, { error });
    const outcome = rethrowSchemaError(isPromise(checking) ? await checking : checking);
    if (outcome.kind !== "valid") return { failure: outcomeToFailure("INVALID_INPUT", outcome) };
    input = outcome.value;
  }

  const guarded = options.guard
    ? resultOfCheck(
        steps.caller,
        "guard",
        options.guard,
        await steps.guard(call, input, context.data),
      )
    : context;
  if (guarded.status === "error") return { returned: guarded };

  const returned = steps.handler(call, input, guarded.data, argument);
  return { returned: isPromise(returned) ? await returned : returned };
}

/**
 * Reads what a check returned. `option` is its name, and `check` is the function itself. A redirect is
 * thrown, so that it becomes the response.
 */
export function resultOfCheck(
  caller: string,
  option: "before" | "context" | "guard",
  check: unknown,
  returned: unknown,
): Result {
  assertResult(caller, returned, `a result from options.${option}`);
  if (returned.status === "error") return returned;
  const { data } = returned;
  if (isRedirect(data)) rethrowControlFlow(data);

  const wrapper = doubtfulSuccesses.get(returned);
  // A context may well be a flag or an absent user. Only a chain of steps that ends in `false` is wrong.
  const endsInFalse = data === false && (wrapper === "compose" || wrapper === "gen");
  if (!wrapper || (option === "context" && !endsInFalse)) return returned;

  const value = doubtfulValueOf(data);
  const advice = `${wrapper}() made a success of it, so use ok() or err(), with andThen`;
  const mistake = () => usageError(caller, `a result from options.${option}`, value, advice);
  if (value !== null && value !== undefined) throw mistake();
  // This may be a last step that returns nothing, which has always let the caller in.
  if (!warnedChecks.has(check as object))
    console.warn(`${mistake().message}. The caller was let in.`);
  warnedChecks.add(check as object);
  return returned;
}

const warnedChecks = /* @__PURE__ */ new WeakSet<object>();

const reportedCauses = /* @__PURE__ */ new WeakSet<StoredCause>();

/** Passes the throw behind an `UNEXPECTED_ERROR` to `onThrow`, unless it was reported before. */
export function reportThrow(value: unknown, onThrow?: (cause: unknown) => unknown): unknown {
  const stored = isObject<"code">(value) && value.code === "UNEXPECTED_ERROR" && causes.get(value);
  if (!stored || reportedCauses.has(stored)) return undefined;
  reportedCauses.add(stored);
  return (onThrow ?? console.error)(stored.cause);
}

/**
 * Throws again what user code in a schema threw. If a refinement's database is down, that is an
 * unexpected error and not bad input. A stack overflow is bad input: the value is nested too deeply.
 */
export function rethrowSchemaError<Value>(outcome: Outcome<Value>): Outcome<Value> {
  if (outcome.kind === "threw" && !isStackOverflow(outcome.cause)) throw outcome.cause;
  return outcome;
}

/** Throws for wrong options when the function is defined, and not later at its first call. */
export function assertFunctionOptions(
  caller: string,
  options: FunctionOptions,
  handler: unknown,
  thirdArgument: unknown,
): void {
  assertOptions(caller, options, ["context", "guard", "error", "onThrow", "onInvalid"]);
  assertSchema(caller, options.result, "options.result");
  if (options.input) assertSchema(caller, options.input, "options.input");
  assertFunction(caller, handler, "as its handler");
  // A wrapper may have a `before` of its own, so this cannot throw.
  if (typeof valueAt(options, ["before"]) === "function") {
    warnOnce(
      `${caller}: options.before is ignored: pass it to toRouter, or use context or guard here`,
    );
  }
  if (["before", "context", "guard"].some((name) => valueAt(thirdArgument, [name]))) {
    const first = caller === "toHandler" ? "endpoint" : "options";
    warnOnce(
      `${caller}: A third argument is ignored: write ${caller}({ ...${first}, context }, handler)`,
    );
  }
}
