import type * as z from "zod";
import type { FetchFailure } from "../../network/fetch-errors";
import type { Failure } from "../../result";

// The types of the `errors` option: the failures that its rules give, and the compile errors for wrong ones.

export type CallFailure<Rules> = ExpandUnion<
  FailureOfRule<Rules extends object ? Rules[keyof Rules] : never>
>;

// The same union without the name of an alias. Editors then show its codes, and can go on showing
// `FetchFailure` by its name when the failures of several calls are joined.
export type ExpandUnion<Union> = [Union] extends [infer Same]
  ? Same extends unknown
    ? Same
    : never
  : never;

export type FailureOfRule<Rule> = Rule extends string
  ? Failure<Rule>
  : Rule extends object
    ? {
        [Code in keyof Rule]: Failure<`${Code & (string | number)}`, z.output<Rule[Code]>>;
      }[keyof Rule]
    : never;

// Makes a result schema a compile error with this message. A parameter of the type
// `S & { options?: UnlessResultSchema<S> }` checks only the `options` that a union has. A check of all of
// `S` would also refuse the schema of a generic helper, whose type is not known yet.
export type UnlessResultSchema<S, Instead extends string> = S extends {
  options: [SuccessBranch, unknown];
}
  ? `is a result schema: call ${Instead}`
  : unknown;

type SuccessBranch = { shape: { status: z.ZodLiteral<"success">; data: unknown } };

/** The message of the compile error for wrong rules, or `never` if they are right. */
export type RulesFault<Rules> = Rules extends object
  ? {
      [Status in keyof Rules]-?: RuleFault<
        `${Status & (string | number)}`,
        Exclude<Rules[Status], undefined>
      >;
    }[keyof Rules]
  : Rules extends undefined
    ? never
    : "needs rules by status";

type RuleFault<Status, Rule> = Status extends `${3 | 4 | 5}${number}` | `${2 | 4 | 5}xx`
  ? Rule extends string
    ? Status extends "2xx"
      ? "needs a map of codes to schemas for 2xx"
      : CodeFault<Rule>
    : Rule extends { [Code in keyof Rule]: z.core.SomeType } & object
      ? CodeFault<keyof Rule>
      : `needs a code, or a map of codes to schemas`
  : "needs a status from 300 up, 2xx, 4xx or 5xx as each key";

type CodeFault<Code> = string extends Code
  ? `needs literal codes: write them inline, or declare them as const`
  : Code extends FetchFailure["code"]
    ? `needs a code of your own in place of ${Code}`
    : never;
