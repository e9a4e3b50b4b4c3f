import type { Injectable } from '@mortise/core';
import type { Origin } from '@mortise/core/extend';
import { ElementList, rootOf, type Element, type Service } from './elements.ts';
import { alwaysApplies, checkNameIsFree } from './names.ts';
import { PlannedViews } from './reading/planned-views.ts';
import type { PlannedSequence } from './reading/sequence.ts';
import { ExtendedModules } from './run-time/extended-modules.ts';
import type { LoadedModule } from './run-time/loaded-module.ts';
import type { PartitionLoader } from './run-time/partition-loader.ts';

export interface Selector {
  readonly service: Service;
  readonly inject: readonly Injectable[];
  readonly select: (...args: unknown[]) => unknown;
  readonly origin: Origin | undefined;
}

/** The collections of one family, or the collection of one plain key, in one container. */
export class Group {
  readonly elements = new ElementList();
  /** What `registerCollection` was called for. */
  readonly listed = new Set<Service>();
  readonly partitions = new Map<Selector, PartitionLoader>();
  readonly extended = new ExtendedModules();
  /** The modules that are being checked. Views count them already, so that the core sees who would hold them. */
  readonly loading = new Set<LoadedModule>();
  readonly views = new PlannedViews();
  readonly sequences = new Map<Element, WeakMap<object, PlannedSequence>>();

  add(element: Element): void {
    if (element.name !== undefined && alwaysApplies(element)) {
      checkNameIsFree(element, this.elements.named(element.name).filter(alwaysApplies));
    }
    this.elements.add(element);
  }

  /** The modules added at run time that use `name`, except those of one loader, whose partitions never meet. */
  modulesNaming(name: string, except?: PartitionLoader): LoadedModule[] {
    const sources = [this.extended, ...this.partitions.values()];
    return sources.flatMap((source) => (source === except ? [] : source.byName.of(name)));
  }

  /** Forgets what was added under `service`; for a family, under any of its members too. */
  clear(service: Service): void {
    const covers = (other: Service): boolean => other === service || rootOf(other) === service;
    this.elements.clear(service);
    for (const listed of this.listed) if (covers(listed)) this.listed.delete(listed);
    for (const selector of this.partitions.keys()) if (covers(selector.service)) this.partitions.delete(selector);
  }
}
