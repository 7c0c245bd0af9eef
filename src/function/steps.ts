import type { ErrorMap, Schema } from "../inspect/definition";
import { assertSchema } from "../inspect/traverse";
import { rethrowSignal } from "../internal/control-flow";
import { type Eventual, isPromise } from "../internal/promises";
import { assertFunction, assertOptions } from "../internal/usage-error";
import { assertResult, type Failure, ok, reportThrow, unexpected } from "../result";
import { type Invalid, isTooDeep, toFailure } from "../validate/issues";
import type { Outcome, Runner } from "../validate/outcome";

/** The options that `resultFunction` and `toHandler` share, apart from the schemas. */
export type Reporting = {
  /** Zod's per-call error map, which words the issues of the input. */
  error?: ErrorMap | undefined;
  /** Hears of a throw; `console.error` by default. If it throws, the call rejects. */
  onThrow?: ((cause: unknown) => unknown) | undefined;
  /** Hears when the handler's result breaks the schema; `console.error` by default. */
  onInvalid?: ((failure: Invalid<"INVALID_RESULT">) => unknown) | undefined;
};

export type Definition = Reporting & {
  input?: Schema | undefined;
  result: Schema;
  context?: unknown;
  guard?: unknown;
};

/** The steps that differ between a call in the process and one over HTTP, in their order. */
export type Steps<Call, Argument extends { value: unknown }, Out> = {
  caller: string;
  /** Runs the `context` option, if there is one. */
  context: (call: Call) => unknown;
  /** Gives the argument, not yet checked. An error in its place goes to `finish`. */
  argument: (call: Call) => Eventual<Argument | Error>;
  check: Runner;
  /** Runs the `guard` option, if there is one. */
  guard: (call: Call, input: unknown, context: unknown) => unknown;
  handler: (call: Call, input: unknown, context: unknown, argument?: Argument) => unknown;
  /** Ends the call with what the user's code returned, which it must check against the schema. */
  finish: (call: Call, returned: unknown) => Eventual<Out>;
  /** Ends the call with one of the library's own failures. */
  fail: (call: Call, failure: Failure) => Eventual<Out>;
};

type Ending = { returned: unknown } | { failure: Failure };

/** Runs one call of a checked function, and reports a throw, whoever has caught it. */
export async function invoke<Call, Argument extends { value: unknown }, Out>(
  definition: Definition,
  steps: Steps<Call, Argument, Out>,
  call: Call,
): Promise<Out> {
  let outcome: unknown;
  let out: Eventual<Out>;
  try {
    const ending = await takeSteps(definition, steps, call);
    outcome = "failure" in ending ? ending.failure : ending.returned;
    out = "failure" in ending ? steps.fail(call, ending.failure) : steps.finish(call, outcome);
    if (isPromise(out)) out = await out;
  } catch (cause) {
    rethrowSignal(cause);
    outcome = unexpected(cause);
    out = steps.fail(call, outcome as Failure);
  }
  const reporting = reportThrow(outcome, definition.onThrow);
  if (isPromise(reporting)) await reporting;
  return out;
}

// Only a promise is awaited: each `await` costs about as much as checking a small input.
async function takeSteps<Call, Argument extends { value: unknown }>(
  { input: schema, error, context: hasContext, guard: hasGuard }: Definition,
  steps: Steps<Call, Argument, unknown>,
  call: Call,
): Promise<Ending> {
  const who = hasContext ? await steps.context(call) : ok(undefined);
  assertResult(steps.caller, who, "a result from options.context");
  if (who.status === "error") return { returned: who };

  const reading = schema && steps.argument(call);
  const argument = isPromise(reading) ? await reading : reading;
  if (argument instanceof Error) return { returned: argument };
  const checking = schema && steps.check(schema, argument?.value, { error });
  const checked: Outcome = checking
    ? rethrowIfThrew(isPromise(checking) ? await checking : checking)
    : { kind: "valid", value: undefined };
  if (checked.kind !== "valid") return { failure: toFailure("INVALID_INPUT", checked) };

  const allowed = hasGuard ? await steps.guard(call, checked.value, who.data) : who;
  assertResult(steps.caller, allowed, "a result from options.guard");
  if (allowed.status === "error") return { returned: allowed };

  const returned = steps.handler(call, checked.value, allowed.data, argument);
  return { returned: isPromise(returned) ? await returned : returned };
}

/** Throws on what a schema threw: a refinement whose database is down is no fault of the data. */
export function rethrowIfThrew<Value>(outcome: Outcome<Value>): Outcome<Value> {
  if (outcome.kind === "threw" && !isTooDeep(outcome.cause)) throw outcome.cause;
  return outcome;
}

/** Refuses a wrong definition at once, and not at the first call. */
export function assertDefinition(caller: string, definition: Definition, handler: unknown): void {
  assertOptions(caller, definition, ["context", "guard", "error", "onThrow", "onInvalid"]);
  assertSchema(caller, definition.result, "options.result");
  if (definition.input) assertSchema(caller, definition.input, "options.input");
  assertFunction(caller, handler, "as its handler");
}
