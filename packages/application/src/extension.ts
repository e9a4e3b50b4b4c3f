import type { Injectable } from '@mortise/core';
import type { Extension, Origin } from '@mortise/core/extend';
import { checkManaged } from './check.ts';
import type { ServiceHooks } from './hooks.ts';
import { Lifecycle } from './lifecycle.ts';
import type { Managed } from './services.ts';

interface State {
  /** The calls of `manage`. Two modules may each have a key of their own. */
  readonly calls: Map<Origin | undefined, Map<Injectable, ServiceHooks<unknown>>>;
  /** The same, once the container has locked. */
  managed: readonly Managed[];
  readonly lifecycle: Lifecycle;
}

export const extension: Extension<State> = {
  name: '@mortise/application',
  setup(host) {
    const state: State = { calls: new Map(), managed: [], lifecycle: new Lifecycle(host, () => state.managed) };
    return state;
  },
  roots(planner, state) {
    state.managed = [...state.calls].flatMap(([origin, calls]) =>
      Array.from(calls, ([key, hooks]) => ({ root: planner.from(origin).plan(key), hooks })),
    );
    return state.managed.map(({ root }) => root);
  },
  check: (_graph, { managed }) => checkManaged(managed),
};
