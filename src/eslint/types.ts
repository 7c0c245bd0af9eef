import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import { is } from "./syntax";

// Questions about the types in a file, which the rules share.

export type Types = {
  of: (node: TSESTree.Node) => ts.Type;
  /** What a function returns, by each of its signatures. */
  returnsOf: (node: TSESTree.Node) => ts.Type[];
  /** Whether this is a function with no first parameter, or one that is named as unused, such as `_data`. */
  ignoresArgument: (type: ts.Type) => boolean;
  /** Whether a value of this type may be a failure, or a promise of one. */
  mayFail: (type: ts.Type) => boolean;
  /** Whether it can be nothing else. */
  mustFail: (type: ts.Type) => boolean;
  /** Whether this is an array, or a promise of one, whose items may be failures. */
  holdsFailures: (type: ts.Type) => boolean;
  /** Whether this may be a failure and is never anything but a result, or a promise of one. */
  isAlwaysResult: (type: ts.Type) => boolean;
  /** Whether this is the type of a result's status, which is "success" or "error". */
  isStatus: (type: ts.Type) => boolean;
  isArrayMethodCall: (node: TSESTree.Node) => boolean;
  /** The members of a union, with each promise replaced by what it resolves to. */
  resolvedMembersOf: (type: ts.Type) => ts.Type[];
  /** The compiler's own node, from which a name can be followed into another file. */
  compilerNodeOf: (node: TSESTree.Node) => ts.Node;
  checker: ts.TypeChecker;
  hasStrictNullChecks: boolean;
  /**
   * Whether a call is to one of this library's functions that the rule is about. Those have the tag
   * `@lint <rule>` in their JSDoc, so they are found under any name and from any import path.
   */
  hasLintTag: (call: TSESTree.CallExpression, rule: string) => boolean;
  /** The same, for the type of the function. */
  isTagged: (type: ts.Type, rule: string) => boolean;
};

/** Gives the types of the file being linted, or throws an error that says how to turn them on. */
export function typesFor(context: Readonly<TSESLint.RuleContext<string, []>>): Types {
  const { program, esTreeNodeToTSNodeMap: nodes } = context.sourceCode.parserServices ?? {};
  if (!program || !nodes) {
    throw new Error(
      `${context.id} needs type information. In eslint.config.js, set languageOptions to { parser: tseslint.parser, parserOptions: { projectService: true } }, with tseslint from typescript-eslint.`,
    );
  }
  const checker = program.getTypeChecker();
  const of = (node: TSESTree.Node) => checker.getTypeAtLocation(nodes.get(node));

  const membersOf = (type: ts.Type): ts.Type[] => {
    const known = checker.getBaseConstraintOfType(type) ?? type;
    return known.isUnion() ? known.types : [known];
  };

  const resolvedMembersOf = (type: ts.Type): ts.Type[] =>
    membersOf(type).flatMap((member) => membersOf(checker.getAwaitedType(member) ?? member));

  const fieldOf = (type: ts.Type, name: string): ts.Type[] => {
    const property = checker.getPropertyOfType(type, name);
    return property ? membersOf(checker.getTypeOfSymbol(property)) : [];
  };

  const hasStatus = (type: ts.Type, status: string): boolean =>
    fieldOf(type, "status").some((member) => member.isStringLiteral() && member.value === status);

  // A failure is known by its shape, so that copied source and hand-written results count too.
  const isFailure = (type: ts.Type): boolean => {
    const isText = (member: ts.Type) => checker.isTypeAssignableTo(member, checker.getStringType());
    const hasText = (name: string) =>
      fieldOf(type, name).length > 0 && fieldOf(type, name).every(isText);
    return hasStatus(type, "error") && hasText("code") && hasText("message");
  };

  const mayFail = (type: ts.Type): boolean => resolvedMembersOf(type).some(isFailure);

  const itemsOf = (type: ts.Type): ts.Type[] =>
    resolvedMembersOf(type)
      .filter((member) => checker.isArrayLikeType(member))
      .flatMap((array) => array.getNumberIndexType() ?? [])
      .flatMap(resolvedMembersOf)
      // `Promise.allSettled` wraps each item.
      .flatMap((item) => (hasStatus(item, "fulfilled") ? fieldOf(item, "value") : item));

  // The depth is limited, because an array's type may contain itself.
  const holdsFailures = (type: ts.Type, depth = 3): boolean =>
    depth > 0 && itemsOf(type).some((item) => isFailure(item) || holdsFailures(item, depth - 1));

  const isTagged = (given: ts.Type, rule: string): boolean => {
    const type = checker.getNonNullableType(given);
    const tags = (type.aliasSymbol ?? type.getSymbol())?.getJsDocTags(checker) ?? [];
    return tags.some(({ name, text }) => name === "lint" && text?.[0]?.text.trim() === rule);
  };

  return {
    of,
    returnsOf: (node) =>
      membersOf(of(node))
        .flatMap((member) => member.getCallSignatures())
        .map((signature) => signature.getReturnType()),
    ignoresArgument(type) {
      const signatures = type.getCallSignatures();
      // A destructured parameter has a name such as `__0`.
      const isUnused = ({ parameters: [first] }: ts.Signature) =>
        !first || /^_(?!_\d)/.test(first.name);
      return signatures.length > 0 && signatures.every(isUnused);
    },
    checker,
    compilerNodeOf: (node) => nodes.get(node),
    resolvedMembersOf,
    mayFail,
    mustFail: (type) => resolvedMembersOf(type).every(isFailure),
    holdsFailures: (type) => holdsFailures(type),
    isAlwaysResult: (type) =>
      mayFail(type) &&
      resolvedMembersOf(type).every((member) => isFailure(member) || hasStatus(member, "success")),
    isStatus(type) {
      const values = membersOf(type).map((member) => member.isStringLiteral() && member.value);
      return values.length === 2 && values.includes("success") && values.includes("error");
    },
    isArrayMethodCall: (node) =>
      is(node, "CallExpression") &&
      is(node.callee, "MemberExpression") &&
      checker.isArrayLikeType(checker.getNonNullableType(of(node.callee.object))),
    hasStrictNullChecks: !checker.isTypeAssignableTo(
      checker.getUndefinedType(),
      checker.getStringType(),
    ),
    isTagged,
    hasLintTag: (call, rule) => isTagged(of(call.callee), rule),
  };
}
