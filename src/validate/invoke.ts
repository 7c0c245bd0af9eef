import { assertFunction, assertOptions } from "../internal/misuse";
import { rethrowSignal } from "../internal/rethrow";
import type { Eventual } from "../internal/settle";
import { assertResult, type Failure, ok, type Result, unexpected } from "../result";
import { assertSchema } from "./inspect";
import { type Invalid, isTooDeep, toFailure } from "./issues";
import { type Outcome, runWaiting } from "./run";
import type { ErrorMap, Schema } from "./zod";

/** The options that `resultFunction` and `toHandler` share, apart from the schemas. */
export type Reporting = {
  /** Zod's per-call error map, which words the issues of the input. */
  error?: ErrorMap | undefined;
  /** Hears of a throw; `console.error` by default. If it throws, the call rejects. */
  onThrow?: ((cause: unknown) => unknown) | undefined;
  /** Hears when the handler's result breaks the schema; `console.error` by default. */
  onInvalid?: ((failure: Invalid<"INVALID_RESULT">) => unknown) | undefined;
};

/** What describes a checked function. */
export type Definition = Reporting & { input?: Schema | undefined; result: Schema };

/** The steps of one call that differ between a call in the process and one over HTTP. */
export type Call<Out> = {
  caller: string;
  /** Gives the result of the `context` option, if there is one. */
  context: (() => unknown) | undefined;
  /** Gives the argument, not yet checked, or the failure to read it. */
  argument: () => Eventual<Result>;
  handler: (input: unknown, context: unknown) => unknown;
  /** Ends the call with what the user's code returned, which it must check against the schema. */
  finish: (returned: unknown) => Eventual<Out>;
  /** Ends the call with one of the library's own failures. */
  fail: (failure: Failure) => Eventual<Out>;
};

/** Runs one call of a checked function: its context, its input, its handler, its result. */
export async function invoke<Out>(
  definition: Omit<Definition, "result">,
  call: Call<Out>,
): Promise<Out> {
  const { input: schema, error, onThrow } = definition;
  try {
    const context = call.context ? await call.context() : ok(undefined);
    assertResult(call.caller, context, "a result from options.context");
    if (context.status === "error") return await call.finish(context);

    let input: unknown;
    if (schema) {
      const argument = await call.argument();
      if (argument.status === "error") return await call.fail(argument);
      const outcome = rethrowIfThrew(await runWaiting(schema, argument.data, { error }));
      if (outcome.kind !== "valid") return await call.fail(toFailure("INVALID_INPUT", outcome));
      input = outcome.value;
    }

    return await call.finish(await call.handler(input, context.data));
  } catch (cause) {
    rethrowSignal(cause);
    await (onThrow ?? console.error)(cause);
    return call.fail(unexpected(cause));
  }
}

/** Throws on what a schema threw: a refinement whose database is down is no fault of the data. */
export function rethrowIfThrew<Value>(outcome: Outcome<Value>): Outcome<Value> {
  if (outcome.kind === "threw" && !isTooDeep(outcome.cause)) throw outcome.cause;
  return outcome;
}

/** Refuses a wrong definition at once, and not at the first call. */
export function assertDefinition(caller: string, definition: Definition, handler: unknown): void {
  assertOptions(caller, definition, ["context", "error", "onThrow", "onInvalid"]);
  assertSchema(caller, definition.result, "options.result");
  if (definition.input) assertSchema(caller, definition.input, "options.input");
  assertFunction(caller, handler, "as its handler");
}
