import { ASYNC_DISPOSE, DISPOSE, isDisposable } from '../lifestyles/disposable.ts';
import { callDisposeMethod, toAwait, type Disposer } from '../lifetime/disposer.ts';
import type { Component } from '../resolving/component.ts';
import { Writer } from './writer.ts';

/** Gives a class its own `callDisposeMethod`. Looking the method up in code that sees every class adds a seventh to a request. */
export function speedUpDisposal(component: Component): void {
  if (component.disposeCall !== callDisposeMethod || !isDisposable(component.node.implementation?.prototype)) return;
  const code = new Writer();
  code.line(
    'return function (instance, sync) {',
    '  let method;',
    '  try { method = sync ? instance[DISPOSE] : instance[ASYNC_DISPOSE] ?? instance[DISPOSE]; } catch {}',
    "  if (typeof method !== 'function') return callDisposeMethod(instance, sync);",
    '  return toAwait(method.call(instance), instance);',
    '};',
  );
  component.disposeCall = code.compile({ DISPOSE, ASYNC_DISPOSE, callDisposeMethod, toAwait }) as Disposer['dispose'];
}
