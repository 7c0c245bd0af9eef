import * as z from "zod";
import { cloneWith } from "../../inspect/copy";
import { defOf, type Schema } from "../../inspect/definition";
import { partsOf } from "../../inspect/traverse";
import { memoize } from "../../internal/memoize";
import { thenCall } from "../../internal/promises";
import { passesProbe } from "../guarded/probe";
import {
  canCompile,
  newRunContext,
  parsePart,
  type RunFunction,
  runPart,
  withParse,
  withRun,
} from "../guarded/zod-internals";
import type { Runner } from "../outcome";
import { allowList, isAllowed } from "./allow-list";

// Speeds up checks with `z.compile`. Compiled code is only trusted to accept a value. If it rejects
// one, the ordinary run follows and finds the issues. Only a server imports this file, because Zod's
// compiler would add 8 KB to a client.

/** Makes a runner try compiled code first: for the whole schema, or else for some of its parts. */
export function compiling(ordinary: Runner): Runner {
  return (schema, value, { direction, error } = {}) => {
    const accepted = passesProbe() && tryCompiled(compile(schema), value);
    if (accepted) return { kind: "valid", value: accepted.data };
    return ordinary(schema, value, { direction, error, speedUp: compilePart });
  };
}

// Compiled code can only parse. But for what is on the allow-list, encoding gives the same answer.
function tryCompiled(compiled: z.ZodType | null, value: unknown): { data: unknown } | undefined {
  try {
    const parsed = compiled && z.safeParse(compiled, value);
    return parsed?.success ? parsed : undefined;
  } catch {
    // A getter threw. The ordinary run reports that.
    return undefined;
  }
}

/** The compiled schema, or `null` if `eval` is off or a part is not on the allow-list. */
const compile = /* @__PURE__ */ memoize((schema: Schema): z.ZodType | null => {
  if (!canCompile()) return null;
  const { all, complete } = partsOf(schema);
  const list = allowList();
  if (!complete || !all.every((part) => isAllowed(part, list))) return null;
  // Compiled code passes a wrong value to its source schema, to collect the issues with no limit on
  // their number. So it gets a source that fails at once.
  const failsAtOnce = withRun(schema, (payload) => {
    payload.issues.push({ code: "custom", input: undefined });
    return payload;
  });
  const compiled = z.compile(failsAtOnce as z.ZodType);
  return compiled === failsAtOnce ? null : compiled;
});

/** Puts compiled code into an object, or into a field with checks, of a schema that has other parts. */
function compilePart(copy: Schema, original: Schema): Schema {
  const { type, check, checks = [] } = defOf(original);
  const isObjectSchema = type === "object";
  if (!isObjectSchema && !check && !checks.length) return copy;
  // An object's own checks stay outside the compiled code, since they may be the user's refinements.
  const compiled = compile(isObjectSchema ? cloneWith(original, { checks: [] }) : original);
  if (!compiled) return copy;

  const runCompiled: RunFunction = (payload, context) => {
    const accepted = !context.skipChecks && tryCompiled(compiled, payload.value);
    if (!accepted) return (isObjectSchema ? parsePart : runPart)(copy, payload, context);
    payload.value = accepted.data;
    return payload;
  };
  if (!isObjectSchema) return withRun(copy, runCompiled);
  const object = withParse(copy, runCompiled);
  if (!checks.length) return object;

  // To encode, Zod first checks the types, then runs the checks, then parses. Compiled code that
  // accepts the value can replace that slow first step.
  const onlyChecks = withParse(copy, (payload) => payload);
  return withRun(object, (payload, context) => {
    const isEncoding = context.direction && !context.skipChecks;
    if (!isEncoding || !tryCompiled(compiled, payload.value))
      return runPart(object, payload, context);
    const checked = runPart(onlyChecks, payload, newRunContext(context.async));
    return checked instanceof Promise
      ? thenCall(checked, runCompiled, context)
      : runCompiled(checked, context);
  });
}
