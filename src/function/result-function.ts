import * as z from "zod";
import type { Schema } from "../inspect/definition";
import { assertEncodable } from "../inspect/encodable";
import type { DataIn, ExpandFailures } from "../internal/hover-types";
import { type Result, withCauseOf } from "../result";
import type { ResultSchema } from "../validate/issues";
import { outcomeToFailure } from "../validate/outcome";
import { parsedResultOf } from "../validate/parse-result";
import { runWaiting } from "../validate/run-schema";
import {
  type FunctionFailure,
  isReportedInvalidResult,
  orBuiltInFailure,
  reportedDetails,
} from "./errors";
import {
  assertFunctionOptions,
  type FunctionOptions,
  rethrowSchemaError,
  runSteps,
  type Steps,
} from "./steps";
import type {
  AnyMarker,
  ContextData,
  ContextOption,
  ContextResult,
  DetectAny,
  Guard,
  HandlerInput,
  HandlerResult,
  ListedFailure,
  OnlyAny,
  Reporting,
  RequireDeclaredCodes,
  Returned,
} from "./types";

// `resultFunction`: a function whose argument and result are checked at run time. The order of its
// steps is in steps.ts, which HTTP handlers share.

/**
 * Makes an async function that checks its argument and its result against schemas. A wrong argument
 * is `INVALID_INPUT`, a wrong result `INVALID_RESULT`, and a throw `UNEXPECTED_ERROR`. A framework's
 * redirect is thrown on, and so is an error that `onThrow` itself throws.
 *
 * @lint no-open-check
 * @example
 * const getUser = resultFunction({ input: z.string(), result: UserResult }, (id) =>
 *   id === "1" ? ok({ name: "Ada" }) : err("NOT_FOUND"),
 * );
 */
export function resultFunction<
  R extends ResultSchema,
  I extends Schema = never,
  Context = never,
  Guarded = Context,
  Code extends string = never,
  Untyped extends AnyMarker = AnyMarker,
>(
  options: Reporting &
    DetectAny<Untyped> & {
      /** The schema of the argument. Without it, the function takes none. */
      input?: I | Schema | undefined; // With `Schema`, a misspelt option is not blamed on this line.
      /** The schema of what the handler returns. Undeclared fields are stripped. */
      result: R;
      /** Authenticates the call, before the input is checked. Its data goes to the handler. */
      context?: ContextOption<() => ContextResult<R, Context, OnlyAny<Untyped>>, Untyped>;
      /** Authorises the call, with the checked input. Its data replaces that of `context`. */
      guard?: Guard<
        R,
        I,
        { context: ContextData<[Context] extends [never] ? undefined : Context, Untyped> },
        Guarded
      >;
    },
  handler: RequireDeclaredCodes<R, Code> &
    ((
      input: HandlerInput<I>,
      ...extra: [ContextData<Guarded, Untyped>] extends [never]
        ? []
        : [extra: { context: NoInfer<ContextData<Guarded, Untyped>> }]
    ) => Returned<HandlerResult<z.output<R> | ListedFailure<R>, Code>>),
): (...input: CallerArguments<I>) => Promise<Checked<DataIn<z.output<R>>, z.output<R>>>;
export function resultFunction(
  options: FunctionOptions,
  handler: unknown,
  ...ignored: unknown[]
): (...input: never) => Promise<Result> {
  assertFunctionOptions("resultFunction", options, handler, ignored[0]);
  // A handler returns decoded values, so they are checked against the output side of any codec.
  const outputSchema = z.output(options.result as z.ZodType);
  assertEncodable("resultFunction", outputSchema);
  // The signature above has checked the types of these three.
  const context = options.context as UserFunction | undefined;
  const guard = options.guard as UserFunction | undefined;
  const handle = handler as UserFunction;

  async function checkResult(_argument: unknown, returned: unknown): Promise<Result> {
    if (isReportedInvalidResult(returned)) return returned;
    const checked = rethrowSchemaError(await runWaiting(outputSchema, returned));
    const outcome = orBuiltInFailure(checked, returned);
    if (outcome.kind === "valid")
      return withCauseOf(parsedResultOf("resultFunction", outcome), returned);
    const failure = outcomeToFailure("INVALID_RESULT", outcome);
    reportedDetails.add(failure.details);
    await Promise.resolve((options.onInvalid ?? console.error)(failure));
    return failure;
  }

  const steps: Steps<unknown, { value: unknown }, Result> = {
    caller: "resultFunction",
    context: () => context?.(),
    argument: (value) => ({ value }),
    check: runWaiting,
    guard: (_argument, input, data) => guard?.(input, { context: data }),
    // Without either option the handler gets one argument, so its own optional ones stay unset.
    handler: (_argument, input, data) =>
      context || guard ? handle(input, { context: data }) : handle(input),
    finish: checkResult,
    fail: (_argument, failure) => failure,
  };
  return (argument?: unknown) => runSteps(options, steps, argument);
}

// This alias makes a hover start with the data.
type Checked<Data, Declared> = Declared | ExpandFailures<Data, FunctionFailure>;

type CallerArguments<I> = [I] extends [never]
  ? []
  : undefined extends z.input<I>
    ? [input?: z.input<I>]
    : [input: z.input<I>];

type UserFunction = (...args: unknown[]) => unknown;
