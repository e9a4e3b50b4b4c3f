import type { ComponentOptions, Container, Injectable, Resolved } from '@mortise/core';
import {
  aFunction,
  anArray,
  anObject,
  checkArgument,
  checkDependencies,
  checkOptions,
  componentRules,
  invalid,
  nameOf,
} from '@mortise/core/extend';
import type { Service } from '../elements.ts';
import type { Selector } from '../group.ts';
import { changeGroup, groupIn, hostFor } from '../state.ts';
import { PartitionLoader } from './partition-loader.ts';

/** The options of {@link appendPartitioned}. The component options apply to every class that is loaded. */
export interface PartitionOptions<D extends readonly Injectable[], P> extends ComponentOptions<unknown> {
  /** The dependencies of `select`. */
  readonly inject: D;
  /** Names the partition for this pass, or none. Partitions are compared like the keys of a Map. */
  readonly select: (...args: Resolved<D>) => P | undefined;
  /** Gives a partition's module. */
  readonly load: (partition: P) => object | Promise<object>;
}

/** Controls the partitions of the container that was passed to {@link appendPartitioned}. */
export interface Partitions<P> {
  /**
   * Loads a partition now, so that plain iteration can serve it. `undefined` loads nothing. It locks the container.
   *
   * @param partition - Its name, as `select` would give it.
   */
  preload(partition: P | undefined): Promise<void>;
  /**
   * Takes a partition out and disposes its singletons, after the scopes that use them. The next pass that selects it
   * loads it again.
   *
   * @param partition - Its name, as `select` would give it.
   */
  unload(partition: P): Promise<void>;
}

/**
 * On each pass `select` names a partition, such as a tenant's plug-in; `load` brings its module once.
 *
 * @param container - The container to register in. It must not be locked yet.
 * @param service - The key or the family whose collections get the partitions' elements.
 * @param options - `select` with its dependencies in `inject`, `load`, and the elements' `lifestyle`.
 * @returns A handle that loads and unloads partitions.
 *
 * @example
 * appendPartitioned(container, Listener, { inject: [User], select: (user) => user.plugIn, load: (name) => plugIns[name]() });
 */
export function appendPartitioned<const D extends readonly Injectable[], P>(
  container: Container,
  service: Service,
  options: PartitionOptions<D, P>,
): Partitions<P> {
  const verb = 'appendPartitioned';
  const host = hostFor(verb, container, service);
  checkArgument(verb, 'the options', options, anObject);
  checkOptions(verb, options, {
    ...componentRules,
    inject: anArray,
    select: aFunction,
    load: aFunction,
  });
  const { inject, select, load, ...component } = options;
  checkArgument(verb, 'the option "select"', select, aFunction);
  checkArgument(verb, 'the option "load"', load, aFunction);
  const selector = {
    service,
    inject: checkDependencies(`${verb}'s select`, inject, select.length),
    select,
    origin: host.origin,
  } as Selector;

  changeGroup(verb, host, service, (group, current) => {
    const destination = { verb, host: current, group, service, options: component, origin: selector.origin };
    group.partitions.set(selector, new PartitionLoader(destination, load as (partition: unknown) => object));
  });
  const loader = (): PartitionLoader => {
    const found = groupIn(host, service)!.partitions.get(selector);
    if (found !== undefined) return found;
    throw invalid(`The partitions of ${nameOf(service)} were removed by { replace: true }.`, 'Append them after it.');
  };
  return {
    async preload(partition) {
      if (partition !== undefined) await loader().load(partition);
    },
    unload: async (partition) => loader().unload(partition),
  };
}
