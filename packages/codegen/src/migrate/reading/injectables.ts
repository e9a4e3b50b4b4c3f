import { ts } from 'ts-morph';
import { declarationOfClass, lineageOf, nameOfSymbol } from '../../project/classes.ts';
import type { Project } from '../../project/project.ts';
import { hasModifier } from '../../project/syntax.ts';
import type { Injectable, Request } from '../model.ts';
import type { OldLibrary } from '../old-library.ts';
import { firstThatApplies } from '../reasons.ts';
import { obstacleInDecorators, obstacleInMembers } from './class-obstacles.ts';
import { decoratableIn, oldDecoratorsOn } from './decorators.ts';
import { InjectionPoints } from './injection-points.ts';
import type { Keys } from './keys.ts';
import { lifestyleIn } from './reader.ts';

type Property = ts.PropertyDeclaration | ts.SetAccessorDeclaration;

/** Reads how the old container builds each class. */
export class Injectables {
  private readonly injectables = new Map<ts.Symbol, Injectable>();
  private readonly points: InjectionPoints;
  /** Classes that get decorators from a call of `decorate`. */
  readonly decoratedByCall = new Set<ts.Symbol>();

  constructor(
    private readonly project: Project,
    private readonly library: OldLibrary,
    keys: Keys,
  ) {
    this.points = new InjectionPoints(project, library, keys);
  }

  of(symbol: ts.Symbol): Injectable {
    const injectable = this.injectables.get(symbol) ?? this.read(symbol);
    this.injectables.set(symbol, injectable);
    return injectable;
  }

  private read(symbol: ts.Symbol): Injectable {
    const declaration = declarationOfClass(symbol)!;
    const lineage = lineageOf(this.project, declaration);
    const inherited = this.inheritedFrom(lineage);
    const members = inherited.flatMap((each) => [...each.members]);
    const parameters = this.parametersOf(symbol, lineage);
    const properties = this.propertiesOf(symbol, members);
    const [init, ...moreInits] = this.methodsWith('postConstruct', members);
    const [destroy, ...moreDestroys] = this.methodsWith('preDestroy', members);
    const decorators = oldDecoratorsOn(this.library, declaration);
    const scope =
      this.library.name === 'inversify' ? decorators.find(({ name }) => name === 'injectable')?.args[0] : undefined;
    const lifestyle = scope && lifestyleIn(this.project, scope);

    const injectable = { symbol, declaration, lineage, parameters, properties, init, destroy, lifestyle };
    const name = nameOfSymbol(symbol);
    const obstacle =
      obstacleInDecorators(this.project, this.library, injectable) ??
      firstThatApplies([
        [this.decoratedByCall.has(symbol), `${name} gets its decorators from a call of decorate`],
        [scope && lifestyle === undefined, `the scope of ${name} is known only at run time`],
        [moreInits.length + moreDestroys.length > 0, `${name} has several methods with @postConstruct or @preDestroy`],
      ]) ??
      obstacleInMembers(injectable, inherited);
    return { ...injectable, obstacle };
  }

  /** From version 7 on, inversify reads a base class only when it is told to. */
  private inheritedFrom(lineage: readonly ts.ClassLikeDeclaration[]): readonly ts.ClassLikeDeclaration[] {
    if (this.library.name !== 'inversify' || this.library.isInversifyBefore('7')) return lineage;
    for (const [index, declaration] of lineage.entries()) {
      const names = oldDecoratorsOn(this.library, declaration).map(({ name }) => name);
      if (names.includes('injectFromHierarchy')) return lineage;
      if (!names.includes('injectFromBase')) return lineage.slice(0, index + 1);
    }
    return lineage;
  }

  private parametersOf(symbol: ts.Symbol, lineage: readonly ts.ClassLikeDeclaration[]): Request[] {
    const { checker } = this.project;
    const [signature] = checker.getTypeOfSymbol(symbol).getConstructSignatures();
    const parameters = signature?.parameters ?? [];
    // The old container knows nothing of the parameters of a class without decorators, and passes none.
    const hasDecorators = lineage.flatMap(decoratableIn).some((each) => oldDecoratorsOn(this.library, each).length > 0);
    if (!hasDecorators && parameters.every(({ valueDeclaration }) => this.isOptional(valueDeclaration!))) return [];
    return parameters.map((parameter) =>
      this.points.read(parameter.valueDeclaration!, checker.getTypeOfSymbol(parameter)),
    );
  }

  /** Of two properties of one name, the subclass's comes first and counts. */
  private propertiesOf(symbol: ts.Symbol, members: readonly ts.ClassElement[]): Map<Property, Request> {
    const { checker } = this.project;
    const instance = checker.getDeclaredTypeOfSymbol(symbol);
    const properties = new Map<Property, Request>();
    const names = new Set<string>();
    for (const member of members) {
      if (!ts.isPropertyDeclaration(member) && !ts.isSetAccessorDeclaration(member)) continue;
      const name = member.name.getText();
      if (names.has(name) || hasModifier(member, ts.ModifierFlags.Static)) continue;
      if (oldDecoratorsOn(this.library, member).length === 0) continue;
      names.add(name);
      const property = instance.getProperty(name);
      properties.set(
        member,
        this.points.read(member, property ? checker.getTypeOfSymbol(property) : checker.getAnyType()),
      );
    }
    return properties;
  }

  private methodsWith(decorator: string, members: readonly ts.ClassElement[]): ts.MethodDeclaration[] {
    const methods = members
      .filter(ts.isMethodDeclaration)
      .filter((method) => oldDecoratorsOn(this.library, method).some(({ name }) => name === decorator));
    // Before version 7, that of a subclass takes the place of its base's.
    if (this.library.isInversifyBefore('7')) return methods.slice(0, 1);
    return [...new Map(methods.map((method) => [method.name.getText(), method])).values()];
  }

  private isOptional(node: ts.Node): boolean {
    const parameter = node as ts.ParameterDeclaration;
    return parameter.dotDotDotToken !== undefined || this.project.checker.isOptionalParameter(parameter);
  }
}
