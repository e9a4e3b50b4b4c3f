import { ts } from 'ts-morph';
import { isOwn } from '../../project/project.ts';
import { isContainerMethod } from './container-calls.ts';
import { isMethodCall, type Reader } from './reader.ts';

/** Reads a use of a container as a value. Code outside the project still expects the old one. */
export function readContainerValue(reader: Reader, node: ts.Expression): void {
  const { project, library, origins, application } = reader;
  const { parent } = node;
  const origin = origins.of(node);
  if (ts.isPropertyAccessExpression(parent) && parent.expression === node) {
    const isConverted =
      isMethodCall(parent.parent) && parent.parent.expression === parent && isContainerMethod(parent.name.text);
    const message = `Mortise's container has no counterpart to this use of ${parent.name.text}.\nFix: Call a method directly, with its key.`;
    if (origin === 'root' && !isConverted) application.remarks.push({ kind: 'error', node: parent.name, message });
    return;
  }
  const consumer = consumerOf(node);
  const callee = consumer && project.checker.getResolvedSignature(consumer)?.declaration?.getSourceFile();
  const isForeign = callee !== undefined && !isOwn(callee);

  if (origin === 'child' && !isForeign && !isAssignedLocally(node)) {
    const message = `A child container is passed on here, so its calls cannot be told from those of its parent.
Fix: Use it only in the function that makes it, or replace it with a scope or with childOf from @mortise/modules.`;
    application.remarks.push({ kind: 'error', node, message });
  }
  if (origin !== 'root') return;
  if (isParent(node)) {
    application.hasChildren = true;
    application.handovers.push({ node, reason: 'it is the parent of a child container' });
  } else if (isForeign && !isBoundAsValue(reader, consumer!) && expectsOldContainer(reader, node)) {
    application.handovers.push({
      node,
      reason: `${consumer!.expression.getText()} needs a container of ${library.name}`,
    });
  }
}

/** The call that an expression is an argument of, also inside an object of options. */
function consumerOf({ parent }: ts.Node): ts.CallExpression | ts.NewExpression | undefined {
  if (ts.isCallExpression(parent) || ts.isNewExpression(parent)) return parent;
  const isPart =
    ts.isObjectLiteralElement(parent) || ts.isObjectLiteralExpression(parent) || ts.isAssertionExpression(parent);
  return isPart ? consumerOf(parent) : undefined;
}

function isParent(node: ts.Expression): boolean {
  const { parent } = node;
  if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent))
    return parent.name.getText() === 'parent';
  return ts.isBinaryExpression(parent) && parent.right === node && parent.left.getText().endsWith('.parent');
}

function isAssignedLocally(node: ts.Expression): boolean {
  const { parent } = node;
  if (ts.isVariableDeclaration(parent) || ts.isExpressionStatement(parent) || isParent(node)) return true;
  return ts.isBinaryExpression(parent) && ts.isIdentifier(parent.left);
}

/** Whoever injects it has the type `Container`, and gets Mortise's. */
function isBoundAsValue({ library }: Reader, call: ts.Node): boolean {
  if (!isMethodCall(call)) return false;
  return call.expression.name.text === 'toConstantValue' || library.isContainer(call.expression.expression);
}

/** A parameter such as that of `console.log` or `expect` takes Mortise's container as well. */
function expectsOldContainer({ project }: Reader, node: ts.Expression): boolean {
  const call = consumerOf(node)!;
  const isGeneric = project.checker.getResolvedSignature(call)?.declaration?.typeParameters !== undefined;
  const expected = project.checker.getContextualType(node)?.getNonNullableType();
  return !isGeneric && (expected?.getProperty('get') !== undefined || expected?.getProperty('resolve') !== undefined);
}
