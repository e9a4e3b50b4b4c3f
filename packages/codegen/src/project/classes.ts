import { ts } from 'ts-morph';
import type { Project } from './project.ts';
import { bare, hasModifier } from './syntax.ts';

export function declarationOfClass(symbol: ts.Symbol | undefined): ts.ClassLikeDeclaration | undefined {
  return symbol?.declarations?.find(ts.isClassLike);
}

/** The symbol under which a class is exported, if it is. */
export function symbolOfClass(project: Project, declaration: ts.ClassLikeDeclaration): ts.Symbol {
  return project.resolved(project.checker.getTypeAtLocation(declaration).symbol);
}

/** The class that an expression stands for. */
export function classAt(project: Project, expression: ts.Expression): ts.Symbol | undefined {
  return classOfConstructor(project, project.checker.getTypeAtLocation(bare(expression)));
}

export function classOfConstructor(project: Project, type: ts.Type): ts.Symbol | undefined {
  const symbol = type.getSymbol();
  const isConstructor = declarationOfClass(symbol) !== undefined && type.getProperty('prototype') !== undefined;
  return isConstructor ? project.resolved(symbol!) : undefined;
}

/** A class, then its base, and so on, as far as they are plain classes. */
export function lineageOf(project: Project, declaration: ts.ClassLikeDeclaration): ts.ClassLikeDeclaration[] {
  const lineage = new Set([declaration]);
  for (const { heritageClauses } of lineage) {
    const base = heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0];
    const baseDeclaration = base && declarationOfClass(classAt(project, base.expression));
    if (baseDeclaration) lineage.add(baseDeclaration);
  }
  return [...lineage];
}

/** Whether anybody may call `new` on it. */
export function isConcrete(project: Project, symbol: ts.Symbol): boolean {
  if (hasModifier(declarationOfClass(symbol)!, ts.ModifierFlags.Abstract)) return false;
  const signatures = project.checker.getTypeOfSymbol(symbol).getConstructSignatures();
  const hidden = ts.ModifierFlags.NonPublicAccessibilityModifier;
  return !signatures.some(({ declaration }) => declaration && hasModifier(declaration, hidden));
}

/** A name for messages and imports. A default export may have none but that of its file. */
export function nameOfSymbol(symbol: ts.Symbol): string {
  const [declaration] = symbol.declarations ?? [];
  const name = declaration && ts.getNameOfDeclaration(declaration);
  if (name && ts.isIdentifier(name)) return name.text;
  if (symbol.name !== 'default' || declaration === undefined) return symbol.name;
  const stem = /([^/]*)\.\w+$/.exec(declaration.getSourceFile().fileName)![1]!;
  return pascalCase(stem);
}

export function pascalCase(text: string): string {
  const words = text.split(/[^\p{L}\p{N}]+/u).map((word) => word.charAt(0).toUpperCase() + word.slice(1));
  return words.join('').replace(/^(?!\p{L})/u, '_');
}
