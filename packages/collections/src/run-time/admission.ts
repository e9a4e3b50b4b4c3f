import { VerificationError, type Finding, type Key } from '@mortise/core';
import { MortiseError, nameOf, type GraphNode, type Host } from '@mortise/core/extend';
import type { Group } from '../group.ts';

/** An array builds all its elements, so none of them may need that array. The graph has no edge for one added later. */
export function checkNoCycle(element: GraphNode, key: Key<unknown>, groups: readonly Group[]): void {
  const paths = new Map([[element, [element.name]]]);
  for (const [node, path] of paths) {
    const group = node.kind === 'array' ? groups.find(({ views }) => views.keyOf(node)) : undefined;
    const shown = group?.views.keyOf(node);
    if (shown === key) {
      throw new MortiseError('cycle', `${element.undecorated.label} needs ${node.label}, which would include it.`, {
        path: [...path, element.name],
        fix: `Depend on all(${nameOf(key)}), and iterate it after construction.`,
      });
    }
    const added = shown === undefined ? [] : group!.extended.placesFor(shown).map((place) => place.node);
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
