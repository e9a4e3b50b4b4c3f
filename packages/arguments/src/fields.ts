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

/** The dependencies made so far, in a tree with a level for each part. It keeps no part alive. */
interface Made {
  readonly byNextPart: WeakMap<Injectable, Made>;
  readonly byNames: Map<string, Dependency<unknown>>;
}

const nothingMade = (): Made => ({ byNextPart: new WeakMap(), byNames: new Map() });
const made = /* @__PURE__ */ nothingMade();

function madeFrom(parts: readonly Injectable[]): Made['byNames'] {
  let branch = made;
  for (const part of parts) {
    if (!branch.byNextPart.has(part)) branch.byNextPart.set(part, nothingMade());
    branch = branch.byNextPart.get(part)!;
  }
  return branch.byNames;
}

/**
 * An object of dependencies, for constructors that take one options object. The same shape gives the same dependency.
 *
 * @param shape - For each property of the object, the dependency that fills it.
 *
 * @example
 * container.register(Server, [fields({ logger: Logger, port: Config.at('port') })]);
 */
export function fields<const D extends Record<string, Injectable>>(shape: D): Dependency<Resolved<D>> {
  checkArgument('fields', 'the shape', shape, anObject);
  const names = Object.keys(shape);
  for (const name of names) checkArgument('fields', `the field "${name}"`, shape[name], anInjectable);
  const shown = names.length > MOST_SHOWN ? [...names.slice(0, MOST_SHOWN), '…'] : names;
  const label = `fields(${shown.join(', ')})`;
  const parts = checkDependencies(label, Object.values(shape));
  const known = madeFrom(parts);
  const id = JSON.stringify(names);
  if (!known.has(id)) known.set(id, defineFields(label, names, parts));
  return known.get(id) as Dependency<Resolved<D>>;
}

function defineFields(label: string, names: readonly string[], parts: readonly Injectable[]): Dependency<unknown> {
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
