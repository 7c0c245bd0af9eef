import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { is, typesFor } from "./types";

// Reports a result that may be a failure and that nothing reads.

export const mustUseResult: TSESLint.RuleModule<"unused" | "discard"> = {
  meta: {
    type: "problem",
    docs: { description: "Require a result that may be a failure to be used" },
    hasSuggestions: true,
    schema: [],
    messages: {
      unused:
        "This result may be a failure, and nothing reads it. Return it, check its status, or pass it to unwrap() or yield* step(). To drop it on purpose, write void before it.",
      discard: "Drop the result on purpose, with void.",
    },
  },
  create(context) {
    const types = typesFor(context);
    return {
      ExpressionStatement({ expression }) {
        for (const node of droppedBy(expression)) {
          if (!types.mayFail(types.of(node))) continue;
          const isTight = is(node, "CallExpression", "AwaitExpression", "ChainExpression");
          const text = context.sourceCode.getText(node);
          const fix: TSESLint.ReportFixFunction = (fixer) =>
            fixer.replaceText(node, isTight ? `void ${text}` : `void (${text})`);
          context.report({ node, messageId: "unused", suggest: [{ messageId: "discard", fix }] });
        }
      },
    };
  },
};

// The parts of a statement whose value goes nowhere.
function droppedBy(node: TSESTree.Expression): TSESTree.Expression[] {
  if (is(node, "SequenceExpression")) return node.expressions.flatMap(droppedBy);
  if (is(node, "ConditionalExpression"))
    return [node.consequent, node.alternate].flatMap(droppedBy);
  // A result is always truthy, so testing one with `&&` does not read it.
  if (is(node, "LogicalExpression")) {
    const isCallOnLeft = is(node.left, "CallExpression", "AwaitExpression", "LogicalExpression");
    return [...(isCallOnLeft ? droppedBy(node.left) : []), ...droppedBy(node.right)];
  }
  return is(node, "AssignmentExpression") ? [] : [node];
}
