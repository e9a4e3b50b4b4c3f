import { ts } from 'ts-morph';
import type { Injectable } from '../model.ts';
import type { Reader } from './reader.ts';

/** The decorated classes that are passed around as values. A binding whose class is computed may build any of them. */
export function findPassedClasses(
  { project, keys, application }: Reader,
  names: readonly ts.Expression[],
): Injectable[] {
  if (application.bindings.every(({ source }) => source.kind !== 'unknown')) return [];
  const passed = names.filter((name) => !keys.classExpressions.has(name) && isPassed(name));
  const symbols = new Set(passed.map((name) => project.symbolAt(name)));
  return application.decorated.filter(({ symbol }) => symbols.has(symbol));
}

function isPassed(name: ts.Expression): boolean {
  const { parent } = name;
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  if (ts.isNewExpression(parent)) return parent.expression !== name;
  const isDeclared = (parent as ts.NamedDeclaration).name === name;
  const isLink =
    ts.isExportSpecifier(parent) || ts.isExportAssignment(parent) || ts.isExpressionWithTypeArguments(parent);
  return !isDeclared && !isLink && !ts.isPropertyAccessExpression(parent) && !ts.isPartOfTypeNode(name);
}
