import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { declarationOf, enclosingFunction, is, methodNameOf } from "./syntax";
import { typesFor } from "./types";

// Reports a transaction whose callback may return a failure. The driver would still commit it.

export const rollbackOnError: TSESLint.RuleModule<"commits"> = {
  meta: {
    type: "problem",
    docs: { description: "Require a failure to roll its transaction back" },
    schema: [],
    messages: {
      commits:
        "This may be a failure, and the transaction would still commit. Write withRollback((rollBackOnError) => db.transaction(rollBackOnError(async (tx) => ...))).",
    },
  },
  create(context) {
    const types = typesFor(context);

    function constantValueOf(node: TSESTree.Node): TSESTree.Node | undefined {
      const declared = declarationOf(context, node);
      return (declared?.parent.kind === "const" && declared.init) || undefined;
    }

    function isWrapped(callback: TSESTree.Node | undefined): boolean {
      if (is(callback, "CallExpression")) return types.hasLintTag(callback, "rollback-on-error");
      return is(callback, "Identifier") && isWrapped(constantValueOf(callback));
    }

    function mayCommit(node: TSESTree.Node): boolean {
      if (is(node, "AwaitExpression")) return mayCommit(node.argument);
      if (is(node, "ConditionalExpression"))
        return [node.consequent, node.alternate].some(mayCommit);
      if (is(node, "CallExpression") && types.hasLintTag(node, "rollback-on-error")) return false;
      const value = constantValueOf(node);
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
      // A callback that is not written in place can be judged only by its type.
      "CallExpression > .arguments:not(:function)"(node: TSESTree.Node) {
        if (!startsTransaction(node.parent) || isWrapped(node)) return;
        if (types.returnsOf(node).some(types.mayFail))
          context.report({ node, messageId: "commits" });
      },
    };
  },
};

const transactionMethods = [
  "transaction",
  "$transaction", // Prisma
  "begin", // Postgres.js
  "savepoint",
  "transactional", // MikroORM
  "tx", // pg-promise
  "withTransaction", // MongoDB
];

// Kysely writes `db.transaction().execute(callback)`, with any settings in between.
function startsTransaction(call: TSESTree.Node | undefined, isBeforeExecute = false): boolean {
  if (!is(call, "CallExpression") || !is(call.callee, "MemberExpression")) return false;
  const name = methodNameOf(call);
  if (transactionMethods.includes(name)) return true;
  return (isBeforeExecute || name === "execute") && startsTransaction(call.callee.object, true);
}
