import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";

// What the rules share: questions about the types of a file, and about its syntax tree.

export type Types = {
  of: (node: TSESTree.Node) => ts.Type;
  /** What a function returns, by each of its signatures. */
  returnsOf: (node: TSESTree.Node) => ts.Type[];
  /** Whether a value of this type may be a failure, or a promise of one. */
  mayFail: (type: ts.Type) => boolean;
  /** Whether a call is to a function whose JSDoc has `@lint <rule>`, however it was imported. */
  isMarked: (call: TSESTree.CallExpression, rule: string) => boolean;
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

  // By its shape, so that the kit's results and hand-written ones count too.
  const isFailure = (type: ts.Type): boolean => {
    const field = (name: string) => {
      const property = checker.getPropertyOfType(type, name);
      return property ? membersOf(checker.getTypeOfSymbol(property)) : [];
    };
    const isText = (member: ts.Type) => checker.isTypeAssignableTo(member, checker.getStringType());
    const hasText = (name: string) => field(name).length > 0 && field(name).every(isText);
    const isError = field("status").some(
      (status) => status.isStringLiteral() && status.value === "error",
    );
    return isError && hasText("code") && hasText("message");
  };

  return {
    of,
    returnsOf: (node) =>
      of(node)
        .getCallSignatures()
        .map((one) => one.getReturnType()),
    mayFail: (type) =>
      membersOf(type)
        .flatMap((member) => membersOf(checker.getAwaitedType(member) ?? member))
        .some(isFailure),
    isMarked(call, rule) {
      const type = checker.getNonNullableType(of(call.callee));
      const tags = (type.aliasSymbol ?? type.getSymbol())?.getJsDocTags(checker) ?? [];
      return tags.some(({ name, text }) => name === "lint" && text?.[0]?.text.trim() === rule);
    },
  };
}

/** Tells whether a node is of a type. The parser's enum of them is not there at run time. */
export function is<Type extends `${TSESTree.AST_NODE_TYPES}`>(
  node: TSESTree.Node | undefined,
  ...types: Type[]
): node is Extract<TSESTree.Node, { type: Type }> {
  return types.includes(node?.type as Type);
}

export function enclosingFunction({ parent }: TSESTree.Node): TSESTree.FunctionLike | undefined {
  if (is(parent, "FunctionDeclaration", "FunctionExpression", "ArrowFunctionExpression"))
    return parent;
  return parent ? enclosingFunction(parent) : undefined;
}
