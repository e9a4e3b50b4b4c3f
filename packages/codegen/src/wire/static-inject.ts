import { ts } from 'ts-morph';
import { classAt, lineageOf } from '../project/classes.ts';
import type { Project } from '../project/project.ts';
import { bare, descendants, hasModifier, lastNameOf } from '../project/syntax.ts';
import type { Hole } from './needs.ts';

/** Helpers whose arguments must be resolved as services, and not taken as values or as the keys of collections. */
const RESOLVING = new Set(['dependsOn', 'lazy', 'lazyAsync', 'fields', 'current', 'inNewScope', 'inPooledScope']);

interface DeclaredList {
  readonly holes: ReadonlyMap<number, Hole>;
  readonly neededClasses: readonly ts.Symbol[];
}

/** What a class's `static inject` asks for. An inherited one counts only if the constructor is inherited too. */
export function readStaticInject(project: Project, declaration: ts.ClassLikeDeclaration): DeclaredList | undefined {
  for (const { members } of lineageOf(project, declaration)) {
    const inject = members.find(isStaticInject);
    if (inject !== undefined) return read(project, entriesOf(expressionOf(inject)));
    if (members.some(ts.isConstructorDeclaration)) return undefined;
  }
  return undefined;
}

function isStaticInject(member: ts.ClassElement): boolean {
  return (
    member.name !== undefined && lastNameOf(member.name) === 'inject' && hasModifier(member, ts.ModifierFlags.Static)
  );
}

function expressionOf(member: ts.ClassElement): ts.Expression | undefined {
  if (ts.isPropertyDeclaration(member)) return member.initializer;
  return descendants(member, ts.isReturnStatement)[0]?.expression;
}

function read(project: Project, entries: readonly ts.Expression[]): DeclaredList {
  const holes = new Map<number, Hole>();
  for (const [position, entry] of entries.entries()) {
    const mark = project.checker.getTypeAtLocation(entry).getProperty('argument');
    const name = mark && project.checker.getTypeOfSymbol(mark);
    if (name?.isStringLiteral()) holes.set(position, { kind: 'argument', name: name.value, isOptional: false });
  }
  return { holes, neededClasses: entries.flatMap((entry) => classesIn(project, entry)) };
}

function classesIn(project: Project, entry: ts.Expression): ts.Symbol[] {
  const symbol = classAt(project, entry);
  return symbol ? [symbol] : entriesOf(entry).flatMap((inner) => classesIn(project, inner));
}

function entriesOf(expression: ts.Expression | undefined): readonly ts.Expression[] {
  const node = expression && bare(expression);
  if (node === undefined) return [];
  if (ts.isArrayLiteralExpression(node)) return node.elements;
  if (ts.isCallExpression(node)) return RESOLVING.has(lastNameOf(node.expression) ?? '') ? node.arguments : [];
  if (!ts.isObjectLiteralExpression(node)) return [];
  return node.properties.flatMap((property) => {
    if (ts.isPropertyAssignment(property)) return [property.initializer];
    return ts.isShorthandPropertyAssignment(property) ? [property.name] : [];
  });
}
