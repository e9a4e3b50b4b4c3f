import { traced } from '../errors/mortise-error.ts';
import type { Constructor } from '../keys/key.ts';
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
  const { node, inputs } = component;
  if (node.form !== 'construct' || inputs.length > 4 || component.watched) return (scope) => component.create(scope);
  const Type = node.target as Constructor;
  const [a, b, c, d] = inputs as [Component, Component, Component, Component];
  const arity = inputs.length;
  const { owns } = component;
  // Most of a graph is leaves, and a function of their own is a little faster.
  if (!owns && (arity === 0 || (arity === 1 && a.made))) {
    const only = a?.instance;
    return () => {
      try {
        return arity === 0 ? new Type() : new Type(only);
      } catch (error) {
        throw traced(error, node);
      }
    };
  }
  return (s) => {
    try {
      let instance;
      if (arity === 0) instance = new Type();
      else if (arity === 1) instance = new Type(a.get(s));
      else if (arity === 2) instance = new Type(a.get(s), b.get(s));
      else if (arity === 3) instance = new Type(a.get(s), b.get(s), c.get(s));
      else instance = new Type(a.get(s), b.get(s), c.get(s), d.get(s));
      return owns ? component.finish(instance, s) : instance;
    } catch (error) {
      throw traced(error, node);
    }
  };
}
