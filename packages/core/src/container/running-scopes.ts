// For whoever runs work in a scope, and for the services that must know how that work has ended.
import { aFunction, checkArgument, type Rule } from '../errors/guards.ts';
import { MortiseError } from '../errors/mortise-error.ts';
import type { OpenScope } from '../scopes/open-scope.ts';
import type { Scope } from '../lifestyles/scope.ts';
import { DONE } from '../lifetime/done.ts';
import { Completion, type CompletionListener } from '../scopes/completion.ts';
import type { ExtendableScopeStatus } from '../scopes/status.ts';
import { aScope } from './host.ts';

const aMortiseError: Rule = ['a MortiseError', (value) => value instanceof MortiseError];
const anInnerScope: Rule = ['a scope inside another', (scope) => (scope as Scope).parent !== undefined];

function checked(verb: string, scope: Scope): OpenScope {
  // Every request comes this way, and the full check takes several times as long as this one.
  if ((scope as Partial<OpenScope> | undefined)?.onInterrupt === undefined) {
    checkArgument(verb, 'the scope', scope, aScope);
  }
  return scope as OpenScope;
}

function checkListener(verb: string, listener: unknown): void {
  if (typeof listener !== 'function') checkArgument(verb, 'the listener', listener, aFunction);
}

function completionOf(scope: OpenScope): Completion {
  scope.completion ??= new Completion('ahead');
  return scope.completion;
}

/**
 * The status of a scope, always the same object. Whoever runs work in the scope keeps it up to date.
 *
 * @param scope - The scope to ask about, which may have ended.
 */
export function statusOf(scope: Scope): ExtendableScopeStatus {
  return checked('statusOf', scope).status;
}

/**
 * Marks a scope as failed. Call it before the scope is completed or disposed. The first error is kept.
 *
 * @param scope - The scope whose work has failed.
 * @param error - Why it has failed. The scope's status shows it.
 */
export function failScope(scope: Scope, error: unknown): void {
  checked('failScope', scope).status.fail(error);
}

/**
 * Fires the signal of a scope and of those inside it. It neither fails nor disposes them. The first reason is kept.
 *
 * @param scope - The scope whose work is no longer wanted.
 * @param reason - Becomes the `reason` of the signal.
 */
export function abortScope(scope: Scope, reason?: unknown): void {
  checked('abortScope', scope).status.abort(reason);
}

/**
 * Says that the work of a scope is over, before anybody is told how it went. Call `failScope` first if it has failed.
 * Gives undefined if nobody listens, and otherwise a promise that rejects if a listener does. A further call gives the same.
 *
 * @param scope - The scope whose work you have run.
 */
export function completeScope(scope: Scope): Promise<void> | undefined {
  const open = checked('completeScope', scope);
  open.completion ??= Completion.UNHEARD;
  return open.completion.run(open);
}

/**
 * Like `scope.dispose()`, but gives undefined if the scope has ended well at once, so that nothing need wait.
 *
 * @param scope - The scope to end.
 */
export function disposeScope(scope: Scope): Promise<void> | undefined {
  const disposal = checked('disposeScope', scope).dispose();
  return disposal === DONE ? undefined : disposal;
}

/**
 * Has `completeScope` await `listener`, after the earlier ones. If that throws, the scope fails. It is never called for a
 * scope that is only disposed. Returns false, and does nothing, if the scope has completed already.
 *
 * @param scope - The scope whose work is to be made permanent or undone.
 * @param listener - Commits or rolls back, by whether the scope has failed.
 */
export function onComplete(scope: Scope, listener: CompletionListener): boolean {
  const open = checked('onComplete', scope);
  checkListener('onComplete', listener);
  return completionOf(open).listen(listener);
}

/**
 * Calls `watcher` just before the scope gets its first `onComplete` listener, or now if it has one. That is the time to
 * prepare for holding an answer back, or to complete the scope if the answer has gone.
 *
 * @param scope - The scope whose answer may have to wait for a commit.
 * @param watcher - Is called at most once, without arguments.
 */
