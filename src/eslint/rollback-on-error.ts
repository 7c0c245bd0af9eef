import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { declarationOf, enclosingFunction, is, methodNameOf, outerNamesIn } from "./syntax";
import { typesFor } from "./types";

// Reports a transaction whose callback may return a failure. The driver would still commit it.

export const rollbackOnError: TSESLint.RuleModule<"commits" | "list" | "notCalled"> = {
  meta: {
    type: "problem",
    docs: { description: "Require a failure to roll its transaction back" },
    schema: [],
    messages: {
      commits:
        "This may be a failure, and the transaction would still commit. Write withRollback((rollBackOnError) => db.transaction(rollBackOnError(async (tx) => ...))).",
      list: "These results may be failures, and the transaction would still commit. Join them with all(), and wrap the callback in rollBackOnError.",
      notCalled:
        "rollBackOnError() only wraps this function, and nothing calls it. Pass the wrapped function to the transaction, or write rollBackOnError(work()).",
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
      if (is(node, "ObjectExpression") && !types.mayFail(types.of(node)))
        return node.properties.some((field) => is(field, "Property") && mayCommit(field.value));
      if (is(node, "CallExpression") && usesRollback(node)) return false;
      if (wasPassedToRollback(node)) return false;
      const value = constantValueOf(node);
      const isThrownBefore = value && types.mayFail(types.of(value)) && !mayCommit(value);
      return !isThrownBefore && types.mayFail(types.of(node));
    }

    function check(returned: TSESTree.Node | null, callback: TSESTree.Node | undefined): void {
      if (!returned || !callback || !startsTransaction(callback.parent)) return;
      if (mayCommit(returned)) context.report({ node: returned, messageId: "commits" });
      else if (types.holdsFailures(types.of(returned)) && !usesRollback(callback)) {
        context.report({ node: returned, messageId: "list" });
      }
    }

    // In `Promise.all(ids.map(rollBackOnError(save)))`, each failure has been thrown.
    function usesRollback(node: TSESTree.Node): boolean {
      return outerNamesIn(context, node).some((name) =>
        types.isTagged(types.of(name), "rollback-on-error"),
      );
    }

    // As in `rollBackOnError(result); return result;`.
    function wasPassedToRollback(name: TSESTree.Node): boolean {
      const { references } = context.sourceCode.getScope(name);
      const uses = references.find((use) => use.identifier === name)?.resolved?.references ?? [];
      return uses.some(
        ({ identifier: { parent, range } }) =>
          range[0] < name.range[0] &&
          is(parent, "CallExpression") &&
          types.hasLintTag(parent, "rollback-on-error"),
      );
    }

    return {
      ExpressionStatement({ expression }) {
        const call = is(expression, "AwaitExpression") ? expression.argument : expression;
        if (!is(call, "CallExpression") || !types.hasLintTag(call, "rollback-on-error")) return;
        if (types.returnsOf(call).length) context.report({ node: call, messageId: "notCalled" });
      },
      ReturnStatement: (node) => check(node.argument, enclosingFunction(node)),
      ArrowFunctionExpression: (node) => check(node.expression ? node.body : null, node),
      // A callback that is not written in place can be judged only by its type.
      "CallExpression > .arguments:not(:function)"(node: TSESTree.Node) {
        if (!startsTransaction(node.parent) || isWrapped(node)) return;
        const returned = types.returnsOf(node);
        if (returned.some(types.mayFail)) context.report({ node, messageId: "commits" });
        else if (returned.some(types.holdsFailures)) context.report({ node, messageId: "list" });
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
