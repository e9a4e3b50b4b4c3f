import { transient, type Class, type Dependency, type Findable, type Key } from '@mortise/core';
import type { Context, GraphNode, NodeDefinition } from '@mortise/core/extend';
import { aKey, defineDependency, dependencyOn, MortiseError, nameOf } from '@mortise/core/extend';
import { COLLECTS } from '../elements.ts';
import { groupIn, noCollection } from '../state.ts';
import { anyNameFor, streamOfOne } from './imitations.ts';
import { LazyNamed, placesByName, type Named } from './named.ts';
import { places, placesAsync, resolve, resolveAsync, type Place } from './pass.ts';
import { planSources, sameSources, type Sources } from './sources.ts';
import { LazyStream, type Stream } from './stream.ts';

/** An element of a collection, before it is built. */
export interface Entry<T> {
  /** Its own class, beneath any decorators. Undefined for a factory or a value. */
  readonly implementation?: Class;
  /** Resolves it, decorated. */
  get(): T;
}

type Shape = Omit<NodeDefinition, 'label'>;

function view(
  verb: string,
  imitate: (stub: unknown) => unknown,
  shape: (sources: Sources) => Shape,
): <T>(key: Key<unknown>) => Findable<T> {
  const define = (key: Key<unknown>): Dependency<unknown> => {
    const label = `${verb}(${nameOf(key)})`;
    const dependency: Dependency<unknown> = defineDependency({
      name: label,
      exists: (planner) => groupIn(planner, key) !== undefined,
      imitate: (stubOf) => imitate(stubOf(key)),
      plan(planner) {
        const group = groupIn(planner, key);
        if (group === undefined) return planner.fault(noCollection(key, planner.has(key)), key);
        const sources = planSources(group, key, planner);
        const first = group.views.first.get(dependency);
        if (first !== undefined && sameSources(first.sources, sources)) return first.node;
        const node = planner.node({ label, followsScope: true, reaches: () => addedNodes(sources), ...shape(sources) });
        group.views.add(node, key);
        const wrapped = planner.wrap(node, dependency);
        if (first === undefined && wrapped.kind !== 'fault')
          group.views.first.set(dependency, { sources, node: wrapped });
        return wrapped;
      },
    });
    return Object.assign(dependency, { [COLLECTS]: key });
  };
  return dependencyOn(verb, define, aKey) as <T>(key: Key<unknown>) => Findable<T>;
}

function everyNode({ elements, selectors }: Sources): GraphNode[] {
  return [...elements.flatMap(({ nodes }) => nodes), ...selectors.map(({ node }) => node)];
}

function addedNodes({ key, group, selectors }: Sources): GraphNode[] {
  const modules = [...group.extended.modules, ...selectors.flatMap(({ loader }) => loader.modules), ...group.loading];
  return modules.flatMap((module) => module.plannedFor(key));
}

function isFixed({ elements, selectors }: Sources): boolean {
  return selectors.length === 0 && elements.every(({ sequence }) => sequence === undefined);
}

const streamOf = /* @__PURE__ */ view('all', streamOfOne, (sources) => {
  const deferred = everyNode(sources);
  const fixed = isFixed(sources) ? deferred : undefined;
  return { kind: 'stream', deferred, create: (_, context) => new LazyStream(sources, fixed, context) };
});

const entryListOf = /* @__PURE__ */ view(
  'entriesOf',
  (stub) => [{ get: () => stub }],
  (sources) => ({
    kind: 'entries',
    deferred: everyNode(sources),
    create: (_, context) => ({
      *[Symbol.iterator](): Generator<Entry<unknown>> {
        for (const place of places(sources, context)) {
          yield { implementation: innermost(place.node).implementation, get: () => resolve(place, context) };
        }
      },
    }),
  }),
);

const namedOf = /* @__PURE__ */ view('byName', anyNameFor, (sources) => {
  const registered = placesByName(sources);
  const deferred = [...registered.values(), ...sources.selectors].map(({ node }) => node);
  return { kind: 'named', deferred, create: (_, context) => new LazyNamed(sources, registered, context) };
});

function innermost(node: GraphNode): GraphNode {
  const inner = node.wraps ?? (node.kind === 'alias' ? node.dependencies[0] : undefined);
  return inner === undefined ? node : innermost(inner);
}

const eagerOf = /* @__PURE__ */ view(
  'arrayOf',
  (stub) => [stub],
  (sources) => {
    // The plain elements are ordinary dependencies; only what can vary is resolved through the context.
    const dependencies = sources.elements.flatMap(({ nodes, sequence }) => (sequence ? [] : nodes));
    const direct = new Set(dependencies);
    const fixed = isFixed(sources);
    const isReady = (place: Place): boolean => place.sequence === undefined && place.module === undefined;

    const create = (ready: unknown[], context: Context): unknown[] => {
      if (fixed && sources.group.extended.isEmpty) return ready;
      const readyValues = ready.values();
      return Array.from(places(sources, context), (place) => {
        if (isReady(place)) return readyValues.next().value;
        return fixed && place.node.async ? resolveAdded(place, context) : resolve(place, context);
      });
    };
    const createAsync = async (ready: unknown[], context: Context): Promise<unknown[]> => {
      const made: [Place, unknown][] = [];
      const readyValues = ready.values();
      for await (const place of placesAsync(sources, context)) {
        const box = isReady(place) ? readyValues.next() : await resolveAsync(place, context);
        made.push([place, box?.value]);
      }
      return made.filter(([{ module }]) => !module?.removed).map(([, value]) => value);
    };
    const deferred = everyNode(sources).filter((node) => !direct.has(node));
    return { kind: 'array', lifestyle: transient, dependencies, deferred, create, ...(!fixed && { createAsync }) };
  },
);

/** An array that was planned as synchronous cannot wait, so the usual advice to use `getAsync` would mislead. */
function resolveAdded(place: Place, context: Context): unknown {
  try {
    return resolve(place, context);
  } catch (error) {
    if ((error as MortiseError).code !== 'async-dependency') throw error;
    throw new MortiseError('async-dependency', `${place.node.label} was added at run time and is asynchronous.`, {
      path: (error as MortiseError).path,
      fix: 'Read the collection with all(key) and "for await". For a singleton, call "await container.start()" after extend.',
    });
  }
}

/**
 * The collection of a key, as a lazy stream. A singleton may hold it.
 *
 * @param key - The key that the collection was registered under.
 *
 * @example
 * container.register(Checkout, [all(Validator.of(PlaceOrder))]);
 */
export function all<T>(key: Key<T>): Findable<Stream<T>> {
  return streamOf(key);
}

/**
 * The collection of a key, as a new array of built elements. It counts as transient.
 *
 * @param key - The key that the collection was registered under.
 */
export function arrayOf<T>(key: Key<T>): Findable<T[]> {
  return eagerOf(key);
}

/**
 * The elements of a collection with their classes, to choose among them before building any.
 *
 * @param key - The key that the collection was registered under.
 */
export function entriesOf<T>(key: Key<T>): Findable<Iterable<Entry<T>>> {
  return entryListOf(key);
}

/**
 * The named elements of a collection, to choose among at run time. A singleton may hold it.
 *
 * @param key - The key that the collection was registered under.
 *
 * @example
 * append(container, Gateway, Stripe, { name: 'stripe' });
 * container.get(byName(Gateway)).get(order.gateway);
 */
export function byName<T>(key: Key<T>): Findable<Named<T>> {
  return namedOf(key);
}
