import { ts } from 'ts-morph';
import type { Project } from '../../project/project.ts';
import { specifiersOf } from '../../project/syntax.ts';
import type { OldLibrary } from '../old-library.ts';

/** A decorator of the old library. */
export interface OldDecorator {
  readonly node: ts.Decorator;
  readonly name: string;
  readonly args: readonly ts.Expression[];
}

export function decoratorsOn(node: ts.Node): readonly ts.Decorator[] {
  return ts.canHaveDecorators(node) ? (ts.getDecorators(node) ?? []) : [];
}

export function oldDecoratorsOn(library: OldLibrary, target: ts.Node): OldDecorator[] {
  return decoratorsOn(target).flatMap((node) => {
    const name = library.nameOf(calleeOf(node));
    const args = ts.isCallExpression(node.expression) ? node.expression.arguments : [];
    return name === undefined ? [] : [{ node, name, args }];
  });
}

/** A class, its members, and the parameters of those. */
export function decoratableIn(declaration: ts.ClassLikeDeclaration): ts.Node[] {
  const parameters = declaration.members.flatMap((member) => (ts.isFunctionLike(member) ? member.parameters : []));
  return [declaration, ...declaration.members, ...parameters];
}

/** A decorator that is built on the old library: the project's own, or one of a package such as inversify-express-utils. */
export function derivedDecoratorOn(project: Project, library: OldLibrary, target: ts.Node): ts.Decorator | undefined {
  return decoratorsOn(target).find((decorator) => {
    const callee = calleeOf(decorator);
    if (library.nameOf(callee) !== undefined) return false;
    const declaration = project.symbolAt(callee)?.valueDeclaration;
    const file = declaration?.getSourceFile();
    if (file === undefined) return false;
    const inPackage = file.fileName.split('/node_modules/').slice(1).at(-1) ?? '';
    if (inPackage.includes(library.name)) return true;
    return (
      specifiersOf(file).some(({ text }) => text.includes(library.name)) &&
      mentionsLibrary(project, library, declaration!)
    );
  });
}

/** A decorator may share its file with classes that use the library, and have nothing to do with it. */
function mentionsLibrary(project: Project, library: OldLibrary, declaration: ts.Node): boolean {
  const isFromLibrary = (node: ts.Node): boolean => {
    const path = ts.isIdentifier(node)
      ? project.symbolAt(node)?.declarations?.[0]?.getSourceFile().fileName
      : undefined;
    const isInstalled = path?.split('/node_modules/').slice(1).at(-1)?.includes(library.name) ?? false;
    return isInstalled || (ts.forEachChild(node, isFromLibrary) ?? false);
  };
  return isFromLibrary(ts.findAncestor(declaration, ts.isVariableDeclaration) ?? declaration);
}

function calleeOf({ expression }: ts.Decorator): ts.Expression {
  return ts.isCallExpression(expression) ? expression.expression : expression;
}
