import type { Injectable, Key } from '@mortise/core';
import { ElementList, type Element, type Service } from './elements.ts';
import type { PlannedSequence } from './reading/sequence.ts';
import type { LoadedModule } from './run-time/loaded-module.ts';
import type { PartitionLoader } from './run-time/partition-loader.ts';

export interface Selector {
  readonly service: Service;
  readonly inject: readonly Injectable[];
  readonly select: (...args: unknown[]) => unknown;
}

/** The collections of one family, or the collection of one plain key, in one container. */
export class Group {
  readonly elements = new ElementList();
  /** What `registerCollection` was called for. */
  readonly listed = new Set<Service>();
  readonly partitions = new Map<Selector, PartitionLoader>();
  /** Added with `extend`. Replaced and never changed, so a pass under way keeps its own list. */
  modules: readonly LoadedModule[] = [];
  /** The keys that have a stream, for which a new module is checked. */
  readonly streamed = new Set<Key<unknown>>();
  readonly sequences = new Map<Element, WeakMap<object, PlannedSequence>>();
}
