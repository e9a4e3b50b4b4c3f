// An outer scope disposes its inner ones without waiting for their actions. Work that is half done must not be committed.
import type { MortiseError, Scope } from '@mortise/core';
import { abortScope, failScope } from '@mortise/core/extend';
import { interrupted } from './messages.ts';

const ACTION = /* @__PURE__ */ Symbol.for('mortise.action');

type Acting = Scope & { [ACTION]?: 'running' | MortiseError | undefined };

export function noteActionRunning(scope: Acting): void {
  if (scope.parent !== undefined) scope[ACTION] ??= 'running';
}

/** Returns the error that the scope was failed with, if it ended before its action did. */
export function noteActionSettled(scope: Acting): MortiseError | undefined {
  const state = scope[ACTION];
  if (state !== 'running') return state;
  return (scope[ACTION] = undefined);
}

/** A callback makes the end of a scope dearer, so only scopes whose status is injected get one. */
export function failIfInterrupted(scope: Acting): void {
  if (scope.parent === undefined) return;
  scope.onEnd(() => {
    if (scope[ACTION] !== 'running') return;
    const error = (scope[ACTION] = interrupted());
    failScope(scope, error);
    abortScope(scope, error);
  });
}
