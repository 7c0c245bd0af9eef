import * as z from "zod";
import type { Schema } from "../inspect/definition";
import { assertTwoWay } from "../inspect/traverse";
import type { Eventual } from "../internal/promises";
import type { Beside, DataIn, Unless } from "../internal/types";
import { isObject } from "../internal/values";
import { type Failure, type Result, withCauseOf } from "../result";
import { schemaResultError } from "../schema";
import { type Invalid, type IssuesDetails, issuesSchema, toFailure } from "../validate/issues";
import type { Outcome } from "../validate/outcome";
import { type ResultSchema, resultOf } from "../validate/parse";
import { run, runWaiting } from "../validate/run";
import {
  assertDefinition,
  type Definition,
  invoke,
  type Reporting,
  rethrowIfThrew,
  type Steps,
} from "./steps";

/**
 * Makes an async function that checks its argument and its result, and turns a throw into
 * `UNEXPECTED_ERROR`.
 *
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
      /** Checks the argument. Without it the function takes none. */
      input?: I | Schema | undefined; // `Schema` keeps the error for a misspelt option off this line.
      /** Checks what the handler returns, and strips undeclared fields. */
      result: R;
      /** Runs first. Its failure is the outcome, and its data goes to the handler. */
      context?: ContextOption<() => ContextResult<R, Context, OnlyAny<Untyped>>, Untyped>;
      /** Runs on the checked input. Its failure is the outcome, and its data replaces `context`. */
      guard?: Guard<
        R,
        I,
        { context: ContextData<[Context] extends [never] ? undefined : Context, Untyped> },
        Guarded
      >;
    },
  handler: Declared<R, Code> &
    ((
      input: HandlerInput<I>,
      ...extra: [ContextData<Guarded, Untyped>] extends [never]
        ? []
        : [extra: { context: NoInfer<ContextData<Guarded, Untyped>> }]
    ) => Returned<Item<z.output<R>, Code>>),
): (...input: Argument<I>) => Promise<Checked<DataIn<z.output<R>>, z.output<R>>>;
export function resultFunction(
  options: Definition,
  handler: (input: never, ...extra: never[]) => unknown,
): (...input: never) => Promise<Result> {
  assertDefinition("resultFunction", options, handler);
  // The schema of the values that the result parses to, which checks them and transforms nothing.
  const decoded = z.output(options.result as z.ZodType);
  assertTwoWay("resultFunction", decoded);
  // The overload has checked their types.
  const [context, guard, handle] = [options.context, options.guard, handler] as UserFunction[];

  async function finish(_argument: unknown, returned: unknown): Promise<Result> {
    if (isHandlerBug(returned)) return returned;
    const own = rethrowIfThrew(await runWaiting(decoded, returned));
    const outcome = orFunctionFailure(own, returned);
    if (outcome.kind === "valid") return withCauseOf(resultOf("resultFunction", outcome), returned);
    const failure = toFailure("INVALID_RESULT", outcome);
    handlerBugs.add(failure.details);
    await Promise.resolve((options.onInvalid ?? console.error)(failure));
    return failure;
  }

  const steps: Steps<unknown, { value: unknown }, Result> = {
    caller: "resultFunction",
    context: () => context?.(),
    argument: (value) => ({ value }),
    check: runWaiting,
    guard: (_argument, input, data) => guard?.(input, { context: data }),
    // Without either the handler gets one argument, so that a function with more still fits.
    handler: (_argument, input, data) =>
      context || guard ? handle?.(input, { context: data }) : handle?.(input),
    finish,
    fail: (_argument, failure) => failure,
  };
  return (argument?: unknown) => invoke(options, steps, argument);
}

// For editors, as `DataIn` explains.
type Checked<Data, Declared> = Declared | Beside<Data, FunctionFailure>;

type UserFunction = ((...args: unknown[]) => unknown) | undefined;

/**
 * The failures that `resultFunction` adds, as a map, for a schema that stores or passes them on.
 *
 * @example
 * schemaResultError(["NOT_FOUND", functionErrors]);
 */
