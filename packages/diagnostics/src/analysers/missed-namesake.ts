import type { Injectable } from '@mortise/core';
import { isKey, memberOf, nameOf, withParts, type Graph, type Observation } from '@mortise/core/extend';

/** On a dependency that reads a collection: the key of that. */
const COLLECTS = Symbol.for('mortise.collects');

/** A key that has no node, not even a fault, was allowed to be absent or empty. */
export function* missedNamesake({ nodes, registrations }: Graph): Iterable<Observation> {
  const served = new Set<object>(registrations.map(({ service }) => service));
  for (const { service, registration } of nodes) {
    if (service) served.add(service);
    if (registration) served.add(registration.service);
  }
  let names: Set<string> | undefined;
  const hasNamesake = (key: object | undefined): boolean => {
    if (key === undefined || served.has(key)) return false;
    names ??= new Set(Array.from(served, nameOf));
    return names.has(nameOf(key));
  };

  for (const node of nodes) {
    if (node.provider === undefined || node.kind === 'shared') continue;
    const helpers = node.provider.dependencies.filter((dependency) => !isKey(dependency));
    for (const key of new Set(withParts(helpers).map(keyOf))) {
      if (!isKey(key) || served.has(key) || ![key, memberOf(key)?.family].some(hasNamesake)) continue;
      yield {
        code: 'missed-namesake',
        severity: 'info',
        node,
        summary: `${node.name} gets nothing for ${nameOf(key)}, although a different key of that name is registered.`,
        fix: 'Keys match by identity. Import the same declaration, and look for two installed copies of its package.',
      };
    }
  }
}

function keyOf(dependency: Injectable): Injectable {
  return (dependency as { [COLLECTS]?: Injectable })[COLLECTS] ?? dependency;
}
