import * as z from "zod";
import { isCompiled, type Schema } from "../../inspect/definition";
import {
  finalizeIssue,
  isCatchFunction,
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
    if (testInternals().every(Boolean)) return true;
  } catch {
    // An internal name no longer exists.
  }
  console.warn(
    `ts-result-zod: This Zod's internals are unknown, so checks use only its public functions. The answers are the same, but the cap on issues is off: bound large input with maxBytes and .max().`,
  );
  return false;
}

// The tests encode where they can, because when parsing, `import "zod/compile"` skips `withRun`.
function testInternals(): unknown[] {
  const any = z.unknown();
  const backward = newRunContext(false, { direction: "backward" });
  const forward = { direction: undefined, async: true };
  const run = (part: Schema, value: unknown, changes?: Partial<RunContext>) =>
    runPart(part, { value, issues: [] }, { ...backward, ...changes }) as ZodPayload;

  const alwaysFails = any.refine(() => false, { when: () => true });
  const aborting = withParse(alwaysFails, (payload) => {
    payload.issues.push({ code: "custom", input: undefined, continue: false });
    return payload;
  });
  const abortedIssues = run(aborting, 1, forward).issues;

  const seenByChild: unknown[] = [];
  const spy = withRun(any, (payload, { skipChecks, counter }) => {
    seenByChild.push(skipChecks, counter?.issues);
    return payload;
  });
  run(z.array(spy as z.ZodType).min(1), [1], { counter: { issues: 7 } });

  const compiled = z.withParser(any, () => "parsed");
  const silenced = wrapChecks(alwaysFails, () => String);

  return [
    // `direction` makes a codec encode.
    run(z.codec(any, any, { decode: () => 0.03, encode: () => 300 }), 3).value === 300,
    // `abortEarly` stops an array at its first wrong item.
    run(z.array(z.never()), [1, 2], { abortEarly: true }).issues.length === 1,
    // Encoding makes two passes, and our own fields of the context reach the children.
    seenByChild.join() === "true,7,false,7",
    // An issue with `continue: false` keeps the checks from running.
    abortedIssues.length === 1 && abortedIssues[0]?.continue === false,
    // The function of a check can be replaced.
    !run(silenced, 1).issues.length,
    // An error map gives an issue its message.
    run(alwaysFails, 1).issues.some((issue) => finalizeIssue(issue, () => "No").message === "No"),
    isCatchFunction(any.catch(String)) && !isCatchFunction(any.catch(1)),
    // A compiled schema can be recognised, and an async run skips its compiled code.
    (isCompiled(compiled) || z.config().postProcessor) && run(compiled, 1, forward).value === 1,
  ];
}
