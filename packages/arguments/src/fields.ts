import type { Dependency, Injectable, Resolved } from '@mortise/core';
import {
  anInjectable,
  anObject,
  checkArgument,
  checkDependencies,
  defineDependency,
  type GraphNode,
} from '@mortise/core/extend';

const MOST_SHOWN = 6;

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
  const shown = names.length > MOST_SHOWN ? [...names.slice(0, MOST_SHOWN), '…'] : names;
  const label = `fields(${shown.join(', ')})`;
  const parts = checkDependencies(label, Object.values(shape));
  const create = (values: unknown[]): object => Object.fromEntries(names.map((name, index) => [name, values[index]]));
  return defineDependency({
    name: label,
    parts,
    plan(planner) {
      const dependencies = parts.map((part) => planner.plan(part));
      const labelBefore = (next: GraphNode): string | undefined => {
        const name = names[dependencies.indexOf(next)];
        return name && `fields(${name})`;
      };
      return planner.node({ kind: 'fields', label, labelBefore, dependencies, create });
    },
  });
}
