import { VerificationError, type Finding, type Key } from '@mortise/core';
import { MortiseError, nameOf, type GraphNode, type Host } from '@mortise/core/extend';
import type { Group } from '../group.ts';
import { checkNotCaptured } from './capture.ts';

// The graph has no edge from a view to an element that is added later, so the core cannot make these checks.

/** Throws if `elements`, once they are in the collection of `key`, would close a cycle or be captured. */
export function checkAdmissible(elements: readonly GraphNode[], key: Key<unknown>, group: Group, host: Host): void {
  for (const element of elements) checkNoCycle(element, key, group);
  checkNotCaptured(elements, key, group, host);
}

/** An array builds all its elements, so none of them may need that array. */
function checkNoCycle(element: GraphNode, key: Key<unknown>, group: Group): void {
  const paths = new Map([[element, [element.name]]]);
  for (const [node, path] of paths) {
    const shown = node.kind === 'array' ? group.views.keyOf(node) : undefined;
    if (shown === key) {
      throw new MortiseError('cycle', `${element.undecorated.label} needs ${node.label}, which would include it.`, {
        path: [...path, element.name],
        fix: `Depend on all(${nameOf(key)}), and iterate it after construction.`,
      });
    }
    const added = shown === undefined ? [] : group.extended.placesFor(shown).map((place) => place.node);
    for (const next of [...node.dependencies, ...added]) {
      if (!paths.has(next)) paths.set(next, next.service === undefined ? path : [...path, next.name]);
    }
  }
}

/** What fails `verify` now. It costs nothing in a healthy container without checks of extensions. */
export function faultsOf({ container }: Host): readonly Finding[] {
  try {
    container.verify();
    return [];
  } catch (error) {
    if (error instanceof VerificationError) return error.findings;
    throw error;
  }
}

/** Holds a module to the checks of extensions too, such as the analysers. */
export function checkNoNewFaults(host: Host, before: readonly Finding[]): void {
  const faults = faultsOf(host);
  if (faults.length <= before.length) return;
  throw new VerificationError(faults.filter(({ message }) => !before.some((old) => old.message === message)));
}
