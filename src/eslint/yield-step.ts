import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { enclosingFunction, is, typesFor } from "./types";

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
        if (!types.isMarked(call, "yield-step") || isHandedOn(call)) return;
        if (!enclosingFunction(call)?.generator) {
          context.report({ node: call, messageId: "outside" });
          return;
        }
        const { parent } = call;
        // `yield step()` and `await step()` are near misses, whose keyword is replaced.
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

    // To a `yield*`, at once or through a variable or a collection, or to the caller of a helper.
    function isHandedOn(node: TSESTree.Node): boolean {
      const { parent } = node;
      if (is(parent, "YieldExpression")) return parent.delegate;
      if (is(parent, ...transparent)) return isHandedOn(parent);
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
          .some((use) => use.isRead() && isHandedOn(use.identifier));
      }
      const helper =
        is(parent, "ReturnStatement", "ArrowFunctionExpression") && enclosingFunction(node);
      // A callback, as of `forEach`, hands it to nobody.
      return Boolean(helper && !helper.generator && !is(helper.parent, "CallExpression"));
    }
  },
};

// Expressions that hand on the value inside them.
const transparent = [
  "ConditionalExpression",
  "LogicalExpression",
  "TSAsExpression",
  "TSNonNullExpression",
  "TSSatisfiesExpression",
  "TSTypeAssertion",
] as const;
