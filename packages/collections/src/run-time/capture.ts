import type { Key, Lifestyle } from '@mortise/core';
import { aLevel, mayKeep, MortiseError, sameLifestyle, type GraphNode, type Host } from '@mortise/core/extend';
import type { Group } from '../group.ts';

/** These resolve their deferred nodes in the scope of their holder. Whoever reaches something lazily can name a scope. */
const VIEWS = ['stream', 'entries', 'named', 'array'];

/** Throws if a holder of the collection of `key` would carry something scoped in or below `elements` out of its scope. */
export function checkNotCaptured(elements: readonly GraphNode[], key: Key<unknown>, group: Group, host: Host): void {
  const scoped = scopedBelow(elements);
  const refusedBy = (lifestyle: Lifestyle): GraphNode | undefined =>
    [...scoped.keys()].find((node) => refuses(lifestyle, node.lifestyle!));
  if (scoped.size === 0 || group.views.heldAs.get(key)?.some(refusedBy) === false) return;

  const holders = holdersOf(key, group, host);
  group.views.heldAs.set(key, [...new Set(holders.map(({ lifestyle }) => lifestyle!))]);
  for (const holder of holders) {
    const refused = refusedBy(holder.lifestyle!);
    if (refused !== undefined) throw captured(holder, scoped.get(refused)!, refused);
  }
}

/** The nodes that need a scope, each with the element that it is built for. */
function scopedBelow(elements: readonly GraphNode[]): Map<GraphNode, GraphNode> {
  const reached = new Map(elements.map((element) => [element, element]));
  for (const [node, element] of reached) {
    if (isBuiltOutsideScopes(node)) continue;
    for (const next of [...node.dependencies, ...(VIEWS.includes(node.kind) ? node.deferred : [])]) {
      if (!reached.has(next)) reached.set(next, element);
    }
  }
  return new Map([...reached].filter(([node]) => mayKeep(node.lifestyle, 'scope')));
}

/** Those that tie a view of `key` to their own scope, or to none. */
function holdersOf(key: Key<unknown>, group: Group, host: Host): GraphNode[] {
  const { graph } = host.inspect();
  const above = new Set(graph.nodes.filter((node) => group.views.keyOf(node) === key));
  for (const node of above) {
    if (isBuiltOutsideScopes(node)) continue;
    for (const next of graph.dependentsOf(node)) {
      if (VIEWS.includes(next.kind) || next.dependencies.includes(node)) above.add(next);
    }
  }
  return [...above].filter(({ lifestyle }) =>
    isLevel(lifestyle) ? lifestyle!.mayHold : !host.hasAmbientScopes && mayKeep(lifestyle, 'container', 'custom'),
  );
}

function refuses(holder: Lifestyle, held: Lifestyle): boolean {
  if (sameLifestyle(holder, held)) return false;
  return held.keep === 'scope' ? !holder.mayHold?.(held) : held.branches.some((branch) => refuses(holder, branch));
}

function isBuiltOutsideScopes({ lifestyle }: GraphNode): boolean {
  return lifestyle?.keep === 'container' || lifestyle?.keep === 'custom';
}

function isLevel(lifestyle: Lifestyle | undefined): boolean {
  return aLevel[1](lifestyle);
}

function captured({ name, lifestyle }: GraphNode, element: GraphNode, refused: GraphNode): MortiseError {
  const holds = `${name} (${lifestyle!.name}) holds the collection`;
  const { label } = element.undecorated;
  const [summary, otherFix] = isLevel(lifestyle)
    ? [
        `${holds}, so ${label} would carry ${refused.name} (${refused.lifestyle!.name}) from one scope into all others.`,
        '',
      ]
    : [`${holds}, but has no scope to give ${label}.`, ', or install ambientScopes(...) from @mortise/lifestyles'];
  return new MortiseError('lifestyle-mismatch', summary, {
    path: [name, element.name],
    fix: `Make ${name} scoped${otherFix}.`,
  });
}
