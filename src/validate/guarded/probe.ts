import * as z from "zod";
import type { Schema } from "../../inspect/definition";
import {
  compilesEverySchema,
  finalizeIssue,
  isCatchFunction,
  isCompiled,
  newRunContext,
  type RunContext,
  runPart,
  withParse,
  withRun,
  wrapChecks,
  type ZodPayload,
} from "./zod-internals";

// Tests, once, that the installed Zod behaves internally as zod-internals.ts expects. If it does not,
// the library uses only Zod's public functions, so an upgrade of Zod cannot make an answer wrong.

let hasPassed: boolean | undefined;

export function passesProbe(): boolean {
  hasPassed ??= runProbe();
  return hasPassed;
}

function runProbe(): boolean {
  try {
    if (assumptions.every((holds) => holds())) return true;
  } catch {
    // An internal name no longer exists.
  }
  console.warn(
    `ts-result-zod: This Zod's internals are unknown, so checks use only its public functions. The answers are the same, but the cap on issues is off: bound large input with maxBytes and .max().`,
  );
  return false;
}

// A run encodes unless it says otherwise, because when parsing, `import "zod/compile"` skips `withRun`.
function run(schema: Schema, value: unknown, changes?: Partial<RunContext>): ZodPayload {
  const context = { ...newRunContext(false, { direction: "backward" }), ...changes };
  return runPart(schema, { value, issues: [] }, context) as ZodPayload;
}

const addsNoIssue = () => {};
const asyncParse = { direction: undefined, async: true };
const alwaysFails = () => z.unknown().refine(() => false, { when: () => true });

/** Each of these tests one assumption, and gives a truthy value if it holds. */
const assumptions: (() => unknown)[] = [
  // `direction` makes a codec encode.
  () => run(z.codec(z.unknown(), z.unknown(), { decode: () => 2, encode: () => 3 }), 1).value === 3,

  // `abortEarly` stops an array at its first wrong item.
  () => run(z.array(z.never()), [1, 2], { abortEarly: true }).issues.length === 1,

  // Encoding makes a pass without checks and then one with them. Our own fields reach the children.
  () => {
    const passes: RunContext[] = [];
    const item = withRun(z.unknown(), (payload, context) => {
      passes.push(context);
      return payload;
    });
    run(z.array(item as z.ZodType).min(1), [1], { needsEveryIssue: true });
    const [first, second, third] = passes;
    return first?.skipChecks && first.needsEveryIssue && second?.skipChecks === false && !third;
  },

  // An issue with `continue: false` keeps the checks from running.
  () => {
    const stopping = withParse(alwaysFails(), (payload) => {
      payload.issues.push({ code: "custom", input: undefined, continue: false });
      return payload;
    });
    const { issues } = run(stopping, 1, asyncParse);
    return issues.length === 1 && issues[0]?.continue === false;
  },

  // The function of a check can be replaced.
  () =>
    !run(
      wrapChecks(alwaysFails(), () => addsNoIssue),
      1,
    ).issues.length,

  // An error map gives an issue its message.
  () =>
    run(alwaysFails(), 1).issues.some((issue) => finalizeIssue(issue, () => "No").message === "No"),

  // A `.catch(value)` can be told from a `.catch(fn)`.
  () => isCatchFunction(z.unknown().catch(String)) && !isCatchFunction(z.unknown().catch(1)),

  // A compiled schema can be recognised, and an async run skips its compiled code.
  () => {
    const compiled = z.withParser(z.unknown(), () => 2);
    return (
      (isCompiled(compiled) || compilesEverySchema()) && run(compiled, 1, asyncParse).value === 1
    );
  },
];
