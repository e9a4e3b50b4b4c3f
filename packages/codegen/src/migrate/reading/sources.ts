import { ts } from 'ts-morph';
import type { Request, Source } from '../model.ts';
import type { Reader } from './reader.ts';

export function classSource({ injectables }: Reader, symbol: ts.Symbol | undefined): Source {
  return symbol ? { kind: 'class', injectable: injectables.of(symbol) } : { kind: 'unknown' };
}

export function requestAt({ keys }: Reader, node: ts.Expression): Request {
  const key = keys.at(node);
  return { node, key, obstacle: key ? undefined : 'has a key that is known only at run time' };
}

/** Whether nothing uses the value of an expression. That of a callback's short body counts as unused. */
export function isStatement({ parent }: ts.Node): boolean {
  return ts.isExpressionStatement(parent) || ts.isArrowFunction(parent) || ts.isVoidExpression(parent);
}
