import type { AnyFamily, Injectable, Key } from '@mortise/core';
import { extendsKey, isFamily, memberOf, type Registration } from '@mortise/core/extend';
import type { PlannedSequence } from './reading/sequence.ts';
import type { LoadedModule } from './run-time/loaded-module.ts';
import type { PartitionLoader } from './run-time/partition-loader.ts';

/** What a collection is registered under: one key, or a whole family. */
export type Service = Key<unknown> | AnyFamily;

/** One thing added to a collection. */
export interface Element {
  readonly registration: Registration;
  /** The keys that it was added under, or the family for a template. */
  readonly serves: readonly Service[];
  /** Its provider yields any number of items. */
  readonly isSequence?: boolean;
}

export interface Selector {
  readonly service: Service;
  readonly inject: readonly Injectable[];
  readonly select: (...args: unknown[]) => unknown;
}

/** The collections of one family, or the collection of one plain key, in one container. */
export class Group {
  readonly elements: Element[] = [];
  /** What `registerCollection` was called for. */
  readonly listed = new Set<Service>();
  readonly partitions = new Map<Selector, PartitionLoader>();
  /** Added with `extend`. Replaced and never changed, so a pass under way keeps its own list. */
  modules: readonly LoadedModule[] = [];
  /** The keys that have a stream, for which a new module is checked. */
  readonly streamed = new Set<Key<unknown>>();
  readonly sequences = new Map<Element, WeakMap<object, PlannedSequence>>();
}

export function rootOf(service: Service): Service {
  return memberOf(service)?.family ?? service;
}

/** Whether what was added under `served` belongs in the collection of `key`. */
export function fits(key: Key<unknown>, served: Service): boolean {
  if (key === served) return true;
  const wanted = memberOf(key);
  if (isFamily(served)) return wanted?.family === served;
  const given = memberOf(served);
  const variance = wanted?.family.variance;
  if (variance === undefined || given?.family !== wanted!.family || given.args.length !== wanted!.args.length) {
    return false;
  }
  return wanted!.args.every((arg, index) =>
    variance === 'in' ? extendsKey(arg, given.args[index]) : extendsKey(given.args[index], arg),
  );
}

export function belongsIn(key: Key<unknown>, { serves }: Element): boolean {
  return serves.some((served) => fits(key, served));
}

export function keysOf(elements: readonly Element[]): Key<unknown>[] {
  return elements.flatMap(({ serves }) => serves).filter((served): served is Key<unknown> => !isFamily(served));
}
