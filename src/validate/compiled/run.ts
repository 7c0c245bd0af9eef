import * as z from "zod";
import { copyWith, defOf, type Schema } from "../../inspect/definition";
import { partsOf } from "../../inspect/traverse";
import { oncePer } from "../../internal/memoize";
import { later } from "../../internal/promises";
import { passesProbe } from "../guarded/probe";
import {
  intercept,
  newContext,
  parsePart,
  type Run,
  runPart,
  withParse,
} from "../guarded/zod-internals";
import type { Runner } from "../outcome";
import { allowList, isAllowed } from "./allow-list";

// Only a server imports this: Zod's compiler would add 8 KB to a client.

/**
 * Makes a runner try compiled code first, for a whole schema or else for its objects and checked
 * fields. That can only say yes: for a wrong value the ordinary run follows, and finds the issues.
 */
export function compiling(ordinary: Runner): Runner {
  return (schema, value, { direction, error } = {}) => {
    const ran = passesProbe() && attempt(compiledOf(schema), value);
    if (ran) return { kind: "valid", value: ran.data };
    return ordinary(schema, value, { direction, error, speedUp });
  };
}

// Compiled code runs only forwards. What is on the allow-list gives the same answer both ways.
function attempt(compiled: z.ZodType | null, value: unknown): { data: unknown } | undefined {
  try {
    const parsed = compiled && z.safeParse(compiled, value);
    return parsed?.success ? parsed : undefined;
  } catch {
    // A getter threw. The ordinary run says what that means.
    return undefined;
  }
}

const compiledOf = /* @__PURE__ */ oncePer((schema: Schema): z.ZodType | null => {
  if (z.config().jitless || !z.util.allowsEval.value) return null;
  const [{ all, complete }, list] = [partsOf(schema), allowList()];
  if (!complete || !all.every((part) => isAllowed(part, list))) return null;
  // Zod hands a wrong value to the schema that it compiled, so that one only gives up.
  const givingUp = intercept(schema, (payload) => {
    payload.issues.push({ code: "custom", input: undefined });
    return payload;
  });
  const compiled = z.compile(givingUp as z.ZodType);
  return compiled === givingUp ? null : compiled;
});

// An object's own checks stay outside the compiled code, since they may be the user's.
function speedUp(copy: Schema, original: Schema): Schema {
  const { type, check, checks = [] } = defOf(original);
  const isObject = type === "object";
  if (!isObject && !check && !checks.length) return copy;
  const compiled = compiledOf(isObject ? copyWith(original, { checks: [] }) : original);
  if (!compiled) return copy;
  const run: Run = (payload, context) => {
    const ran = !context.skipChecks && attempt(compiled, payload.value);
    if (!ran) return (isObject ? parsePart : runPart)(copy, payload, context);
    payload.value = ran.data;
    return payload;
  };
  if (!isObject) return intercept(copy, run);
  const object = withParse(copy, run);
  if (!checks.length) return object;

  // Backwards, Zod makes sure of the types, runs the checks, and parses. A "yes" does the first.
  const checksAlone = withParse(copy, (payload) => payload);
  return intercept(object, (payload, context) => {
    const isSound = context.direction && !context.skipChecks && attempt(compiled, payload.value);
    if (!isSound) return runPart(object, payload, context);
    const checked = runPart(checksAlone, payload, newContext(context.async));
    return checked instanceof Promise ? later(checked, run, context) : run(checked, context);
  });
}
