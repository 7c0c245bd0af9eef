import type { TSESLint, TSESTree } from "@typescript-eslint/utils";

// Questions about a file's syntax tree, which the rules share.

/** Tells whether a node is of a type. The parser's enum of node types is not imported at run time. */
export function is<Type extends `${TSESTree.AST_NODE_TYPES}`>(
  node: TSESTree.Node | null | undefined,
  ...types: Type[]
): node is Extract<TSESTree.Node, { type: Type }> {
  return types.includes(node?.type as Type);
}

export function enclosingFunction({ parent }: TSESTree.Node): TSESTree.FunctionLike | undefined {
  if (is(parent, "FunctionDeclaration", "FunctionExpression", "ArrowFunctionExpression"))
    return parent;
  return parent ? enclosingFunction(parent) : undefined;
}

/** For a call such as `list.map(...)` this is "map". For any other node it is "". */
export function methodNameOf(node: TSESTree.Node | undefined): string {
  if (!is(node, "CallExpression") || !is(node.callee, "MemberExpression")) return "";
  return is(node.callee.property, "Identifier") ? node.callee.property.name : "";
}

/** If the node is the name of a variable, this is its declaration. */
export function declarationOf(
  context: Readonly<TSESLint.RuleContext<string, []>>,
  node: TSESTree.Node,
): TSESTree.VariableDeclarator | undefined {
  const { references } = context.sourceCode.getScope(node);
  const declared = references.find((use) => use.identifier === node)?.resolved?.defs[0]?.node;
  return is(declared, "VariableDeclarator") ? declared : undefined;
}

/** The parts of an expression whose values are lost if its own value is not used. */
export function droppedBy(node: TSESTree.Expression): TSESTree.Expression[] {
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

/** The property of an object literal that has this name. */
export function propertyOf(
  node: TSESTree.Node | undefined,
  name: string,
): TSESTree.Property | undefined {
  const properties = is(node, "ObjectExpression") ? node.properties : [];
  return properties
    .filter((property) => is(property, "Property"))
    .find(({ key, computed }) => !computed && is(key, "Identifier") && key.name === name);
}

/** The names in a node that stand for variables declared outside it. */
export function outerNamesIn(
  context: Readonly<TSESLint.RuleContext<string, []>>,
  node: TSESTree.Node,
): TSESTree.Node[] {
  const [start, end] = node.range;
  const isInside = ({ range }: TSESTree.Node) => range[0] >= start && range[1] <= end;
  const usesIn = (scope: TSESLint.Scope.Scope): TSESLint.Scope.Reference[] => [
    ...scope.references,
    ...scope.childScopes.filter(({ block }) => isInside(block)).flatMap(usesIn),
  ];
  return usesIn(context.sourceCode.getScope(node))
    .filter(
      ({ identifier, resolved }) => isInside(identifier) && !resolved?.identifiers.some(isInside),
    )
    .map(({ identifier }) => identifier);
}
