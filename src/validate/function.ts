import type * as z from "zod";
import { type Failure, getCause, type Result, unexpected, withCause } from "../result";
import { assertSchema, checkAsync } from "./check";
import { decodedSide, type Schema } from "./inspect";
import type { Invalid } from "./issues";
import { flatten, type ResultSchema } from "./parse";

/** The failures that `resultFunction` adds to those of its schema. */
export type FunctionFailure =
  Invalid<"INVALID_INPUT"> | Invalid<"INVALID_RESULT"> | Failure<"UNEXPECTED_ERROR">;

/** The same union, which editors then show member by member and not by its aliases. */
export type Flat<Union> = Union extends unknown ? { [K in keyof Union]: Union[K] } : never;

/**
 * Makes an async function that checks its argument and its result, and turns a throw into
 * `UNEXPECTED_ERROR`.
 *
 * @example
 * const getUser = resultFunction({ input: z.string(), result: UserResult }, (id) =>
 *   id === "1" ? ok({ name: "Ada" }) : err("NOT_FOUND"),
 * );
 */
export function resultFunction<R extends ResultSchema, I extends Schema = never>(
  options: {
    /** Checks the argument. Without it the function takes none. */
    input?: I | Schema | undefined; // `Schema` keeps the error for a misspelt option off this line.
    /** Checks what the handler returns, and strips undeclared fields. */
    result: R;
    /** Hears of a throw; `console.error` by default. If it throws, the call rejects. */
    onThrow?: ((cause: unknown) => unknown) | undefined;
  },
  // `Promise` is there for its shorter compile error.
  handler: (
    input: [I] extends [never] ? undefined : z.output<I>,
  ) => z.output<R> | Promise<z.output<R>> | PromiseLike<z.output<R>>,
): (
  ...input: [I] extends [never]
    ? []
    : undefined extends z.input<I>
      ? [input?: z.input<I>]
      : [input: z.input<I>]
) => Promise<z.output<R> | Flat<FunctionFailure>>;
export function resultFunction(
  { input, result, onThrow }: Options,
  handler: (input: unknown) => unknown,
): (input: unknown) => Promise<Result> {
  const decoded = decodedSide(assertSchema(result));
  if (input) assertSchema(input);

  return async (argument) => {
    try {
      const given = input && (await verify(input, argument, "INVALID_INPUT"));
      if (given?.status === "error") return given;
      const returned = (await handler(given?.data)) as Result;
      return withCause(
        flatten(await verify(decoded, returned, "INVALID_RESULT")),
        getCause(returned),
      );
    } catch (cause) {
      await (onThrow ?? console.error)(cause);
      return unexpected(cause);
    }
  };
}

type Options = {
  input?: Schema | undefined;
  result: Schema;
  onThrow?: ((cause: unknown) => unknown) | undefined;
};

// A refinement that throws, say because its database is down, is no fault of the caller's data.
async function verify(schema: Schema, value: unknown, code: string): Promise<Result> {
  const checked = await checkAsync(schema, value, code);
  if ((checked as Failure).message === "(root): The check threw") throw getCause(checked);
  return checked;
}
