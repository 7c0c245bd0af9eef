import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { enclosingFunction, is, typesFor } from "./types";

// Reports a transaction whose callback may return a failure. The driver would still commit it.

export const rollbackOnError: TSESLint.RuleModule<"commits"> = {
  meta: {
    type: "problem",
    docs: { description: "Require a failure to roll its transaction back" },
    schema: [],
    messages: {
      commits:
        "This may be a failure, and the transaction would still commit. Write withRollback((rollBackOnError) => db.transaction((tx) => rollBackOnError(work(tx)))).",
    },
  },
  create(context) {
    const types = typesFor(context);

    function mayCommit(node: TSESTree.Node): boolean {
      if (is(node, "AwaitExpression")) return mayCommit(node.argument);
      if (is(node, "ConditionalExpression"))
        return [node.consequent, node.alternate].some(mayCommit);
      if (is(node, "CallExpression") && types.isMarked(node, "rollback-on-error")) return false;
      const { references } = context.sourceCode.getScope(node);
      const declared = references.find((use) => use.identifier === node)?.resolved?.defs[0]?.node;
      const value =
        is(declared, "VariableDeclarator") && declared.parent.kind === "const" && declared.init;
      const isThrownBefore = value && types.mayFail(types.of(value)) && !mayCommit(value);
      return !isThrownBefore && types.mayFail(types.of(node));
    }

    function check(returned: TSESTree.Node | null, from: TSESTree.Node | undefined): void {
      if (returned && startsTransaction(from?.parent) && mayCommit(returned)) {
        context.report({ node: returned, messageId: "commits" });
      }
    }

    return {
      ReturnStatement: (node) => check(node.argument, enclosingFunction(node)),
      ArrowFunctionExpression: (node) => check(node.expression ? node.body : null, node),
      // A callback that is passed by its name can be judged only by its type.
      "CallExpression > .arguments:matches(Identifier, MemberExpression)"(node: TSESTree.Node) {
        if (startsTransaction(node.parent) && types.returnsOf(node).some(types.mayFail)) {
          context.report({ node, messageId: "commits" });
        }
      },
    };
  },
};

// Kysely writes `db.transaction().execute(callback)`, with any settings in between.
function startsTransaction(call: TSESTree.Node | undefined, isSetUp = false): boolean {
  if (!is(call, "CallExpression") || !is(call.callee, "MemberExpression")) return false;
  const { object, property } = call.callee;
  const name = is(property, "Identifier") ? property.name : "";
  if (["transaction", "$transaction", "begin"].includes(name)) return true;
  return (isSetUp || name === "execute") && startsTransaction(object, true);
}
