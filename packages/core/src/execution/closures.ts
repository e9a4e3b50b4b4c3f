import { traced } from '../errors/mortise-error.ts';
import type { Constructor } from '../keys/key.ts';
import type { Component } from './component.ts';
import type { OpenScope } from './open-scope.ts';
import { BUSY, NOTHING } from './slots.ts';

/** Yields the instance of a component. */
export type Build = (scope: OpenScope | undefined) => unknown;

/** The fast way to the instance of a transient or of a component with a slot. Others have none. */
export function closureFor(component: Component): Build | undefined {
  if (component.keep === 'never') return creator(component);
  return component.slot < 0 ? undefined : slotted(component, creator(component));
}

/** Only the usual case is handled here, where the place is the scope. The component deals with everything else. */
function slotted(component: Component, create: Build): Build {
  const { slot, node } = component;
  const place = component.lifestyle!.place!;
  const fills = !node.provider?.settable;
  return (scope) => {
    let answer;
    try {
      answer = place(scope, component);
    } catch (error) {
      throw traced(error, node);
    }
    if (answer !== scope || scope === undefined) return component.getFrom(answer, scope);
    const { slots } = scope;
    let instance = slots[slot];
    if (instance !== undefined) return typeof instance === 'symbol' ? component.getFrom(scope, scope) : instance;
    if (!fills || scope.disposed) return component.getFrom(scope, scope);
    slots[slot] = BUSY;
    try {
      instance = create(scope);
    } catch (error) {
      slots[slot] = undefined;
      throw error;
    }
    slots[slot] = instance === undefined ? NOTHING : instance;
    return instance;
  };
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
