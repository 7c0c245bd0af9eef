import type * as z from "zod";
import {
  err,
  type Failure,
  type Result,
  resultFunction,
  schemaResult,
  schemaResultError,
  schemaResultSuccess,
} from "@/lib/result";
import { currentUser } from "@/lib/session";

/** The details say what is wrong with each field, by its name. */
type FieldFailure = Failure<"INVALID_INPUT", Record<string, string>>;

/** Makes a server action for a signed-in user. Each of its failures has words for that user. */
export function action<Raw, Input, Data, const Code extends string = never>(
  schemas: { input: z.ZodType<Input, Raw>; data: z.ZodType<Data>; codes?: Code[] },
  handler: (input: Input, user: string) => Promise<Result<Data, Failure<NoInfer<Code>>>>,
) {
  const { input, data, codes = [] } = schemas;
  const errors = schemaResultError(["UNAUTHORIZED", ...codes]);
  const result = schemaResult(schemaResultSuccess(data), errors);
  const run = resultFunction({ input, result, context: currentUser }, (checked, { context }) =>
    handler(checked, context),
  );

  type Failed = Failure<Code | "UNAUTHORIZED" | "UNEXPECTED_ERROR"> | FieldFailure;
  return async (raw: Raw): Promise<Result<Data, Failed>> => {
    const outcome = await run(raw);
    if (outcome.status === "success") return outcome;
    if ("details" in outcome && outcome.code === "INVALID_INPUT") {
      // The first issue of a field wins.
      const fields = outcome.details.issues.map(({ path, message }) => [path.join("."), message]);
      return err("INVALID_INPUT", "Check the marked fields.", Object.fromEntries(fields.reverse()));
    }
    // INVALID_RESULT has details too. Both are bugs, which `resultFunction` has logged.
    const isBug = "details" in outcome || outcome.code === "UNEXPECTED_ERROR";
    return isBug ? err("UNEXPECTED_ERROR", "Something went wrong. Try again.") : outcome;
  };
}
