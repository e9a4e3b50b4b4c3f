import { checkArgument, type Rule } from '../errors/guards.ts';
import { probe } from '../errors/probe.ts';
import { DISPOSE } from '../lifestyles/disposable.ts';
import type { Scope } from '../lifestyles/scope.ts';
import type { Lifetime } from '../lifetime/lifetime.ts';
import { holdOpen } from './hold.ts';

/** How the work of a scope is going. It is live, so read it when you need it, such as in a disposer. */
export interface ScopeStatus {
  /** Whether the scope's own work has failed. Inner and outer scopes fail on their own. */
  readonly failed: boolean;
  /** What was thrown first. That can be any value, even `undefined`, so test `failed`. */
  readonly error: unknown;
  /** Fires when the work of this scope, or of one around it, is no longer wanted. */
  readonly signal: AbortSignal;
}

/** A {@link ScopeStatus} that can also keep its scope open. Every real one is. */
export interface ExtendableScopeStatus extends ScopeStatus {
  /**
   * Keeps the scope open, and a drain waiting, until `promise` settles. It delays neither a response nor a commit.
   * A rejection goes to the container's `onError`, and does not fail the scope.
   *
   * @param promise - Work that is under way, and still uses the scope's services.
   */
  waitUntil(promise: PromiseLike<unknown>): void;
  /** Whether a promise that was given to `waitUntil` is pending. */
  readonly extended: boolean;
}

/** A scope, as its status and its completion see it. */
export type StatusOwner = Lifetime & Scope & { readonly status: Status };

const aPromise: Rule = ['a promise', (value) => typeof probe(value, 'then') === 'function'];

/** @external Another copy of the core may have made it. */
export class Status implements ExtendableScopeStatus {
  failed = false;
  error: unknown = undefined;
  readonly #scope: StatusOwner;
  #extensions = 0;
  #abortion: { readonly reason: unknown } | undefined;
  #controller: AbortController | undefined;
  /** The controllers of this scope and of the open ones inside it. As listeners, many would set off Node's leak warning. */
  #followers: Set<AbortController> | undefined;

  constructor(scope: StatusOwner) {
    this.#scope = scope;
  }

  get signal(): AbortSignal {
    this.#controller ??= this.#createController();
    return this.#controller.signal;
  }

  get extended(): boolean {
    return this.#extensions > 0;
  }

  /** Bound, since hosts pass their `waitUntil` around as a function. */
  get waitUntil(): (promise: PromiseLike<unknown>) => void {
    const scope = this.#scope;
    return (promise) => {
      checkArgument('waitUntil', 'the argument', promise, aPromise);
      if (scope.disposed) throw scope.disposedError();
      this.#extensions++;
      const settled = Promise.resolve(promise)
        .catch((error: unknown) => scope.report(error))
        .finally(() => {
          this.#extensions--;
        });
      holdOpen(scope, 'work under waitUntil', settled);
    };
  }

  fail(error: unknown): void {
    if (this.failed) return;
    this.failed = true;
    this.error = error;
  }

  abort(reason: unknown): void {
    // If an outer scope was aborted first, the signal has that reason, even if it is made only later.
    const isFirstInner = this.#abortion === undefined && this.#scope.parent !== undefined;
    this.#abortion ??= { reason: isFirstInner && this.signal.aborted ? this.signal.reason : reason };
    for (const controller of this.#followers ?? []) controller.abort(this.#abortion.reason);
  }

  /** Aborts `controller` along with this scope. Returns what takes that back. */
  abortAlong(controller: AbortController): () => unknown {
    if (this.#abortion) controller.abort(this.#abortion.reason);
    this.#followers ??= new Set();
    this.#followers.add(controller);
    return () => this.#followers!.delete(controller);
  }

  #createController(): AbortController {
    const controller = new AbortController();
    const scope = this.#scope;
    const links: (() => unknown)[] = [];
    this.abortAlong(controller);
    for (let outer = scope.parent; outer; outer = outer.parent) {
      links.push((outer as StatusOwner).status.abortAlong(controller));
    }
    const unlink = (): void => links.forEach((undo) => undo());
    if (scope.disposed) unlink();
    // Not `onEnd`, whose callbacks are skipped once one has failed.
    else if (scope.parent) scope.own({ [DISPOSE]: unlink } as unknown as Disposable);
    return controller;
  }
}
