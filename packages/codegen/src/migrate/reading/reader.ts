import { ts } from 'ts-morph';
import type { Project } from '../../project/project.ts';
import { bare, lastNameOf } from '../../project/syntax.ts';
import type { Application, Lifestyle } from '../model.ts';
import type { OldLibrary } from '../old-library.ts';
import type { Injectables } from './injectables.ts';
import type { Keys } from './keys.ts';
import type { Origins } from './origins.ts';

/** What every part of the reading works with. */
export interface Reader {
  readonly project: Project;
  readonly library: OldLibrary;
  readonly keys: Keys;
  readonly injectables: Injectables;
  readonly origins: Origins;
  readonly application: Application;
}

/** A call of a method. */
export type MethodCall = ts.CallExpression & { readonly expression: ts.PropertyAccessExpression };

export function isMethodCall(node: ts.Node): node is MethodCall {
  return ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression);
}

/** The properties of an object literal. Undefined for anything else, and if a spread hides some. */
export function optionsIn(expression: ts.Expression | undefined): Map<string, ts.Expression> | undefined {
  const options = new Map<string, ts.Expression>();
  if (expression === undefined) return options;
  const literal = bare(expression);
  if (!ts.isObjectLiteralExpression(literal)) return undefined;
  for (const property of literal.properties) {
    if (ts.isShorthandPropertyAssignment(property)) options.set(property.name.text, property.name);
    else if (ts.isPropertyAssignment(property))
      options.set(property.name.getText().replace(/['"]/g, ''), property.initializer);
    else return undefined;
  }
  return options;
}

export function isTrue(expression: ts.Expression | undefined): boolean {
  return expression?.kind === ts.SyntaxKind.TrueKeyword;
}

const LIFESTYLES = new Map<string, Lifestyle>([
  ['Transient', 'transient'],
  ['Singleton', 'singleton'],
  ['Request', 'perResolve'],
  ['ResolutionScoped', 'perResolve'],
  ['ContainerScoped', 'perContainer'],
]);

/** Reads `'Singleton'`, `BindingScopeEnum.Singleton` or `Lifecycle.Singleton`. */
export function lifestyleIn(project: Project, expression: ts.Expression): Lifestyle | undefined {
  const type = project.checker.getTypeAtLocation(bare(expression));
  if (type.isStringLiteral()) return LIFESTYLES.get(type.value);
  const isMember = type.flags & ts.TypeFlags.EnumLiteral && !type.isUnion();
  const name = isMember ? type.getSymbol()?.name : lastNameOf(bare(expression));
  return LIFESTYLES.get(name ?? '');
}

/** What a name was initialised with, if it is a variable, a field or a default export. */
export function initializerOf(project: Project, expression: ts.Expression): ts.Expression | undefined {
  const declaration = project.symbolAt(expression)?.valueDeclaration;
  if (declaration === undefined) return undefined;
  if (ts.isExportAssignment(declaration)) return declaration.expression;
  const isHolder =
    ts.isVariableDeclaration(declaration) ||
    ts.isPropertyDeclaration(declaration) ||
    ts.isPropertyAssignment(declaration);
  return isHolder ? declaration.initializer : undefined;
}
