import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { droppedBy, is, methodNameOf, outerNamesIn, propertyOf } from "./syntax";
import { typesFor } from "./types";

// Reports a result that may be a failure and that nothing reads.

// These return the array that they were given, or what the user has chosen to remove from it.
const arrayMutators = "copyWithin fill freeze pop reverse shift sort splice".split(" ");

export const mustUseResult: TSESLint.RuleModule<
  "unused" | "list" | "forEach" | "then" | "onSuccess" | "discard"
> = {
  meta: {
    type: "problem",
    docs: { description: "Require a result that may be a failure to be used" },
    hasSuggestions: true,
    schema: [],
    messages: {
      unused:
        "This result may be a failure, and nothing reads it. Return it, check its status, or pass it to unwrap() or yield* step(). To drop it on purpose, write void before it.",
      list: "These results may be failures, and nothing reads them. Pass the list to all() or partition(), and use what that returns. To drop them on purpose, write void before it.",
      forEach:
        "This callback may return a failure, which forEach() drops. Write all(items.map(callback)), and use its result. To drop each on purpose, write (item) => void callback(item).",
      // biome-ignore lint/suspicious/noThenProperty: it is the id of a message
      then: "This callback also runs after a failure, and never reads it. Write tap(promise, callback) or andThen(promise, callback), or take the result as a parameter. To drop it on purpose, write void before the promise.",
      onSuccess:
        "The mutation succeeds even if its result is a failure, so this callback runs for one too. Write mutationFn: (input) => unwrap(work(input)), or read the result here.",
      discard: "Drop the result on purpose, with void.",
    },
  },
  create(context) {
    const types = typesFor(context);

    // `rollBackOnError` throws for a failure, once any promise has been awaited.
    function hasThrownItsFailure(node: TSESTree.Node): boolean {
      const type = types.of(node);
      const isRollback = (name: TSESTree.Node) =>
        types.isTagged(types.of(name), "rollback-on-error");
      return (
        types.checker.getAwaitedType(type) === type && outerNamesIn(context, node).some(isRollback)
      );
    }

    /** The message for dropping this expression, or `undefined` if that loses no failure. */
    function lossOf(node: TSESTree.Node): "unused" | "list" | undefined {
      const call = is(node, "ChainExpression") ? node.expression : node;
      const type = types.of(node);
      const isList = types.holdsFailures(type);
      if (!(isList || types.mayFail(type)) || hasThrownItsFailure(node)) return undefined;
      const isMutation = arrayMutators.includes(methodNameOf(call));
      if (isList) return isMutation ? undefined : "list";
      const isRemoval = isMutation && types.isArrayMethodCall(call);
      return isRemoval ? undefined : "unused";
    }

    function returnsFailure(callback: TSESTree.Node): boolean {
      // An arrow such as `(result) => (last = result)` keeps what it returns.
      if (is(callback, "ArrowFunctionExpression") && !is(callback.body, "BlockStatement")) {
        return droppedBy(callback.body).some(lossOf);
      }
      return types
        .returnsOf(callback)
        .some((type) => types.mayFail(type) || types.holdsFailures(type));
    }

    function ignoresResult(call: TSESTree.CallExpression, callback: TSESTree.Node): boolean {
      const promise = (call.callee as TSESTree.MemberExpression).object;
      // A promise in a variable may also be read somewhere else.
      if (!is(promise, "CallExpression") || !lossOf(promise) || isUnderVoid(call)) return false;
      const signatures = types.of(callback).getCallSignatures();
      return signatures.length > 0 && signatures.every(({ parameters }) => !parameters.length);
    }

    function leavesFirstParameterUnused(callback: TSESTree.Node): boolean {
      if (!is(callback, "ArrowFunctionExpression", "FunctionExpression")) return false;
      return context.sourceCode
        .getDeclaredVariables(callback)
        .some(
          ({ identifiers, references }) =>
            identifiers[0] === callback.params[0] && !references.length,
        );
    }

    return {
      ExpressionStatement({ expression }) {
        for (const node of droppedBy(expression)) {
          const messageId = lossOf(node);
          if (!messageId) continue;
          const isTight = is(node, "CallExpression", "AwaitExpression", "ChainExpression");
          const text = context.sourceCode.getText(node);
          const fix: TSESLint.ReportFixFunction = (fixer) =>
            fixer.replaceText(node, isTight ? `void ${text}` : `void (${text})`);
          context.report({ node, messageId, suggest: [{ messageId: "discard", fix }] });
        }
      },
      // The options of a mutation in TanStack Query.
      ObjectExpression(options) {
        const [work, callback] = ["mutationFn", "onSuccess"].map(
          (name) => propertyOf(options, name)?.value,
        );
        if (!work || !callback || !types.returnsOf(work).some(types.mayFail)) return;
        if (types.ignoresArgument(types.of(callback)) || leavesFirstParameterUnused(callback)) {
          context.report({ node: callback, messageId: "onSuccess" });
        }
      },
      CallExpression(call) {
        const [callback] = call.arguments;
        const method = methodNameOf(call);
        if (!callback) return;
        if (method === "forEach" && returnsFailure(callback) && !isUnderVoid(call)) {
          context.report({ node: callback, messageId: "forEach" });
        }
        if (method === "then" && ignoresResult(call, callback)) {
          context.report({ node: callback, messageId: "then" });
        }
      },
    };
  },
};

/** Tells whether the node starts a chain of calls that has `void` before it. */
function isUnderVoid(node: TSESTree.Node): boolean {
  const { parent } = node;
  if (is(parent, "UnaryExpression")) return parent.operator === "void";
  const continuesChain =
    is(parent, "MemberExpression", "AwaitExpression", "ChainExpression") ||
    (is(parent, "CallExpression") && parent.callee === node);
  return continuesChain && isUnderVoid(parent);
}
