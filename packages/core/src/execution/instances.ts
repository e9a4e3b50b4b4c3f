import { hasContext } from '../checking/structure.ts';
import { invalid } from '../errors/guards.ts';
import { traced } from '../errors/mortise-error.ts';
import { nameOf, type Constructor } from '../keys/key.ts';
import { isDisposable } from '../lifetime/disposable.ts';
import { ignore, Lifetime } from '../lifetime/lifetime.ts';
import type { Context, Fill } from '../planning/context.ts';
import { asyncDependency, cycleAt, scopeDisposed } from './failures.ts';
import type { OpenScope } from './open-scope.ts';
import { valueOf, type Runner } from './runner.ts';
import { ScopeContext } from './scope-context.ts';

const MOST_NESTED_FILLS = 500;

/** Makes one new instance, whatever the node's form and lifestyle. */
export function create(runner: Runner, scope?: OpenScope): unknown {
  try {
    const { runtime, node } = runner;
    const args = new Array<unknown>(node.dependencies.length);
    for (let index = 0; index < args.length; index++) {
      args[index] = valueOf(runtime.runnerOf(node.dependencies[index]!), scope);
    }
    return finish(runner, make(runner, args, scope), scope);
  } catch (error) {
    throw traced(error, runner.node);
  }
}

/** Like `create`, with changed arguments. Such a node may create itself again, so only depth shows a cycle. */
export function createFilled(runner: Runner, scope: OpenScope | undefined, fill: Fill): unknown {
  const { runtime, node } = runner;
  if (runtime.nestedFills === MOST_NESTED_FILLS) throw cycleAt(node);
  runtime.nestedFills++;
  try {
    const args = node.dependencies.map((dependency) => runtime.entryOf(dependency).build(scope));
    return finish(runner, make(runner, fill(args), scope), scope);
  } catch (error) {
    throw traced(error, node);
  } finally {
    runtime.nestedFills--;
  }
}

/** Calls the constructor or factory. */
export function make(runner: Runner, args: unknown[], scope: OpenScope | undefined): unknown {
  const { node } = runner;
  const { form, target, definition } = node;
  if (form === 'construct') return Reflect.construct(target as Constructor, args);
  if (form === 'call') return (target as (...args: unknown[]) => unknown)(...args);
  if (form === 'constant') return target;
  if (form === 'alias') return args[0];
  if (definition?.create !== undefined) return definition.create(args, contextFor(runner, scope));
  throw asyncDependency([node]);
}

export function contextFor({ runtime, node }: Runner, scope: OpenScope | undefined): Context {
  return (hasContext(node) ? new ScopeContext(runtime, node, scope) : undefined) as Context;
}

/** Everything between construction and first use. Ownership comes first, so a failing initializer leaks nothing. */
export function finish(runner: Runner, instance: unknown, scope: OpenScope | undefined): unknown {
  if (runner.owns && (runner.dispose !== undefined || isDisposable(instance))) adopt(runner, instance, scope);
  if (runner.watched) announce(runner, instance, scope);
  return instance;
}

export function adopt(runner: Runner, instance: unknown, scope: OpenScope | undefined): void {
  const { runtime, node } = runner;
  // A factory may hand back an object that somebody already owns.
  const mayBeBorrowed = node.form !== 'construct' && runner.dispose === undefined;
  if (mayBeBorrowed && (runtime.held.has(instance as object) || scope?.holds(instance))) return;

  const owner = scope ?? runtime;
  if (owner.disposed) {
    const orphan = new Lifetime();
    orphan.track(instance, runner);
    orphan.dispose().catch(ignore);
    throw scope === undefined ? runtime.disposedError() : scopeDisposed();
  }
  owner.track(instance, runner);
  if (scope === undefined && Object(instance) === instance) runtime.held.add(instance as object);
}

function announce(runner: Runner, instance: unknown, scope: OpenScope | undefined): void {
  const { node, runtime } = runner;
  if (runner.lends && isDisposable(instance)) runtime.held.add(instance as object);
  if (!runner.initializersAsked) {
    runner.initializers = runner.initializers.filter(({ when }) => when?.(node) ?? true);
    runner.initializersAsked = true;
  }
  for (const { key, action } of runner.initializers) {
    const result = action(instance);
    if (result instanceof Promise && result !== instance) {
      result.catch(ignore);
      throw invalid(
        `The initializer for ${nameOf(key)} returned a promise, which nothing would await.`,
        'Do asynchronous set-up in useAsyncFactory.',
      );
    }
  }
  if (node.form === 'constant' || node.provider === undefined) return;
  for (const { extension, state } of runtime.observers) extension.created?.(node, instance, scope, state);
}
