import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { is, methodNameOf } from "./syntax";
import { typesFor } from "./types";

// Reports a failure that would become the data of a success, or that `tap` would drop.

export const noNestedResult: TSESLint.RuleModule<"ok" | "map" | "tap" | "attempt"> = {
  meta: {
    type: "problem",
    docs: { description: "Forbid a failure where it would be taken for data, or dropped" },
    schema: [],
    messages: {
      ok: "This may be a failure, which ok() would wrap as the data of a success. Return the result itself. To keep it as data, put it under a key: ok({ result }).",
      map: "This callback may return a failure, which map() would wrap as the data of a success. Use andThen() instead.",
      tap: "This callback may return a failure, which tap() would drop. To keep it, write andThen(result, (data) => map(work(data), () => data)). To drop it on purpose, return void work(data).",
      attempt:
        "This may give a failure, which attempt() would wrap as the data of a success. Write compose(work)() instead.",
    },
  },
  create(context) {
    const types = typesFor(context);

    /** Tells whether this is `promise.then(ok)` or `list.map(ok)`, where `ok` may get a failure. */
    function passesFailureToOk(call: TSESTree.CallExpression, callback: TSESTree.Node): boolean {
      const method = methodNameOf(call);
      if (!["then", "map"].includes(method) || !is(call.callee, "MemberExpression")) return false;
      const isOk =
        types.of(callback).getSymbol()?.name === "ok" &&
        types.isTagged(types.of(callback), "no-nested-result");
      const source = types.of(call.callee.object);
      const given = method === "then" ? source : source.getNumberIndexType();
      return isOk && given !== undefined && types.mayFail(given);
    }

    return {
      CallExpression(call) {
        const [first] = call.arguments;
        if (first && passesFailureToOk(call, first))
          context.report({ node: first, messageId: "ok" });
        if (!types.hasLintTag(call, "no-nested-result")) return;
        // The declared name, whatever it was imported as.
        const name = types.of(call.callee).getSymbol()?.name;
        if (name === "ok" && first && types.mayFail(types.of(first))) {
          context.report({ node: first, messageId: name });
        }
        if (name !== "map" && name !== "tap" && name !== "attempt") return;

        const work = call.arguments[name === "attempt" ? 0 : 1];
        // `attempt` also takes a promise.
        const given = work ? [types.of(work), ...types.returnsOf(work)] : [];
        if (work && given.some(types.mayFail)) context.report({ node: work, messageId: name });
      },
    };
  },
};
