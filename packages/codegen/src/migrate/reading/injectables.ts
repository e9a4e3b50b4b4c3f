import { ts } from 'ts-morph';
import { declarationOfClass, lineageOf, nameOfSymbol } from '../../project/classes.ts';
import type { Project } from '../../project/project.ts';
import { hasModifier } from '../../project/syntax.ts';
import type { Injectable, Request } from '../model.ts';
import type { OldLibrary } from '../old-library.ts';
import { decoratableIn, derivedDecoratorOn, oldDecoratorsOn } from './decorators.ts';
import { InjectionPoints } from './injection-points.ts';
import type { Keys } from './keys.ts';
import { isTrue, lifestyleIn, optionsIn } from './reader.ts';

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
    const parameters = this.parametersOf(symbol);
    const properties = this.propertiesOf(symbol, members);
    const [init, ...moreInits] = this.methodsWith('postConstruct', members);
    const [destroy, ...moreDestroys] = this.methodsWith('preDestroy', members);
    const decorators = oldDecoratorsOn(this.library, declaration);
    const scope =
      this.library.name === 'inversify' ? decorators.find(({ name }) => name === 'injectable')?.args[0] : undefined;
    const lifestyle = scope && lifestyleIn(this.project, scope);

    const name = nameOfSymbol(symbol);
    const derived = lineage
      .flatMap(decoratableIn)
      .flatMap((each) => derivedDecoratorOn(this.project, this.library, each) ?? []);
    const faulty = [...parameters, ...properties.values()].find(({ obstacle }) => obstacle !== undefined);
    const constructorOwner = parameters[0] && ts.findAncestor(parameters[0].node, ts.isClassLike);
    const needsNoArguments = parameters.every(({ node }) => this.isUndecoratedAndOptional(node));
    const isUndecorated = lineage
      .flatMap(decoratableIn)
      .every((each) => oldDecoratorsOn(this.library, each).length === 0);
    const isPartial = decorators.some(({ name, args }) => name.startsWith('injectFrom') && !allTrue(args[0]));
    const hiddenMember = [...properties.keys(), init, destroy].find(
      (member) => member && !ts.isIdentifier(member.name),
    );
    // The old container knows nothing of such a class's parameters, and passes none.
    const takesDefaults = isUndecorated && needsNoArguments;
    const obstacles: [unknown, string][] = [
      [
        lineage.some((each) => this.library.isUsedByPackageOf(each)),
        `${name} has decorators in a package, which cannot be read`,
      ],
      [derived[0], `${name} has ${derived[0]?.getText().split('(')[0]}, which is built on ${this.library.name}`],
      [this.decoratedByCall.has(symbol), `${name} gets its decorators from a call of decorate`],
      [decorators.some((each) => each.name === 'autoInjectable'), `${name} has @autoInjectable`],
      [
        !takesDefaults && faulty,
        `${(faulty?.node as ts.NamedDeclaration)?.name?.getText()} of ${name} ${faulty?.obstacle}`,
      ],
      [
        !takesDefaults && constructorOwner && !inherited.includes(constructorOwner),
        `${name} inherits a constructor without @injectFromBase`,
      ],
      [isPartial, `${name} inherits only a part of what its base class injects`],
      [scope && lifestyle === undefined, `the scope of ${name} is known only at run time`],
      [moreInits.length + moreDestroys.length > 0, `${name} has several methods with @postConstruct or @preDestroy`],
      [hiddenMember, `${hiddenMember?.name.getText()} of ${name} has no plain name`],
    ];
    const [, obstacle] = obstacles.find(([applies]) => applies) ?? [];
    return {
      symbol,
      declaration,
      lineage,
      parameters: takesDefaults ? [] : parameters,
      properties,
      init,
      destroy,
      lifestyle,
      obstacle,
    };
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

  private parametersOf(symbol: ts.Symbol): Request[] {
    const { checker } = this.project;
    const [signature] = checker.getTypeOfSymbol(symbol).getConstructSignatures();
    return (signature?.parameters ?? []).map((parameter) =>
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

  private isUndecoratedAndOptional(node: ts.Node): boolean {
    const parameter = node as ts.ParameterDeclaration;
    return parameter.dotDotDotToken !== undefined || this.project.checker.isOptionalParameter(parameter);
  }
}

function allTrue(options: ts.Expression | undefined): boolean {
  const values = optionsIn(options)?.values();
  return values !== undefined && [...values].every(isTrue);
}
