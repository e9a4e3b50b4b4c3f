import { aFunction, aName, anObject, arrayOf, checkArgument, checkOptions } from '../errors/guards.ts';
import { notExactlyOne } from '../errors/messages.ts';
import { KIND, kindOf } from '../keys/brand.ts';
import { anInjectable, type Dependency, type Injectable, type Key } from '../keys/key.ts';
import type { GraphNode } from './graph-node.ts';
import type { Planner } from './planner.ts';

/** A new kind of dependency. Give `plan`, or else `placeholder`. */
export interface DependencyDefinition {
  /** Its name in messages, such as `lazy(Logger)`. */
  readonly name: string;
  /** The dependencies that it plans at the same injection point. It is how a decorator's decoratee is found. */
  readonly parts?: readonly Injectable[] | undefined;
  /** Called once for each injection point. */
  readonly plan?: ((planner: Planner) => GraphNode) | undefined;
  /** Marks an entry that its package must replace before registration. The text is the remedy if it did not. */
  readonly placeholder?: string | undefined;
  /** Whether there is anything for `plan` to find. With it, `optional` accepts the dependency. */
  readonly exists?: ((planner: Planner) => boolean) | undefined;
  /** What a unit test injects in its place, made from the stubs of keys. Needless if `plan` only plans its parts. */
  readonly imitate?: ((stubOf: (key: Key<unknown>) => unknown) => unknown) | undefined;
}

const someInjectables = /* @__PURE__ */ arrayOf('an array of dependencies', anInjectable);

/**
 * Makes a dependency of a new kind.
 *
 * @param definition - Its `name` for messages, and a `plan` that gives its node at each injection point.
 *
 * @example
 * const consumerName = defineDependency<string | undefined>({
 *   name: 'consumerName',
 *   plan: (planner) => planner.constant('consumerName', planner.consumer?.service.name),
 * });
 */
export function defineDependency<T>(definition: DependencyDefinition): Dependency<T> {
  const verb = 'defineDependency';
  checkArgument(verb, 'the definition', definition, anObject);
  checkOptions(verb, definition, {
    name: aName,
    parts: someInjectables,
    plan: aFunction,
    placeholder: aName,
    exists: aFunction,
    imitate: aFunction,
  });
  checkArgument(verb, 'the name', definition.name, aName);
  if (!definition.plan === !definition.placeholder) throw notExactlyOne(verb, 'dependency', 'plan and placeholder');
  return { [KIND]: 'dependency', hint: 0, ...definition } as unknown as Dependency<T>;
}

/**
 * What a dependency was defined with; undefined for a key or anything else.
 *
 * @param dependency - An entry of a dependency list, or anything else.
 */
export function definitionOf(dependency: unknown): DependencyDefinition | undefined {
  return kindOf(dependency) === 'dependency' ? (dependency as DependencyDefinition) : undefined;
}

/**
 * The given dependencies, and at any depth those that helpers such as `lazy(key)` are made of.
 *
 * @param dependencies - The entries of a dependency list.
 */
export function withParts(dependencies: readonly Injectable[]): Injectable[] {
  checkArgument('withParts', 'the dependencies', dependencies, someInjectables);
  return dependencies.flatMap((dependency) => [dependency, ...withParts(definitionOf(dependency)?.parts ?? [])]);
}
