import { ts } from 'ts-morph';
import { bare, descendants } from '../../project/syntax.ts';
import type { Binding, Callback, Resolve } from '../model.ts';
import { isCallback } from '../reading/containers.ts';

/** The function, field or file that a node runs with. */
export function runnerOf(node: ts.Node): ts.Node {
  const isDeferring = (each: ts.Node): boolean =>
    ts.isFunctionLike(each) || ts.isSourceFile(each) || (ts.isPropertyDeclaration(each) && !isStatic(each));
  return ts.findAncestor(node.parent, isDeferring)!;
}

export type Invocation = ts.CallExpression | ts.NewExpression;

export function isInvocation(node: ts.Node): node is Invocation {
  return ts.isCallExpression(node) || ts.isNewExpression(node);
}

/** Whether it is a value that runs code as it is bound, and that would become a factory because it resolves. */
export function wouldBeDeferred({ source, resolves = [] }: Binding): boolean {
  if (source.kind !== 'value' || resolves.every(({ isTest }) => isTest)) return false;
  return descendants(source.expression, isInvocation).some((call) => runnerOf(call) === runnerOf(source.expression));
}

/** The function of a factory that is written in place. */
export function callbackOf({ source }: Binding): Callback | undefined {
  const node = source.kind === 'factory' ? bare(source.expression) : undefined;
  return node && isCallback(node) ? node : undefined;
}

/** Whether a resolve runs exactly once each time that its binding makes an instance. */
export function isUnconditional(resolve: Resolve, binding: Binding): boolean {
  const { source } = binding;
  const top = callbackOf(binding) ?? (source.kind === 'value' ? source.expression.parent : undefined);
  for (let node: ts.Node = resolve.node; node.parent !== top; node = node.parent) {
    if (isBranching(node.parent) || mayBeSkipped(node)) return false;
  }
  return true;
}

function isBranching(node: ts.Node): boolean {
  const { BarBarToken, AmpersandAmpersandToken, QuestionQuestionToken } = ts.SyntaxKind;
  if (ts.isBinaryExpression(node)) {
    return [BarBarToken, AmpersandAmpersandToken, QuestionQuestionToken].includes(node.operatorToken.kind);
  }
  const isChoice = ts.isIfStatement(node) || ts.isConditionalExpression(node) || ts.isSwitchStatement(node);
  const isDeferred = ts.isFunctionLike(node) || ts.isClassLike(node) || ts.isSourceFile(node);
  return isChoice || isDeferred || ts.isTryStatement(node) || ts.isIterationStatement(node, false);
}

/** An earlier statement that branches may return. */
function mayBeSkipped(node: ts.Node): boolean {
  if (!ts.isBlock(node.parent)) return false;
  return node.parent.statements.some((statement) => statement.pos < node.pos && isBranching(statement));
}

function isStatic(member: ts.PropertyDeclaration): boolean {
  return (ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Static) !== 0;
}
