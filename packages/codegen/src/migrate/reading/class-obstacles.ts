import { ts } from 'ts-morph';
import { nameOfSymbol } from '../../project/classes.ts';
import type { Project } from '../../project/project.ts';
import { needsOfClass, type Injectable } from '../model.ts';
import type { OldLibrary } from '../old-library.ts';
import { firstThatApplies } from '../reasons.ts';
import { decoratableIn, derivedDecoratorOn, oldDecoratorsOn } from './decorators.ts';
import { isTrue, optionsIn } from './reader.ts';

/** Why the decorators of a class do not tell for certain how it is built. */
export function obstacleInDecorators(
  project: Project,
  library: OldLibrary,
  injectable: Injectable,
): string | undefined {
  const { symbol, declaration, lineage } = injectable;
  const name = nameOfSymbol(symbol);
  const own = oldDecoratorsOn(library, declaration);
  const [derived] = lineage.flatMap(decoratableIn).flatMap((each) => derivedDecoratorOn(project, library, each) ?? []);
  const isFromPackage = lineage.some((each) => library.isUsedByPackageOf(each));
  const inheritsPart = own.some((decorator) => decorator.name.startsWith('injectFrom') && !allTrue(decorator.args[0]));
  return firstThatApplies([
    [isFromPackage, `${name} has decorators in a package, which cannot be read`],
    [derived, `${name} has ${derived?.getText().split('(')[0]}, which is built on ${library.name}`],
    [own.some((decorator) => decorator.name === 'autoInjectable'), `${name} has @autoInjectable`],
    [inheritsPart, `${name} inherits only a part of what its base class injects`],
  ]);
}

/** Why a parameter, a property or a method cannot be written in a registration. `inherited` are the classes that count. */
export function obstacleInMembers(injectable: Injectable, inherited: readonly ts.Node[]): string | undefined {
  const { symbol, parameters, properties, init, destroy } = injectable;
  const name = nameOfSymbol(symbol);
  const faulty = needsOfClass(injectable).find(({ obstacle }) => obstacle !== undefined);
  const faultyName = (faulty?.node as ts.NamedDeclaration | undefined)?.name?.getText();
  const constructorOwner = ts.findAncestor(parameters[0]?.node, ts.isClassLike);
  const hidden = [...properties.keys(), init, destroy].find((member) => member && !ts.isIdentifier(member.name));
  return firstThatApplies([
    [faulty, `${faultyName} of ${name} ${faulty?.obstacle}`],
    [
      constructorOwner && !inherited.includes(constructorOwner),
      `${name} inherits a constructor without @injectFromBase`,
    ],
    [hidden, `${hidden?.name.getText()} of ${name} has no plain name`],
  ]);
}

function allTrue(options: ts.Expression | undefined): boolean {
  const values = optionsIn(options)?.values();
  return values !== undefined && [...values].every(isTrue);
}
