import { aFunction, checkArgument } from '../errors/guards.ts';
import type { OpenScope } from '../execution/open-scope.ts';
import { DISPOSE } from '../lifestyles/disposable.ts';
import type { Scope } from '../lifestyles/scope.ts';
import { aScope } from './host.ts';

/** How the work of a scope is going. It is live, so read it when you need it, such as in a disposer. */
export interface ScopeStatus {
  /** Whether the scope's own work has failed. Inner and outer scopes fail on their own. */
  readonly failed: boolean;
  /** What was thrown first. That can be any value, even `undefined`, so test `failed`. */
  readonly error: unknown;
  /** Fires when the work of this scope, or of one round it, is no longer wanted. */
  readonly signal: AbortSignal;
}

const STATUS = /* @__PURE__ */ Symbol.for('mortise.status');

type WithStatus = Scope & { [STATUS]?: Status };

/** @external Another copy of the core may have made it. */
class Status implements ScopeStatus {
  failed = false;
  error: unknown = undefined;
  readonly #scope: Scope;
  #abortion: { readonly reason: unknown } | undefined;
  #controller: AbortController | undefined;
  /** The controllers of this scope and of the open ones inside it. As listeners, many would set off Node's leak warning. */
  #followers: Set<AbortController> | undefined;

  constructor(scope: Scope) {
    this.#scope = scope;
  }

  get signal(): AbortSignal {
    return (this.#controller ??= this.#createController()).signal;
  }

  abort(reason: unknown): void {
    this.#abortion ??= { reason };
    for (const controller of this.#followers ?? []) controller.abort(this.#abortion.reason);
  }

  /** Aborts `controller` along with this scope. Returns what takes that back. */
  abortAlong(controller: AbortController): () => unknown {
    if (this.#abortion) controller.abort(this.#abortion.reason);
    (this.#followers ??= new Set()).add(controller);
    return () => this.#followers!.delete(controller);
  }

  #createController(): AbortController {
    const controller = new AbortController();
    const scope = this.#scope;
    const links: (() => unknown)[] = [];
    this.abortAlong(controller);
    for (let outer = scope.parent; outer; outer = outer.parent) links.push(statusIn(outer).abortAlong(controller));
    const unlink = (): void => links.forEach((undo) => undo());
    if (scope.disposed) unlink();
    // Not `onEnd`, whose callbacks are skipped once one has failed.
    else if (scope.parent) scope.own({ [DISPOSE]: unlink } as unknown as Disposable);
    return controller;
  }
}

function statusIn(scope: WithStatus): Status {
  return (scope[STATUS] ??= new Status(scope));
}

function checkedStatus(verb: string, scope: Scope): Status {
  checkArgument(verb, 'the scope', scope, aScope);
  return statusIn(scope);
}

/** The status of a scope, always the same object. Whoever runs work in the scope keeps it up to date. */
export function statusOf(scope: Scope): ScopeStatus {
  return checkedStatus('statusOf', scope);
}

/** Marks a scope as failed. Call it before disposing the scope, so that disposers see it. The first error is kept. */
export function failScope(scope: Scope, error: unknown): void {
  const status = checkedStatus('failScope', scope);
  if (!status.failed) Object.assign(status, { failed: true, error });
}

/** Fires the signal of a scope and of those inside it. It neither fails nor disposes them. The first reason is kept. */
export function abortScope(scope: Scope, reason?: unknown): void {
  checkedStatus('abortScope', scope).abort(reason);
}

/** Has `listener` called if an outer scope is about to dispose this one, whose work may then be half done. */
export function onInterrupt(scope: Scope, listener: (scope: Scope) => void): void {
  if ((scope as Partial<OpenScope> | undefined)?.onInterrupt === undefined)
    checkArgument('onInterrupt', 'the scope', scope, aScope);
  if (typeof listener !== 'function') checkArgument('onInterrupt', 'the listener', listener, aFunction);
  (scope as OpenScope).onInterrupt(listener);
}
