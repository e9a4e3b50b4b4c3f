import { ts } from 'ts-morph';
import { contains, descendants } from '../../project/syntax.ts';
import { needsOf, type Binding, type Key, type Lifestyle, type Resolve } from '../model.ts';
import { firstThatApplies, type Reason } from '../reasons.ts';
import { isAskedFor, isChosenAtRunTime, isCollected, isPlain, type Facts } from './facts.ts';
import { callbackOf, runnerOf, wouldBeDeferred } from './timing.ts';

/** Why a binding cannot be written as a registration, whatever becomes of the others. */
export function obstacleOfBinding(facts: Facts, binding: Binding): string | undefined {
  const { source, key } = binding;
  if (binding.obstacle !== undefined) return binding.obstacle;
  if (source.kind === 'class' && source.injectable.obstacle !== undefined) return source.injectable.obstacle;
  if (binding.isUnasked && facts.bindingOfAnyClass) {
    return `the computed key at ${facts.reader.project.describePlace(facts.bindingOfAnyClass.node)} may bind it, with any lifestyle`;
  }
  if (facts.lifestylesOf(binding).includes('perContainer')) {
    return 'it has an instance in each child container. Make it scoped, and open scopes instead';
  }
  const lateImport = binding.site ? undefined : facts.placement.programs.lateImportOf(binding.node.getSourceFile());
  if (lateImport !== undefined) {
    return `the import() at ${facts.reader.project.describePlace(lateImport)} may load it after the first resolve`;
  }
  if (wouldBeDeferred(binding) && !facts.resolvedKeys.has(key!)) {
    return 'it is built as it is bound, and nothing is seen to resolve it. Build it after the last binding instead';
  }
  const needs = needsOf(binding);
  const faulty = needs.find(({ obstacle }) => obstacle !== undefined);
  if (faulty !== undefined) return `${faulty.node.getText().split(/\s*[\r\n]/)[0]} ${faulty.obstacle}`;
  if (source.kind !== 'class' && isPlain(key!) && needs.some((need) => need.key === key))
    return 'it resolves its own key';
  if (binding.resolves?.some(({ origin }) => origin === 'child')) return 'it resolves from a child container';
  if (source.kind === 'alias') return obstacleOfAlias(facts, binding, source.target.key!);
  if (source.kind === 'value') return obstacleOfValue(facts, binding, source.expression);
  return source.kind === 'factory' && source.parameters === undefined
    ? obstacleOfFactory(facts, binding, source.expression)
    : undefined;
}

function obstacleOfAlias(facts: Facts, binding: Binding, target: Key): string | undefined {
  const isAlways = (lifestyle: Lifestyle, each: Binding): boolean =>
    facts.lifestylesOf(each).every((own) => own === lifestyle);
  const mayKeep = facts.reader.library.isInversifyBefore('6.2') && !isAlways('transient', binding);
  const changesNothing = target.bindings.every((each) => isAlways('singleton', each));
  return mayKeep && !changesNothing
    ? `toService may keep its first ${target.label} in this version, and an alias never does`
    : undefined;
}

function obstacleOfValue({ reader }: Facts, { resolves = [] }: Binding, expression: ts.Expression): string | undefined {
  const { checker } = reader.project;
  const type = checker.getTypeAtLocation(expression);
  if (reader.library.awaitsPromises && checker.getAwaitedType(type) !== type) {
    return 'its value is a promise, which inversify awaits. Use useAsyncFactory';
  }
  const awaits = descendants(expression, ts.isAwaitExpression).some((each) => runnerOf(each) === runnerOf(expression));
  return awaits && resolves.length > 0 ? 'its value awaits and resolves. Use useAsyncFactory' : undefined;
}

/** A factory of Mortise is given its dependencies, and no container. */
function obstacleOfFactory({ reader }: Facts, binding: Binding, expression: ts.Expression): string | undefined {
  const callback = callbackOf(binding);
  if (callback === undefined) {
    const [signature] = reader.project.checker.getTypeAtLocation(expression).getCallSignatures();
    return signature?.parameters.length === 0 ? undefined : 'its factory takes the container, and is written elsewhere';
  }
  const resolves = (binding.resolves ?? []).filter(({ isTest }) => !isTest);
  const isExplained = (use: ts.Node): boolean => resolves.some(({ receiver }) => contains(receiver, use));
  const isDirect = reader.origins.usesOfParameters(callback).every(isExplained);
  return isDirect ? undefined : 'its factory does more with the container than resolve from it';
}

/** Why the ways in which a key is bound and asked for do not fit Mortise. */
export function obstacleOfKey({ reader, hasUnknownBindings, isOpen, files }: Facts, key: Key): string | undefined {
  const { bindings, requests, label } = key;
  const names = new Set(bindings.map(({ name }) => name));
  const isTest = (request: object): boolean => (request as Partial<Resolve>).isTest ?? false;
  const buildsAnew = (request: object): boolean => (request as Partial<Resolve>).unbound === 'transient';
  const faulty = requests.find(({ obstacle, node }) => obstacle !== undefined && ts.isCallExpression(node));
  const unmet = requests.find(
    ({ isOptional, isMany, computedName, name }) =>
      !isMany && !computedName && !names.has(name) && (!isOptional || names.has(undefined)),
  );
  const hasNamedBindings = bindings.some(({ name }) => name !== undefined);
  const hasSeveral = bindings.filter(({ name }) => name === undefined).length > 1;
  // Such a key is meant as a collection or for its names, by a package or by nobody.
  const inApplication = bindings.filter(
    ({ node, site, replaces }) => site && !replaces && !files.isTest(node.getSourceFile()),
  );
  const mayBeCollection =
    inApplication.length > 1 && !hasNamedBindings && (isOpen || reader.library.name === 'inversify');
  const isUnexplained = requests.length === 0 && (mayBeCollection || (isOpen && hasNamedBindings));

  const obstacles: Reason[] = [
    [isUnexplained, `${label} has several bindings or names, and nothing is seen to ask for it`],
    [faulty, `the call at ${faulty && reader.project.describePlace(faulty.node)} ${faulty?.obstacle}`],
    [
      bindings.length === 0 && (hasUnknownBindings || requests.some(({ isOptional }) => !isOptional)),
      `no binding of ${label} was found`,
    ],
    [unmet, `no binding of ${label} ${unmet?.name === undefined ? 'is without a name' : `is named ${unmet.name}`}`],
    [isCollected(key) && hasNamedBindings, `${label} has named bindings, and is also asked for as a whole`],
    [
      isChosenAtRunTime(key) && names.has(undefined),
      `${label} is asked for by any name, and has a binding without one`,
    ],
    [
      isCollected(key) && hasSeveral && isAskedFor(key, undefined),
      `${label} has several bindings, and is also asked for as one`,
    ],
    [
      !isPlain(key) && bindings.some(({ replaces }) => replaces),
      `${label} has several bindings or names, which rebind replaces`,
    ],
    [
      !isPlain(key) && requests.some(isTest),
      `${label} has several bindings or names, and something tests whether it is bound`,
    ],
    [
      requests.some(buildsAnew) && (bindings.some(({ site }) => site) || !requests.every(buildsAnew)),
      `resolve builds ${label} anew, and it is also bound or injected`,
    ],
    [
      !isCollected(key) && bindings.filter(({ site }) => !site).length > 1,
      `several classes register themselves as ${label}, and the last to be loaded wins`,
    ],
    [
      key.classSymbol === undefined && key.literal === undefined && key.homes.size === 0,
      `${label} is a symbol without a constant`,
    ],
  ];
  return firstThatApplies(obstacles);
}