export const functionErrors: {
  readonly INVALID_INPUT: z.ZodType<IssuesDetails, IssuesDetails>;
  readonly INVALID_RESULT: z.ZodType<IssuesDetails, IssuesDetails>;
  readonly UNEXPECTED_ERROR: null;
} = {
  INVALID_INPUT: issuesSchema,
  INVALID_RESULT: issuesSchema,
  UNEXPECTED_ERROR: null,
};

let theirSchema: Schema | undefined;

export const functionFailures = (): Schema => (theirSchema ??= schemaResultError(functionErrors));

/**
 * Falls back from a schema's own outcome to the shapes of `resultFunction`'s failures. Where the
 * schema declares one of those codes and both shapes fit, the one that keeps the details wins.
 */
export function orFunctionFailure(own: Outcome, value: unknown): Outcome {
  const code = isObject<"code">(value) ? value.code : undefined;
  const hasTheirCode = typeof code === "string" && Object.hasOwn(functionErrors, code);
  const keptDetails = own.kind === "valid" && isObject(own.value) && "details" in own.value;
  if (!hasTheirCode || keptDetails) return own;
  const theirs = run(functionFailures(), value);
  return theirs.kind === "valid" ? theirs : own;
}

// Known by their details, which a copy such as `{ ...failure }` still holds.
const handlerBugs = new WeakSet<object>();

/** Tells whether this is the failure for a handler's invalid result, which `onInvalid` has heard. */
export function isHandlerBug(value: unknown): value is Invalid<"INVALID_RESULT"> {
  const failure = value as Invalid<string> | undefined;
  return failure?.code === "INVALID_RESULT" && handlerBugs.has(failure.details);
}

export type FunctionFailure =
  Invalid<"INVALID_INPUT"> | Invalid<"INVALID_RESULT"> | Failure<"UNEXPECTED_ERROR">;

export type Argument<I> = [I] extends [never]
  ? []
  : undefined extends z.input<I>
    ? [input?: z.input<I>]
    : [input: z.input<I>];

export type HandlerInput<I> = [I] extends [never] ? undefined : z.output<I>;

/** What a handler may return. `Promise` is there for its shorter compile error. */
export type Returned<Value> = Value | Promise<Value> | PromiseLike<Value>;

/**
 * Any result of a handler. Its last member infers the codes that `Declared` refuses, and the
 * intersection keeps the compiler from taking those for one of ours.
 */
export type Item<Output, Code> = Output | (FunctionFailure & Failure) | Undeclared<Output, Code>;

/** Makes the compiler name an undeclared code, where it would list every result that is declared. */
export type Declared<R, Code> = [Code] extends [never]
  ? unknown
  : Unless<
      `needs ${CodeIn<Undeclared<z.output<R>, Code>>} in its result schema`,
      R & Code,
      unknown
    >;

type Undeclared<Output, Code> =
  Code extends CodeIn<Output | FunctionFailure>
    ? never
    : string extends Code
      ? never
      : Failure<Code & string> extends Output
        ? never
        : { status: "error"; code: Code };
type CodeIn<R> = R extends { code: infer Code extends string } ? Code : never;

export type ContextResult<R, Context, Other = never> = Eventual<
  | { status: "success"; data: Context }
  | Extract<z.output<R>, { status: "error" }>
  | FunctionFailure
  | Other
>;

/** The `guard` option. What it asks of its arguments is checked, and infers nothing. */
export type Guard<R, I, Extra, Data, Other = never> =
  | ((input: NoInfer<HandlerInput<I>>, extra: NoInfer<Extra>) => ContextResult<R, Data, Other>)
  | undefined;

// Nothing is inferred from an `any`, so a `context` of that type would look like none at all. The
// type parameter `Untyped` tells the two apart: only an `any` meets its constraint, and becomes it.

export type AnyMarker = { "~any": never };
export type DetectAny<Untyped> = [Untyped] extends [never] ? Untyped : unknown;
export type OnlyAny<Untyped> = [Untyped] extends [never] ? Untyped : never;
export type ContextOption<Check, Untyped> = Check | OnlyAny<Untyped> | undefined;

/** The type of `context` in a handler or a guard: `any` if that is all that is known of it. */
export type ContextData<Data, Untyped> = 0 extends 1 & Untyped
  ? [Data] extends [undefined]
    ? NoInfer<Untyped>
    : Data
  : Data;
