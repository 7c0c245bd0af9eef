import * as z from "zod";
import { valueAt } from "../internal/values";
import { maxIssuesShown, type PlainIssue } from "./issues";

// When no option of a union matches, Zod says only "Invalid input". This file finds a better message.

type ZodIssue = z.core.$ZodIssue;

/** Explains each issue that will be shown. `inputOf` gives the value that an issue is about. */
export function explainUnionIssues(
  issues: ZodIssue[],
  inputOf: (issue: ZodIssue, index: number) => unknown,
): PlainIssue[] {
  return issues.flatMap((issue, index) =>
    index < maxIssuesShown ? explainUnionIssue(issue, inputOf(issue, index)) : issue,
  );
}

/**
 * Replaces a union's issue with the issues of the option that came closest. If the value is like none
 * of them, the message lists the options. Any other issue is returned as it is.
 */
function explainUnionIssue(issue: ZodIssue, input: unknown): PlainIssue[] {
  if (issue.code !== "invalid_union" || !issue.errors.length) return [issue];
  const hasCustomMessage = issue.message !== defaultMessageFor({ ...issue, input });
  if (hasCustomMessage) return [issue];

  const issuesByOption = issue.errors.flatMap(flattenNestedUnion);
  const [closest] = issuesByOption
    .filter((issues) => !issues.some(rejectsWholeValue))
    .sort((a, b) => distanceFromInput(a, input) - distanceFromInput(b, input));
  if (!closest) return [{ path: issue.path, message: listOptions(issuesByOption.flat(), input) }];

  return closest
    .flatMap((inner) => explainUnionIssue(inner, valueAt(input, inner.path)))
    .map(({ path, message }) => ({ path: [...issue.path, ...path], message }));
}

// `a.or(b).or(c)` is a union inside a union.
function flattenNestedUnion(issues: ZodIssue[]): ZodIssue[][] {
  const [first] = issues;
  const isUnion = first?.code === "invalid_union" && !first.path.length && first.errors.length;
  return isUnion ? first.errors.flatMap(flattenNestedUnion) : [issues];
}

function rejectsWholeValue({ code, path }: ZodIssue): boolean {
  return !path.length && (code === "invalid_type" || code === "invalid_value");
}

// A wrong tag, such as `type: "card"`, shows that another option was meant. A missing field is a
// weaker sign of that, and a wrong field the weakest.
const issueWeights = { wrongTag: 100, missing: 10, other: 1 };

function distanceFromInput(issues: ZodIssue[], input: unknown): number {
  const weigh = (issue: ZodIssue) => {
    const isLiteral = issue.code === "invalid_value" && issue.values.length === 1;
    if (isLiteral && issue.path.length === 1) return issueWeights.wrongTag;
    return valueAt(input, issue.path) === undefined ? issueWeights.missing : issueWeights.other;
  };
  return issues.reduce((sum, issue) => sum + weigh(issue), 0);
}

function listOptions(issues: ZodIssue[], input: unknown): string {
  const values = issues.flatMap((issue) => (issue.code === "invalid_value" ? issue.values : []));
  const types = issues.flatMap((issue) => (issue.code === "invalid_type" ? issue.expected : []));
  if (!types.length) return defaultMessageFor({ code: "invalid_value", values, input });
  const shownValues = values.map(asInCode);
  const expected = [...new Set([...shownValues, ...types])].join(` | `);
  return defaultMessageFor({ code: "invalid_type", expected, input });
}

function asInCode(value: unknown): string {
  if (typeof value === "string") return `"${value}"`;
  return typeof value === "bigint" ? `${value}n` : String(value);
}

// The message that Zod's configured locale has for an issue.
function defaultMessageFor(issue: object): string {
  const message = z.config().localeError?.(issue as z.core.$ZodRawIssue) ?? "Invalid input";
  return typeof message === "string" ? message : message.message;
}
