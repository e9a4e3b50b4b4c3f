import { traced } from '../errors/mortise-error.ts';
import type { Constructor } from '../keys/key.ts';
import { beginSlot, chooseBranch, createCached, createCustom } from './caches.ts';
import { create, finish } from './instances.ts';
import type { OpenScope } from './open-scope.ts';
import { valueOf, type Build, type Runner } from './runner.ts';

/** Every runner starts here, so only what runs again gets a closure. A singleton runs once and needs none. */
export function firstRun(this: Runner, scope: OpenScope | undefined): unknown {
  if (this.keep === 'container') return createCached(this, scope);
  this.run = secondRun;
  return this.keep === 'never' ? create(this, scope) : this.run(scope);
}

function secondRun(this: Runner, scope: OpenScope | undefined): unknown {
  return (this.run = closureFor(this))(scope);
}

export function hasClosure({ run }: Runner): boolean {
  return run !== firstRun && run !== secondRun;
}

function closureFor(runner: Runner): Build {
  if (runner.keep === 'never') return creator(runner);
  if (runner.slot >= 0) return slotted(runner);
  if (runner.keep === 'branch') return (scope) => valueOf(chooseBranch(runner, scope), scope);
  if (runner.keep === 'custom' && !runner.node.async) return () => createCustom(runner);
  return (scope) => createCached(runner, scope);
}

function slotted(runner: Runner): Build {
  const { slot } = runner;
  const createOne = creator(runner);
  return (scope) => {
    const cached = scope?.slots[slot];
    if (cached !== undefined) return cached;
    if (!beginSlot(runner, scope)) return createCached(runner, scope);
    try {
      return scope!.fill(slot, createOne(scope));
    } finally {
      runner.building = false;
    }
  };
}

/** Makes a new instance at each call. Classes with few dependencies, the usual case, need no argument array. */
function creator(runner: Runner): Build {
  const { node, inputs } = runner;
  if (node.form !== 'construct' || inputs.length > 4) return (scope) => create(runner, scope);
  const Type = node.target as Constructor;
  const [a, b, c, d] = inputs as [Runner, Runner, Runner, Runner];
  const arity = inputs.length;
  const plain = !runner.owns && !runner.watched;
  return (s) => {
    try {
      let instance;
      if (arity === 0) instance = new Type();
      else if (arity === 1) instance = new Type(valueOf(a, s));
      else if (arity === 2) instance = new Type(valueOf(a, s), valueOf(b, s));
      else if (arity === 3) instance = new Type(valueOf(a, s), valueOf(b, s), valueOf(c, s));
      else instance = new Type(valueOf(a, s), valueOf(b, s), valueOf(c, s), valueOf(d, s));
      return plain ? instance : finish(runner, instance, s);
    } catch (error) {
      throw traced(error, node);
    }
  };
}
