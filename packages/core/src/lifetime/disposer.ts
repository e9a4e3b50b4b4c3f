import { probe } from '../errors/probe.ts';
import { asyncDisposerOf, disposerOf } from '../lifestyles/disposable.ts';
import type { Node } from '../planning/node.ts';
import { needsAsyncDisposal } from './messages.ts';

/** Knows how to dispose one sort of instance. */
export interface Disposer {
  readonly name: string;
  /** Undefined for instances that the container did not make. */
  readonly node?: Node;
  /** Returns a promise if it has not finished. */
  dispose(instance: unknown, sync: boolean): Promise<unknown> | undefined;
}

/** Calls an object's own dispose method. */
export function callDisposeMethod(instance: unknown, sync: boolean): Promise<unknown> | undefined {
  const asyncMethod = sync ? undefined : asyncDisposerOf(instance);
  const method = asyncMethod ?? disposerOf(instance);
  if (method === undefined) throw needsAsyncDisposal();
  return toAwait(method.call(instance), instance);
}

/** What a disposer returned, if that must be waited for. A fluent method's `this` need not, even with a `then`. */
export function toAwait(result: unknown, instance?: unknown): Promise<unknown> | undefined {
  if (result === undefined || result === instance) return undefined;
  return typeof probe(result, 'then') === 'function' ? Promise.resolve(result) : undefined;
}
