// An outer scope disposes its inner ones without waiting for their actions. Work that is half done must not be committed.
import type { MortiseError, Scope } from '@mortise/core';
import { abortScope, failScope, onInterrupt } from '@mortise/core/extend';
import { interrupted } from '../messages.ts';

const interruptions = /* @__PURE__ */ new WeakMap<Scope, MortiseError>();

export function failIfInterrupted(scope: Scope): void {
  if (scope.parent !== undefined) onInterrupt(scope, interrupt);
}

/** The error that the scope was failed with, if it ended before its action did. */
export function interruptionOf(scope: Scope): MortiseError | undefined {
  return scope.parent && interruptions.get(scope);
}

function interrupt(scope: Scope): void {
  const error = interrupted();
  interruptions.set(scope, error);
  failScope(scope, error);
  abortScope(scope, error);
}
