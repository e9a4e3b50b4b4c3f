import { token, type Injectable, type Key, type Provider } from '@mortise/core';
import { createRegistration, describeSource, invalid, isClass, isKey, listNames, nameOf } from '@mortise/core/extend';
import type { GraphNode, Host, Registration } from '@mortise/core/extend';

/** What a test names as its unit. */
export type Subject<T> = Key<T> | Provider<T>;

/** How to build the unit. */
export interface Unit {
  readonly registration: Registration<never>;
  readonly service: Injectable;
}

/** The kinds of provider that only pass on an instance, whose dependencies no stub can replace. */
const MADE_ELSEWHERE = ['value', 'scope-value', 'bridged', 'nest'];

export function nameOfSubject(verb: string, subject: Subject<unknown>): string {
  return isKey(subject) ? nameOf(subject) : describeSource(verb, subject).label;
}

/** What the container would build for a key, beneath its decorators. A class that it lacks is built from its own list. */
export function unitFor(call: string, host: Host, subject: Subject<unknown>): Unit {
  const unit = isKey(subject) ? registeredUnit(call, host, subject) : providedUnit(call, subject);
  const { kind } = unit.registration.provider!;
  if (MADE_ELSEWHERE.includes(kind) || kind === 'alias') {
    throw invalid(
      `${call}: its provider, of the kind "${kind}", builds nothing that could be given stubs.`,
      'Name the provider that builds it, such as useClass(Type).',
    );
  }
  return unit;
}

function providedUnit(call: string, source: unknown): Unit {
  const { implementation, label } = describeSource(call, source);
  const service = implementation ?? token(label);
  return { registration: createRegistration(call, service, source), service };
}

function registeredUnit(call: string, host: Host, key: Key<unknown>): Unit {
  const [first, ...others] = candidatesFor(host, key).map(builderOf);
  if (first === undefined) {
    if (isClass(key)) return providedUnit(call, key);
    throw invalid(`${call}: nothing is registered for it.`, 'Pass a container that has it, or name a provider.');
  }
  // Resolving a fault throws the container's own account of it.
  if (first.kind === 'fault') host.plan(() => [first]);
  const rivals = others.filter((other) => !isSameComponent(first, other));
  if (rivals.length > 0) {
    const names = [first, ...rivals].map(({ name, label }) => `${name} (${label})`);
    throw invalid(`${call}: it could mean ${listNames(names)}.`, 'Name the key of one, or its provider.');
  }
  return { registration: { ...first.registration!, provider: first.provider }, service: first.service! };
}

/**
 * The key's visible registration; else what only a module or some consumers see; else the services that a class
 * implements. What an extension would supply on request comes last, because the application does not use it.
 */
function candidatesFor(host: Host, key: Key<unknown>): readonly GraphNode[] {
  const nodes = host.inspect().graph.nodes.filter(({ provider }) => provider !== undefined);
  const serving = nodes.filter(({ service, wraps }) => service === key && wraps === undefined);
  const inUse = serving.length > 0 ? serving : nodes.filter(({ provider }) => provider!.implementation === key);
  let direct: GraphNode | undefined;
  // It asks for no node, because a fault among the real dependencies is no concern of the unit's.
  host.plan((planner) => {
    if (planner.has(key) || inUse.length === 0) direct = planner.find(key);
    return [];
  });
  return direct === undefined ? inUse : [direct.undecorated];
}

function builderOf(node: GraphNode): GraphNode {
  const isAlias = node.kind !== 'fault' && (node.provider === undefined || node.provider.kind === 'alias');
  return isAlias ? builderOf(node.dependencies[0]!.undecorated) : node;
}

function isSameComponent(one: GraphNode, other: GraphNode): boolean {
  return one.registration === other.registration || one.provider?.identity === other.provider?.identity;
}
