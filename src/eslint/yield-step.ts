import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { enclosingFunction, is } from "./syntax";
import { typesFor } from "./types";

// Reports a `step(...)` that never reaches a `yield*`. Such a step does nothing, and its failure is lost.

export const yieldStep: TSESLint.RuleModule<"missing" | "outside"> = {
  meta: {
    type: "problem",
    docs: { description: "Require yield* before step()" },
    fixable: "code",
    schema: [],
    messages: {
      missing:
        "Without yield*, step() does nothing and its failure is lost. Write yield* step(...).",
      outside:
        "step() works only as yield* step(...), directly inside gen(function* () { ... }). In a callback, use a for loop or all() instead.",
    },
  },
  create(context) {
    const types = typesFor(context);
    return {
      CallExpression(call) {
        if (!types.hasLintTag(call, "yield-step") || reachesYield(call)) return;
        if (!enclosingFunction(call)?.generator) {
          context.report({ node: call, messageId: "outside" });
          return;
        }
        const { parent } = call;
        // `yield step()` and `await step()` are almost right, so the fix replaces their keyword.
        const wrong = is(parent, "YieldExpression", "AwaitExpression") ? parent : call;
        const right = `yield* ${context.sourceCode.getText(call)}`;
        const standsAlone = is(
          wrong.parent,
          "ExpressionStatement",
          "VariableDeclarator",
          "ReturnStatement",
        );
        context.report({
          node: call,
          messageId: "missing",
          fix: (fixer) => fixer.replaceText(wrong, standsAlone ? right : `(${right})`),
        });
      },
    };

    // A step may get to its `yield*` directly, through a variable or a collection, or by being returned
    // from a helper function.
    function reachesYield(node: TSESTree.Node): boolean {
      const { parent } = node;
      if (is(parent, "YieldExpression")) return parent.delegate;
      if (is(parent, ...passThroughNodes)) return reachesYield(parent);
      if (is(parent, "ArrayExpression", "Property")) {
        // A variable in a call's argument, as in `ok([count])`, was meant to hold the data.
        const collection = is(parent, "Property") ? parent.parent : parent;
        return (
          !is(node, "Identifier") || is(collection.parent, "ForOfStatement", "VariableDeclarator")
        );
      }
      if (is(parent, "VariableDeclarator")) {
        return context.sourceCode
          .getDeclaredVariables(parent)
          .flatMap(({ references }) => references)
          .some((use) => use.isRead() && reachesYield(use.identifier));
      }
      const helper =
        is(parent, "ReturnStatement", "ArrowFunctionExpression") && enclosingFunction(node);
      // What the callback of a function such as `forEach` returns goes nowhere.
      return Boolean(helper && !helper.generator && !is(helper.parent, "CallExpression"));
    }
  },
};

// Expressions whose value is that of an expression inside them.
const passThroughNodes = [
  "ConditionalExpression",
  "LogicalExpression",
  "TSAsExpression",
  "TSNonNullExpression",
  "TSSatisfiesExpression",
  "TSTypeAssertion",
] as const;
