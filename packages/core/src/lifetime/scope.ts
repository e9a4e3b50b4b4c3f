import type { Injectable, Key } from '../keys/key.ts';

/** What a container and a scope have in common. */
export interface Resolver extends AsyncDisposable, Disposable {
  /** Whether disposal has finished. From then on, resolving fails with `disposed`. */
  readonly disposed: boolean;
  /** Resolves a dependency. Fails with `async-dependency` if it has an asynchronous part not yet created. */
  get<T>(dependency: Injectable<T>): T;
  /** Resolves a dependency, awaiting its asynchronous parts. */
  getAsync<T>(dependency: Injectable<T>): Promise<T>;
  /** Waits for creations in flight, then disposes what it owns, newest first. A second call only waits. */
  dispose(): Promise<void>;
  /** Like `dispose`, but fails with `disposal-failed` for anything that can only be disposed asynchronously. */
  disposeSync(): void;
}

/** A unit of work, such as a request, with its own instances of scoped services. */
export interface Scope extends Resolver {
  /** Gives this scope its value for a key that is registered as a scope value. */
  set<T>(key: Key<T>, value: NoInfer<T>): this;
  /** Runs when the scope ends, before its instances are disposed. */
  onEnd(callback: () => unknown): void;
  /** Hands the scope something to dispose along with its own instances, and returns it. */
  own<T extends Disposable | AsyncDisposable>(instance: T): T;
}
