import { traced } from '../errors/mortise-error.ts';
import type { Constructor } from '../keys/key.ts';
import { isDisposable } from '../lifestyles/disposable.ts';
import type { Node } from '../planning/node.ts';
import type { Component } from './component.ts';
import type { OpenScope } from './open-scope.ts';

/** Yields the instance of a component. */
export type Build = (scope: OpenScope | undefined) => unknown;

/** The fastest way to the instance of a component without generated code. */
export function closureFor(component: Component): Build {
  const { keeper } = component;
  if (!keeper) return creator(component);
  return keeper.closure?.(creator(component)) ?? ((scope) => component.getFrom(keeper.locate(scope), scope));
}

/** Makes a new instance at each call. Classes with few dependencies, the usual case, need no argument array. */
function creator(component: Component): Build {
  const { node, inputs, owns } = component;
  if (node.form !== 'construct' || inputs.length > 4 || component.watcher) return (scope) => component.create(scope);
  const Type = node.target as Constructor;
  const [a, b, c, d] = inputs;
  const hasDisposer = typeof node.dispose === 'function';
  // Most of a graph is leaves, and a function of their own is a little faster.
  if (!owns && !b && a?.made !== false) return leaf(Type, node, a !== undefined, a?.instance);
  return (s) => {
    try {
      let instance;
      if (a === undefined) instance = new Type();
      else if (b === undefined) instance = new Type(a.get(s));
      else if (c === undefined) instance = new Type(a.get(s), b.get(s));
      else if (d === undefined) instance = new Type(a.get(s), b.get(s), c.get(s));
      else instance = new Type(a.get(s), b.get(s), c.get(s), d.get(s));
      if (owns === true && (hasDisposer || isDisposable(instance))) component.adopt(instance, s);
      return instance;
    } catch (error) {
      throw traced(error, node);
    }
  };
}

function leaf(Type: Constructor, node: Node, takesOne: boolean, only: unknown): Build {
  return () => {
    try {
      return takesOne === true ? new Type(only) : new Type();
    } catch (error) {
      throw traced(error, node);
    }
  };
}
