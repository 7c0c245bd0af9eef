import type { TSESLint } from "@typescript-eslint/utils";
import type ts from "typescript";
import { hasDataRead, isCall, originsOf, unreadStepsIn } from "./origins";
import { propertyOf } from "./syntax";
import { typesFor } from "./types";

// Reports a `before` or a `guard` that may let a caller in although it meant to refuse them, because
// `compose`, `gen`, `map` or `attempt` makes a success of a plain value.

const takesChecks = ["resultFunction", "toHandler", "toRouter"];
const keepsSuccess = ["mapError", "tap", "tapError"];
// A step in the middle may well return nothing. A redirect there is lost like any other response.
const refusalsInMiddle = ["false", "an Error", "a Response"];

type Problem = { messageId: "wrapped" | "ignored"; data: { wrapper: string; value: string } };

export const noOpenCheck: TSESLint.RuleModule<Problem["messageId"]> = {
  meta: {
    type: "problem",
    docs: { description: "Forbid a check whose refusal would become a success" },
    schema: [],
    messages: {
      wrapped:
        "This check may end in {{value}}, which {{wrapper}}() makes a success of. Return ok() or err(), and join the steps with andThen().",
      ignored:
        "A step of this check may give {{value}}, which the next step ignores, so the caller gets in. Return ok() or err() from that step.",
    },
  },
  create(context) {
    const types = typesFor(context);
    const { checker } = types;
    const typeOf = (node: ts.Node) => checker.getTypeAtLocation(node);

    /** The declared name of the function, if this is a call to one of ours that the rule knows. */
    function libraryNameOf({ expression }: ts.CallExpression): string | undefined {
      const type = typeOf(expression);
      return types.isTagged(type, "no-open-check") ? type.getSymbol()?.name : undefined;
    }

    const isLibraryCall = (node: ts.Node) => isCall(node) && libraryNameOf(node) !== undefined;
    // A result that is known to be a failure lets nobody in. Nor does one whose data the check has tested.
    const isHandled = (node: ts.Node) => types.mustFail(typeOf(node)) || hasDataRead(checker, node);
    const originsOfSuccess = (node: ts.Node) =>
      originsOf(checker, node, (earlier) => isLibraryCall(earlier) || isHandled(earlier));

    /** The problems in every success that a function or a value may give. `path` ends a recursion. */
    function problemsIn(node: ts.Node | undefined, path: ts.Node[]): Problem[] {
      if (!node || path.includes(node)) return [];
      return originsOfSuccess(node)
        .filter(isCall)
        .flatMap((call) => problemsInCall(call, [...path, node]));
    }

    function problemsInCall(call: ts.CallExpression, path: ts.Node[]): Problem[] {
      const wrapper = libraryNameOf(call);
      const [first] = call.arguments;
      const last = wrapper === "attempt" ? first : call.arguments.at(-1);
      if (!wrapper || !first || !last) return [];
      if (keepsSuccess.includes(wrapper)) return problemsIn(first, path);
      const asIgnored = (steps: readonly ts.Node[]) =>
        steps.flatMap((step) => onceIgnored(problemsIn(step, path)));
      if (wrapper === "all") return asIgnored((first as ts.ArrayLiteralExpression).elements ?? []);

      const wrapped = wrapper === "andThen" ? [] : wrappedBy(wrapper, refusalsOf(last, wrapper));
      if (wrapper === "attempt") return wrapped;
      const inMiddle =
        wrapper === "gen"
          ? asIgnored(originsOfSuccess(last).flatMap(unreadStepsIn))
          : problemsBeforeLastStep(wrapper, call.arguments, path);
      // All but `map` pass on a result that their last step returns.
      return [...inMiddle, ...wrapped, ...(wrapper === "map" ? [] : problemsIn(last, path))];
    }

    function problemsBeforeLastStep(
      wrapper: string,
      steps: readonly ts.Node[],
      path: ts.Node[],
    ): Problem[] {
      return steps.slice(0, -1).flatMap((step, index) => {
        const plainValues = wrapper === "compose" ? plainValuesOf(step, wrapper) : [];
        const problems = [...wrappedBy(wrapper, plainValues), ...problemsIn(step, path)];
        const next = steps[index + 1];
        return next && types.ignoresArgument(typeOf(next))
          ? onceIgnored(problems)
          : problems.filter(({ messageId }) => messageId === "ignored");
      });
    }

    // A redirect at the end of a check is sent, and so is no mistake.
    function refusalsOf(step: ts.Node, wrapper: string): string[] {
      const made = originsOf(checker, step, isLibraryCall).filter(
        (node) => "arguments" in node && describe(typeOf(node)) === "a Response",
      );
      const onlyRedirects =
        made.length > 0 && made.every((node) => /^[\w.]*redirect\(/i.test(node.getText()));
      return plainValuesOf(step, wrapper).filter(
        (value) => value !== "a Response" || !onlyRedirects,
      );
    }

    /** The words for each value that a step may give, and that may mean "no". */
    function plainValuesOf(step: ts.Node, wrapper: string): string[] {
      const signatures = typeOf(step).getCallSignatures();
      // `attempt` also takes a promise.
      const returned = signatures.length
        ? signatures.map((one) => one.getReturnType())
        : [typeOf(step)];
      const returnOfGenerator = (type: ts.Type) =>
        checker.getTypeArguments(type as ts.TypeReference).slice(1, 2);
      const values = (wrapper === "gen" ? returned.flatMap(returnOfGenerator) : returned)
        .flatMap(types.resolvedMembersOf)
        .map(describe);
      // A step that never gives anything answers no question, so its `undefined` is no refusal.
      if (values.every((value) => value === "undefined")) return [];
      return values.flatMap((value) => value ?? []);
    }

    function describe(type: ts.Type): string | undefined {
      const has = (...names: string[]) => names.every((name) => type.getProperty(name));
      if (has("name", "message", "stack")) return "an Error";
      if (has("ok", "status", "bodyUsed")) return "a Response";
      const name = checker.typeToString(type);
      if (name === "void") return "undefined";
      return ["false", "null", "undefined"].includes(name) ? name : undefined;
    }

    return {
      CallExpression(call) {
        if (!types.hasLintTag(call, "no-open-check")) return;
        const name = types.of(call.callee).getSymbol()?.name ?? "";
        const options = call.arguments[name === "toRouter" ? 1 : 0];
        if (!options || !takesChecks.includes(name)) return;

        const option = name === "toRouter" ? "before" : "guard";
        // The type of the options leads to the check even through a variable or a spread.
        const check = types.of(options).getProperty(option)?.valueDeclaration;
        const [problem] = problemsIn(check, []);
        if (problem) context.report({ node: propertyOf(options, option) ?? options, ...problem });
      },
    };
  },
};

function wrappedBy(wrapper: string, values: string[]): Problem[] {
  return values.map((value) => ({ messageId: "wrapped", data: { wrapper, value } }));
}

/** What is left of a step's problems if nothing reads its data. */
function onceIgnored(problems: Problem[]): Problem[] {
  return problems
    .filter(({ data }) => refusalsInMiddle.includes(data.value))
    .map(({ data }) => ({ messageId: "ignored", data }));
}
