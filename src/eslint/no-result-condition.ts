import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { declarationOf, is, methodNameOf } from "./syntax";
import { typesFor } from "./types";

// Reports a result that is tested like a boolean. It is an object, so a failure passes the test too.

const methodsWithPredicate = "every filter find findIndex findLast findLastIndex some".split(" ");

export const noResultCondition: TSESLint.RuleModule<"condition" | "status" | "predicate"> = {
  meta: {
    type: "problem",
    docs: { description: "Forbid testing a result for truthiness" },
    schema: [],
    messages: {
      condition:
        'A result is always truthy, even if it is a failure. Write isSuccess(result), or test result.status === "success". Await a promise first.',
      status:
        'A status is always truthy, even if it is "error". Write result.status === "success".',
      predicate:
        "This callback returns a result, which is always truthy, so a failure passes too. Write (item) => isSuccess(callback(item)). If it is async, await all of the results first.",
    },
  },
  create(context) {
    const types = typesFor(context);
    // Without this setting, a result that may be `undefined` has the same type as one that may not.
    if (!types.hasStrictNullChecks) return {};

    // The type of `list[0]` or `cache[key]` usually leaves out `undefined`, so testing one makes sense.
    function isLookUp(node: TSESTree.Node): boolean {
      if (is(node, "MemberExpression")) return node.computed;
      if (is(node, "AwaitExpression")) return isLookUp(node.argument);
      const declared = declarationOf(context, node);
      if (!declared) return false;
      const { id, init } = declared;
      return is(id, "ArrayPattern") || (is(init, "MemberExpression") && init.computed);
    }

    const isResult = (node: TSESTree.Node) =>
      types.isAlwaysResult(types.of(node)) && !isLookUp(node);

    const isStatus = (node: TSESTree.Node) => types.isStatus(types.of(node)) && !isLookUp(node);

    function check(test: TSESTree.Node | null): void {
      // The left side of `a && b` is checked on its own, below.
      if (is(test, "LogicalExpression") && test.operator !== "??") check(test.right);
      else if (test && isResult(test)) context.report({ node: test, messageId: "condition" });
      else if (test && isStatus(test)) context.report({ node: test, messageId: "status" });
    }

    return {
      IfStatement: ({ test }) => check(test),
      ConditionalExpression: ({ test }) => check(test),
      WhileStatement: ({ test }) => check(test),
      DoWhileStatement: ({ test }) => check(test),
      ForStatement: ({ test }) => check(test),
      UnaryExpression: ({ operator, argument }) => check(operator === "!" ? argument : null),
      LogicalExpression: ({ operator, left }) => check(operator === "??" ? null : left),
      CallExpression(call) {
        const [first] = call.arguments;
        if (!first) return;
        if (is(call.callee, "Identifier") && call.callee.name === "Boolean") check(first);
        const takesPredicate =
          methodsWithPredicate.includes(methodNameOf(call)) && types.isArrayMethodCall(call);
        const returned = takesPredicate ? types.returnsOf(first) : [];
        if (returned.some(types.isStatus)) context.report({ node: first, messageId: "status" });
        if (returned.some(types.isAlwaysResult)) {
          context.report({ node: first, messageId: "predicate" });
        }
      },
    };
  },
};
