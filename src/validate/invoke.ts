import { assertFunction, assertOptions } from "../internal/misuse";
import { rethrowSignal } from "../internal/rethrow";
import { after, type Eventual, isPromise } from "../internal/settle";
import { assertResult, type Failure, ok, type Result, unexpected } from "../result";
import { assertSchema } from "./inspect";
import { type Invalid, isTooDeep, toFailure } from "./issues";
import type { Outcome, Runner } from "./outcome";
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
  /** Checks the argument. */
  run: Runner;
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
    // Only a promise is awaited: each `await` costs about as much as checking a small input.
    const asking = call.context ? call.context() : ok(undefined);
    const context = isPromise(asking) ? await asking : asking;
    assertResult(call.caller, context, "a result from options.context");
    if (context.status === "error") return await call.finish(context);

    let input: unknown;
    if (schema) {
      const reading = call.argument();
      const argument = isPromise(reading) ? await reading : reading;
      if (argument.status === "error") return await call.fail(argument);
      const checking = call.run(schema, argument.data, { error });
      const outcome = rethrowIfThrew(isPromise(checking) ? await checking : checking);
      if (outcome.kind !== "valid") return await call.fail(toFailure("INVALID_INPUT", outcome));
      input = outcome.value;
    }

    const finishing = after(call.handler(input, context.data), call.finish);
    return isPromise(finishing) ? await finishing : finishing;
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
