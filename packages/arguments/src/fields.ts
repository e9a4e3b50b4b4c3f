import type { Dependency, Injectable, Resolved } from '@mortise/core';
import { anInjectable, anObject, checkArgument, checkDependencies, defineDependency } from '@mortise/core/extend';

/**
 * An object of dependencies, for constructors that take one options object.
 *
 * @example
 * useClass(Server, [fields({ logger: Logger, port: Config.at('port') })]);
 */
export function fields<const D extends Record<string, Injectable>>(shape: D): Dependency<Resolved<D>> {
  checkArgument('fields', 'the shape', shape, anObject);
  const names = Object.keys(shape);
  for (const name of names) checkArgument('fields', `the field "${name}"`, shape[name], anInjectable);
  const label = `fields(${names.join(', ')})`;
  const parts = checkDependencies(label, Object.values(shape));
  const create = (values: unknown[]): object => Object.fromEntries(names.map((name, index) => [name, values[index]]));
  return defineDependency({
    name: label,
    parts,
    plan: (planner) =>
      planner.node({ kind: 'fields', label, dependencies: parts.map((part) => planner.plan(part)), create }),
  });
}
