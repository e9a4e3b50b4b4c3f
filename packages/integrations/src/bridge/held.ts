import type { GraphNode } from '@mortise/core/extend';

/**
 * The nodes that an instance of `root` holds, itself included. The walk ends at each node that is reused beyond one
 * resolve, since verification has made sure that whatever such a node holds lasts as long.
 */
export function heldThrough(root: GraphNode): GraphNode[] {
  const held = new Set([root]);
  for (const { lifestyle, dependencies } of held) {
    const keep = lifestyle?.keep ?? 'never';
    if (keep !== 'never' && keep !== 'resolve') continue;
    for (const dependency of dependencies) held.add(dependency);
  }
  return [...held];
}

/** A node that belongs to a scope, and that whoever keeps an instance of `root` keeps too. */
export function scopedPartOf(root: GraphNode): GraphNode | undefined {
  return heldThrough(root).find(({ lifestyle }) => lifestyle?.keep === 'scope');
}