export function watchCompletion(scope: Scope, watcher: () => void): void {
  const open = checked('watchCompletion', scope);
  checkListener('watchCompletion', watcher);
  completionOf(open).watch(watcher);
}

/**
 * Has a scope complete just before its parent does, and fail if that has failed. If its own completion fails, so does the
 * parent. Once the parent has begun to complete, the scope takes no first listener, as if it had completed too.
 *
 * @param scope - An inner scope whose work has no end of its own, such as a part of a page that a server renders.
 */
export function completeWithParent(scope: Scope): void {
  const open = checked('completeWithParent', scope);
  checkArgument('completeWithParent', 'the scope', scope, anInnerScope);
  const parent = open.parent!;

  function complete(): Promise<void> | undefined {
    if (open.disposed) return undefined;
    if (parent.status.failed) open.status.fail(parent.status.error);
    return completeScope(open);
  }

  const completion = completionOf(open);
  if (completion === Completion.UNHEARD) return;
  completion.followsParent = true;
  // Until the scope has a listener the parent gets none, so that its answer is not held back for nothing.
  completion.watch(() => {
    if (!completionOf(parent).listenFirst(complete)) complete()?.catch((error: unknown) => open.report(error));
  });
}

/**
 * Whether a scope was given to {@link completeWithParent}. Its work then never needs to be undone apart from its parent's.
 *
 * @param scope - The scope to ask about.
 */
export function completesWithParent(scope: Scope): boolean {
  return checked('completesWithParent', scope).completion?.followsParent === true;
}

/**
 * Has `listener` called if an outer scope is about to dispose this one, whose work may then be half done.
 *
 * @param scope - The inner scope to watch.
 * @param listener - Gets the scope that is being interrupted.
 */
export function onInterrupt(scope: Scope, listener: (scope: Scope) => void): void {
  const open = checked('onInterrupt', scope);
  checkListener('onInterrupt', listener);
  open.onInterrupt(listener);
}

/**
 * Has `listener` called once the last disposer of a scope has finished, or now if it has. It is not awaited.
 *
 * @param scope - The scope whose end to watch.
 * @param listener - Is called once, without arguments.
 */
export function onDisposed(scope: Scope, listener: () => void): void {
  const open = checked('onDisposed', scope);
  checkListener('onDisposed', listener);
  open.onDisposed(listener);
}

/**
 * Names the creations, disposers and promises that a scope, or one inside it, is waiting for.
 *
 * @param scope - The scope that is slow to end.
 */
export function pendingIn(scope: Scope): string[] {
  return checked('pendingIn', scope).describePending();
}

/**
 * Fails the creations in flight in a scope and in those inside it, so that a disposal does not wait for them. An instance
 * that still arrives is disposed then.
 *
 * @param scope - The scope that should wait no longer.
 * @param error - What those creations fail with.
 */
export function giveUpCreations(scope: Scope, error: MortiseError): void {
  const open = checked('giveUpCreations', scope);
  checkArgument('giveUpCreations', 'the error', error, aMortiseError);
  open.giveUpCreations(error);
}

/**
 * Cuts short the work of a scope that somebody else runs, and of those inside it. Each that has not begun to complete
 * fails and rolls back, and `completeScope` then rejects with `error`. Their signals fire, and their creations are given up.
 * It does not dispose them, but gives them, innermost first.
 *
 * @param scope - The outermost of the scopes to cut short.
 * @param error - Why they fail, such as a deadline that has passed.
 */
export function interruptScope(scope: Scope, error: MortiseError): Scope[] {
  const open = checked('interruptScope', scope);
  checkArgument('interruptScope', 'the error', error, aMortiseError);
  const scopes = [open];
  for (const each of scopes) scopes.push(...(each.innerLifetimes() as OpenScope[]));
  // Innermost first, and before any signal, so that no work is told to stop while it could still commit.
  for (const each of scopes.reverse()) if (!each.disposed) completionOf(each).interrupt(each, error);
  open.status.abort(error);
  open.giveUpCreations(error);
  return scopes;
}
