import * as z from "zod";
import { valueAt } from "../internal/values";
import type { Found, Problem } from "./outcome";

type Issue = z.core.$ZodIssue;

/**
 * Gives an issue as it is, unless it is a union's bare "Invalid input". That becomes the issues of
 * the option that came closest or, if the value fits none at all, a list of the options.
 */
export function explain({ issue, input }: Found): Problem[] {
  if (issue.code !== "invalid_union" || !issue.errors.length) return [issue];
  // The schema, or an error map, gave the union a message of its own.
  if (issue.message !== inZodsWords({ ...issue, input })) return [issue];

  const options = issue.errors.flatMap(flatten);
  const [closest] = options
    .filter((issues) => !issues.some(isWrongAltogether))
    .sort((a, b) => distance(a, input) - distance(b, input));
  if (!closest) return [{ path: issue.path, message: listOptions(options.flat(), input) }];

  return closest
    .flatMap((inner) => explain({ issue: inner, input: valueAt(input, inner.path) }))
    .map(({ path, message }) => ({ path: [...issue.path, ...path], message }));
}

// `a.or(b).or(c)` is a union inside a union.
function flatten(option: Issue[]): Issue[][] {
  const [first] = option;
  const isUnion = first?.code === "invalid_union" && !first.path.length && first.errors.length;
  return isUnion ? first.errors.flatMap(flatten) : [option];
}

function isWrongAltogether({ code, path }: Issue): boolean {
  return !path.length && (code === "invalid_type" || code === "invalid_value");
}

// A wrong tag says that another option was meant. A missing field hints at it more than a wrong one.
const weights = { wrongTag: 100, missing: 10, other: 1 };

function distance(issues: Issue[], input: unknown): number {
  const weigh = (issue: Issue) => {
    const isTag = issue.code === "invalid_value" && issue.values.length === 1;
    if (isTag && issue.path.length === 1) return weights.wrongTag;
    return valueAt(input, issue.path) === undefined ? weights.missing : weights.other;
  };
  return issues.reduce((sum, issue) => sum + weigh(issue), 0);
}

function listOptions(issues: Issue[], input: unknown): string {
  const values = issues.flatMap((issue) => (issue.code === "invalid_value" ? issue.values : []));
  const types = issues.flatMap((issue) => (issue.code === "invalid_type" ? issue.expected : []));
  if (!types.length) return inZodsWords({ code: "invalid_value", values, input });
  const expected = [...new Set([...values.map(z.util.stringifyPrimitive), ...types])].join(` | `);
  return inZodsWords({ code: "invalid_type", expected, input });
}

// The message that the configured locale has for an issue.
function inZodsWords(issue: object): string {
  const message = z.config().localeError?.(issue as z.core.$ZodRawIssue) ?? "Invalid input";
  return typeof message === "string" ? message : message.message;
}
