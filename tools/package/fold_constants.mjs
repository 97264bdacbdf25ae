// @ts-check

import { createContext, runInContext } from "node:vm";
import ts from "typescript";

/**
 * Replaces each top-level constant such as `32 * KIB` by its value. esbuild does so only at the start of
 * a file. In the middle of our bundle, it would keep the constant even if nothing uses it.
 * @param {ts.TransformationContext} context
 * @returns {ts.Transformer<ts.SourceFile>}
 */
export function foldConstants(context) {
  const known = createContext();

  /** @type {(node: ts.Expression) => boolean} */
  const isKnown = (node) => {
    if (ts.isBinaryExpression(node)) return isKnown(node.left) && isKnown(node.right);
    if (ts.isPrefixUnaryExpression(node)) return isKnown(node.operand);
    if (ts.isParenthesizedExpression(node)) return isKnown(node.expression);
    return ts.isNumericLiteral(node) || (ts.isIdentifier(node) && Object.hasOwn(known, node.text));
  };

  /** @type {(node: ts.Node) => ts.Node} */
  const visit = (node) => {
    const isConstList = ts.isVariableDeclarationList(node) && node.flags & ts.NodeFlags.Const;
    if (ts.isVariableStatement(node) || isConstList) return ts.visitEachChild(node, visit, context);
    if (!ts.isVariableDeclaration(node)) return node;
    const { name, type, initializer } = node;
    if (initializer === undefined || !isKnown(initializer)) return node;
    const value = known[name.getText()] = runInContext(initializer.getText(), known);
    // A literal has no sign.
    if (ts.isNumericLiteral(initializer) || !(Number.isFinite(value) && value > 0)) return node;
    const literal = context.factory.createNumericLiteral(value);
    return context.factory.updateVariableDeclaration(node, name, undefined, type, literal);
  };

  return (file) => ts.visitEachChild(file, visit, context);
}
