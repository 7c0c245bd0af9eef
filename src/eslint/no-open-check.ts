import type { TSESLint } from "@typescript-eslint/utils";
import type ts from "typescript";
import { isCall, originsOf } from "./origins";
import { propertyOf } from "./syntax";
import { typesFor } from "./types";

// Reports a `before` or a `guard` that may let a caller in although it meant to refuse them, because
// `compose`, `gen`, `map` or `attempt` makes a success of a plain value.

const takesChecks = ["resultFunction", "toHandler", "toRouter"];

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
        "A step of compose() in this check may give {{value}}, which the next step ignores, so the caller gets in. Return ok() or err() from that step.",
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

    const isLibraryCall = (call: ts.CallExpression) => libraryNameOf(call) !== undefined;
    const callsBehind = (node: ts.Node) => originsOf(checker, node, isLibraryCall).filter(isCall);

    /** The problems in every success that a function or a value may give. */
    function problemsIn(node: ts.Node | undefined, seen: Set<ts.Node>): Problem[] {
      if (!node || seen.has(node)) return [];
      seen.add(node);
      return callsBehind(node).flatMap((call) => {
        const wrapper = libraryNameOf(call);
        const last = wrapper === "attempt" ? call.arguments[0] : call.arguments.at(-1);
        if (!wrapper || !last) return [];
        if (wrapper === "andThen") return problemsIn(last, seen);

        const wrapped = refusalsOf(last, wrapper).map(
          (value): Problem => ({ messageId: "wrapped", data: { wrapper, value } }),
        );
        if (wrapper === "map" || wrapper === "attempt") return wrapped;
        // `compose` and `gen` pass on a result that their last step returns.
        const ignored = wrapper === "compose" ? ignoredSteps(call.arguments) : [];
        return [...ignored, ...wrapped, ...problemsIn(last, seen)];
      });
    }

    function ignoredSteps(steps: readonly ts.Node[]): Problem[] {
      return steps.flatMap((step, index) => {
        const next = steps[index + 1];
        if (!next || !types.ignoresArgument(typeOf(next))) return [];
        // A step in the middle may well return nothing. A redirect there is lost like any other response.
        return plainValuesOf(step, "compose")
          .filter((value) => ["false", "an Error", "a Response"].includes(value))
          .map((value): Problem => ({ messageId: "ignored", data: { wrapper: "compose", value } }));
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
      return (wrapper === "gen" ? returned.flatMap(returnOfGenerator) : returned)
        .flatMap(types.resolvedMembersOf)
        .flatMap((type) => describe(type) ?? []);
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
        const [problem] = problemsIn(check, new Set());
        if (problem) context.report({ node: propertyOf(options, option) ?? options, ...problem });
      },
    };
  },
};
