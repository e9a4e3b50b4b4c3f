import type { Key } from '@mortise/core';
import type { GraphNode } from '@mortise/core/extend';
import type { Sources } from './sources.ts';

interface Reference<T> {
  deref(): T | undefined;
}

/** The streams, arrays and entry lists planned for one group. It holds keys weakly: they may be a plug-in's. */
export class PlannedViews {
  /** The first plan of each `all(key)` and the like. Consumers share it where they can, and so share its decorators. */
  readonly first = new WeakMap<object, { readonly sources: Sources; readonly node: GraphNode }>();
  private readonly keyByNode = new WeakMap<GraphNode, Key<unknown>>();
  private readonly known = new WeakSet<object>();
  private references: Reference<Key<unknown>>[] = [];

  add(node: GraphNode, key: Key<unknown>): void {
    this.keyByNode.set(node, key);
    if (this.known.has(key)) return;
    this.known.add(key);
    // Older versions of workerd have no WeakRef.
    this.references.push(typeof WeakRef === 'function' ? new WeakRef(key) : { deref: () => key });
  }

  /** The key whose collection `node` shows, if it is a view of this group. */
  keyOf(node: GraphNode): Key<unknown> | undefined {
    return this.keyByNode.get(node);
  }

  /** The keys that have a view. */
  keys(): Key<unknown>[] {
    this.references = this.references.filter((reference) => reference.deref() !== undefined);
    return this.references.map((reference) => reference.deref()!);
  }
}
