// The back end that needs no code generation. Every graph runs on it at first.
import { traced } from '../errors/mortise-error.ts';
import type { Constructor } from '../keys/key.ts';
import type { OpenScope } from '../scopes/open-scope.ts';
import { BUSY, NOTHING } from '../scopes/slots.ts';
import type { Component } from './component.ts';

/** Yields the instance of a component. */
export type Build = (scope: OpenScope | undefined) => unknown;

export function closureFor(component: Component): Build {
  const { keeper } = component;
  if (keeper === undefined) return creator(component);
  if (keeper.slot === undefined) return (scope) => component.getFromKeeper(scope);
  return slotReader(component, keeper.slot);
}

/** Looks in a slot of the current scope. Whatever is unusual there is left to the keeper. */
function slotReader(component: Component, slot: number): Build {
  const create = component.ownSlot === undefined ? undefined : creator(component);
  return (scope) => {
    const kept = scope?.slots[slot];
    if (kept !== undefined && typeof kept !== 'symbol') return kept;
    if (kept !== undefined || create === undefined || scope?.disposed !== false) return component.getFromKeeper(scope);
    const { slots } = scope;
    slots[slot] = BUSY;
    try {
      const instance = create(scope);
      slots[slot] = instance === undefined ? NOTHING : instance;
      return instance;
    } catch (error) {
      slots[slot] = undefined;
      throw error;
    }
  };
}

/** Makes a new instance at each call. A class with few dependencies needs no array of arguments, which halves its cost. */
function creator(component: Component): Build {
  const { node, inputs } = component;
  if (node.form !== 'construct' || inputs.length > 4 || component.hooks) return (scope) => component.create(scope);
  const Type = node.target as Constructor;
  const [a, b, c, d] = inputs;
  return (scope) => {
    try {
      let instance;
      if (a === undefined) instance = new Type();
      else if (b === undefined) instance = new Type(a.get(scope));
      else if (c === undefined) instance = new Type(a.get(scope), b.get(scope));
      else if (d === undefined) instance = new Type(a.get(scope), b.get(scope), c.get(scope));
      else instance = new Type(a.get(scope), b.get(scope), c.get(scope), d.get(scope));
      return component.finish(instance, scope);
    } catch (error) {
      throw traced(error, node);
    }
  };
}
