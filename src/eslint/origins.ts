import type ts from "typescript";

// Follows a function or a value back to the expressions that it may come from, also in other files.
// Nodes are told apart by their fields, because the plugin may not load the project's own TypeScript,
// and the numbers of node kinds differ between its versions.

type AnyNode = ts.Node &
  Partial<
    Record<
      | "body"
      | "expression"
      | "initializer"
      | "left"
      | "right"
      | "whenTrue"
      | "whenFalse"
      | "operatorToken",
      ts.Node
    >
  >;

export function isCall(node: ts.Node): node is ts.CallExpression {
  return "arguments" in node && "questionDotToken" in node;
}

/**
 * Lists the nodes from which the value of `start` may come, or what it returns if it is a function. It looks into
 * the functions that are called on the way. It goes no further back than a node for which `stopsAt` is true.
 */
export function originsOf(
  checker: ts.TypeChecker,
  start: ts.Node,
  stopsAt: (node: ts.Node) => boolean,
): ts.Node[] {
  function stepBack(node: AnyNode): (ts.Node | undefined)[] {
    if (stopsAt(node)) return [];
    if (isCall(node)) return [node.expression];
    if (node.body) return "statements" in node.body ? returnedIn(node.body) : [node.body];
    if (node.whenTrue) return [node.whenTrue, node.whenFalse];
    if (/^(\?\?|\|\||&&)$/.test(node.operatorToken?.getText() ?? ""))
      return [node.left, node.right];
    if (node.initializer) return [node.initializer];
    // `await`, `as`, `!` and parentheses.
    if (node.expression && !("name" in node)) return "arguments" in node ? [] : [node.expression];
    const symbol =
      checker.getShorthandAssignmentValueSymbol(node) ?? checker.getSymbolAtLocation(node);
    return [symbol && aliasTarget(checker, symbol).valueDeclaration];
  }

  // The loop also visits the nodes that it adds.
  const found = new Set([start]);
  for (const node of found) {
    for (const earlier of stepBack(node)) if (earlier) found.add(earlier);
  }
  return [...found];
}

// `ts.SymbolFlags.Alias`, which is the same in every version.
const aliasFlag = 1 << 21;

function aliasTarget(checker: ts.TypeChecker, symbol: ts.Symbol): ts.Symbol {
  return symbol.flags & aliasFlag ? checker.getAliasedSymbol(symbol) : symbol;
}

/** The nodes of a function's body, without those of the functions inside it. */
function nodesIn(node: ts.Node): AnyNode[] {
  if ("parameters" in node) return [];
  const nodes = [node];
  node.forEachChild((child) => void nodes.push(...nodesIn(child)));
  return nodes;
}

function startsWith(keyword: string, node: ts.Node | undefined): boolean {
  const token = node?.getFirstToken();
  return token?.parent === node && token?.getText() === keyword;
}

/** The expressions after `return` in a function's body. */
function returnedIn(body: ts.Node): ts.Node[] {
  return nodesIn(body).flatMap((node) =>
    node.expression && startsWith("return", node) ? [node.expression] : [],
  );
}

/** In a generator, the `result` of each statement `yield* step(result);`, whose data nothing reads. */
export function unreadStepsIn({ body }: AnyNode): ts.Node[] {
  return (body ? nodesIn(body) : []).flatMap((node) => {
    const call = node.expression;
    const isStatement = () => node.parent.getText().replace(/;$/, "") === node.getText();
    const isUnread = call && isCall(call) && startsWith("yield", node) && isStatement();
    return isUnread ? call.arguments.slice(0, 1) : [];
  });
}

/** Tells whether this is the name of a variable whose `data` is read in its block. */
export function hasDataRead(checker: ts.TypeChecker, name: ts.Node): boolean {
  const variable = "escapedText" in name ? checker.getSymbolAtLocation(name) : undefined;
  const declaration: AnyNode | undefined = variable?.valueDeclaration;
  if (!declaration?.initializer) return false;
  // The parents of a declaration are its list, its statement and its block.
  return nodesIn(declaration.parent.parent.parent).some(
    (node) =>
      node.expression &&
      /\.data$/.test(node.getText()) &&
      checker.getSymbolAtLocation(node.expression) === variable,
  );
}
