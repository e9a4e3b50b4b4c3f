import { ts } from 'ts-morph';
import { bare } from '../../project/syntax.ts';
import type { Binding, Injectable, Key, Lifestyle, Source } from '../model.ts';
import { firstThatApplies, type Reason } from '../reasons.ts';
import { oldDecoratorsOn } from './decorators.ts';
import { isMethodCall, lifestyleIn, optionsIn, type MethodCall, type Reader } from './reader.ts';
import { classSource, isStatement, requestAt } from './sources.ts';

export const REGISTERING = new Set(['register', 'registerSingleton', 'registerInstance', 'registerType']);

const CACHING = new Map<string, Lifestyle>([
  ['instanceCachingFactory', 'singleton'],
  ['instancePerContainerCachingFactory', 'perContainer'],
]);

/** A source, and the lifestyle that comes with it. */
interface Provided {
  readonly source: Source;
  readonly lifestyle?: Lifestyle | undefined;
}

const UNKNOWN: Provided = { source: { kind: 'unknown' } };

/** Reads a call of `register` or its kin, and those that are chained to it. */
export function readRegisterChain(reader: Reader, first: MethodCall): void {
  const chain = [first];
  for (const { parent } of chain) {
    const next = parent.parent;
    if (isMethodCall(next) && next.expression === parent && REGISTERING.has(next.expression.name.text))
      chain.push(next);
  }
  const node = chain.at(-1)!;
  const receiver = first.expression.expression;
  const isInChild = reader.origins.of(receiver) !== 'root';
  const obstacles: Reason[] = [
    [isInChild, 'it is registered in a child container. Use a scope, or childOf from @mortise/modules'],
    [!isStatement(node), 'the result of the call is used'],
  ];
  const obstacle = firstThatApplies(obstacles);
  const bindings = chain.map((call) => {
    const binding = readCall(reader, call);
    return { ...binding, isContextual: isInChild, obstacle: obstacle ?? binding.obstacle };
  });
  reader.application.addSite({ node, receiver, bindings });
}

/** Reads what a class's decorators register as it is loaded. */
export function readSelfRegistrations(reader: Reader, injectable: Injectable): void {
  const { project, library, keys, application } = reader;
  const source: Source = { kind: 'class', injectable };
  const ownKey = keys.ofClass(injectable.symbol);
  for (const { node, name, args } of oldDecoratorsOn(library, injectable.declaration)) {
    const [first, second] = args;
    const add = (key: Key | undefined, lifestyle: Lifestyle | undefined): void =>
      application.addBinding(bindingOf(injectable.declaration, key, { source, lifestyle }, lifestyle));
    if (name === 'singleton') add(ownKey, 'singleton');
    if (name === 'scoped') add(second ? keys.at(second) : ownKey, lifestyleIn(project, first!));
    if (name === 'injectable') {
      for (const token of elementsOf(optionsIn(first)?.get('token'))) add(keys.at(token), 'transient');
    }
    if (name === 'registry') {
      application.addSite({ node, bindings: elementsOf(first).map((entry) => readRegistryEntry(reader, entry)) });
    }
  }
}

function elementsOf(expression: ts.Expression | undefined): readonly ts.Expression[] {
  if (expression === undefined) return [];
  return ts.isArrayLiteralExpression(expression) ? expression.elements : [expression];
}

function readRegistryEntry(reader: Reader, entry: ts.Expression): Binding {
  const fields = optionsIn(entry);
  const key = reader.keys.at(fields?.get('token'));
  return bindingOf(entry, key, providedBy(reader, entry), lifecycleIn(reader, fields?.get('options')));
}

function readCall(reader: Reader, call: MethodCall): Binding {
  const [first, second, third] = call.arguments;
  const key = reader.keys.at(first);
  const typeArgument = call.typeArguments?.[0];
  const binding = (provided: Provided, lifecycle: Lifestyle | undefined): Binding => {
    return { ...bindingOf(call, key, provided, lifecycle), typeArgument };
  };
  switch (call.expression.name.text) {
    case 'registerInstance':
      return binding({ source: { kind: 'value', expression: second! }, lifestyle: 'singleton' }, 'transient');
    case 'registerSingleton':
      return binding(classOrAlias(reader, second ?? first!), 'singleton');
    case 'registerType':
      return binding(classOrAlias(reader, second!), 'transient');
    default:
      return binding(providedBy(reader, second!), lifecycleIn(reader, third));
  }
}

/** `lifecycle` is undefined if it is known only at run time. */
function bindingOf(node: ts.Node, key: Key | undefined, provided: Provided, lifecycle: Lifestyle | undefined): Binding {
  const obstacles: Reason[] = [
    [key === undefined, 'its key is known only at run time'],
    [provided.source.kind === 'unknown', 'its provider has no counterpart, or is known only at run time'],
    [lifecycle === undefined, 'its lifecycle is known only at run time'],
  ];
  const obstacle = firstThatApplies(obstacles);
  return { node, key, source: provided.source, lifestyle: provided.lifestyle ?? lifecycle, obstacle };
}

function lifecycleIn({ project }: Reader, options: ts.Expression | undefined): Lifestyle | undefined {
  const fields = optionsIn(options);
  const lifecycle = fields?.get('lifecycle');
  if (fields === undefined) return undefined;
  return lifecycle ? lifestyleIn(project, lifecycle) : 'transient';
}

function classOrAlias(reader: Reader, expression: ts.Expression): Provided {
  const symbol = reader.keys.fixedClassAt(expression);
  if (symbol !== undefined) return { source: classSource(reader, symbol) };
  const target = requestAt(reader, expression);
  return target.key ? { source: { kind: 'alias', target } } : UNKNOWN;
}

function providedBy(reader: Reader, provider: ts.Expression): Provided {
  const fields = optionsIn(provider);
  const [type, value, token, factory] = ['useClass', 'useValue', 'useToken', 'useFactory'].map((name) =>
    fields?.get(name),
  );
  if (value) return { source: { kind: 'value', expression: value }, lifestyle: 'singleton' };
  if (token) return { source: { kind: 'alias', target: requestAt(reader, token) } };
  if (factory === undefined) return { source: classSource(reader, reader.keys.fixedClassAt(type ?? provider)) };

  reader.origins.noteCallbacksIn(factory);
  const call = bare(factory);
  if (!ts.isCallExpression(call)) return { source: { kind: 'factory', expression: factory } };
  const lifestyle = CACHING.get(reader.library.nameOf(call.expression) ?? '');
  return lifestyle ? { source: { kind: 'factory', expression: call.arguments[0]! }, lifestyle } : UNKNOWN;
}
