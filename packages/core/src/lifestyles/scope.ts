import type { Rule } from '../errors/guards.ts';
import { probe } from '../errors/probe.ts';
import type { Injectable, Key } from '../keys/key.ts';
import type { Lifestyle } from './lifestyle.ts';

/** The options of a call that can be given up. */
export interface AbortOptions {
  /** When it fires, the call rejects with `aborted`, and names what was still pending. */
  readonly signal?: AbortSignal | undefined;
}

/** The options of `createScope`. */
export interface CreateScopeOptions {
  /** The lifestyle whose instances the new scope keeps for the scopes inside it. */
  readonly level?: Lifestyle | undefined;
}

/** What a container and a scope have in common. */
export interface Resolver extends AsyncDisposable, Disposable {
  /** Whether disposal has finished. From then on, resolving fails with `disposed`. */
  readonly disposed: boolean;
  /**
   * Resolves a dependency. Fails with `async-dependency` if it has an asynchronous part not yet created.
   *
   * @param dependency - A token, a class, or a dependency such as `optional(key)`.
   */
  get<T>(dependency: Injectable<T>): T;
  /**
   * Resolves a dependency, awaiting its asynchronous parts.
   *
   * @param dependency - A token, a class, or a dependency such as `optional(key)`.
   */
  getAsync<T>(dependency: Injectable<T>): Promise<T>;
  /**
   * Waits for creations in flight, then disposes what it owns, consumers first. A second call only waits.
   *
   * @param options - A `signal` that ends all waiting. The remaining disposers are still called.
   */
  dispose(options?: AbortOptions): Promise<void>;
  /** Like `dispose`, but fails with `disposal-failed` for anything that can only be disposed asynchronously. */
  disposeSync(): void;
}

/** A unit of work, such as a request, with its own instances of scoped services. */
export interface Scope extends Resolver {
  /** The scope that this one was opened in; undefined for one that the container opened. */
  readonly parent: Scope | undefined;
  /** The `level` that it was opened with. */
  readonly level: Lifestyle | undefined;
  /**
   * Opens a scope inside this one, which sees its scope values and is disposed before it.
   *
   * @param options - The `level` of the scope, if it is to hold that level's services.
   */
  createScope(options?: CreateScopeOptions): Scope;
  /**
   * Gives this scope its value for a key that is registered as a scope value.
   *
   * @param key - A key that is registered with `useScopeValue()`.
   * @param value - What this scope and those inside it inject for the key.
   */
  set<T>(key: Key<T>, value: NoInfer<T>): this;
  /**
   * Whether a scope value is set, here or in a scope around this one.
   *
   * @param key - A key that is registered with `useScopeValue()`.
   */
  has(key: Key<unknown>): boolean;
  /**
   * Runs when the scope ends, before its instances are disposed.
   *
   * @param callback - May be asynchronous. Callbacks run oldest first, and after one has thrown the rest are dropped.
   */
  onEnd(callback: () => unknown): void;
  /**
   * Hands the scope something to dispose along with its own instances, and returns it.
   *
   * @param instance - An object with a `Symbol.dispose` or a `Symbol.asyncDispose` method.
   */
  own<T extends Disposable | AsyncDisposable>(instance: T): T;
}

/** Accepts an `AbortSignal`, from any realm. */
export const aSignal: Rule = [
  'an AbortSignal',
  (value) => typeof probe(value, 'aborted') === 'boolean' && probe(value, 'addEventListener') !== undefined,
];
