import type { Injectable } from '@mortise/core';
import { outerOf, type Extension, type GraphNode, type Host, type Origin } from '@mortise/core/extend';
import { checkManaged } from './check.ts';
import { claimsOf } from './children/layers.ts';
import { EXTENSION_NAME } from './children/relatives.ts';
import { guardServices } from './children/unstarted.ts';
import type { ServiceHooks } from './hooks.ts';
import { Lifecycle } from './running/lifecycle.ts';
import { rehearse } from './running/rehearsal.ts';
import type { Managed, Service } from './graph/services.ts';

export interface State {
  readonly host: Host;
  /** The calls of `manage`. Two modules may each have a key of their own. */
  readonly calls: Map<Origin | undefined, Map<Injectable, ServiceHooks<unknown>>>;
  /** The calls of `manage` as planned. Empty until the container has locked. */
  managed: readonly Managed[];
  readonly lifecycle: Lifecycle;
  /** These two are worked out when a child container first needs them. */
  claims?: ReadonlyMap<GraphNode, readonly object[]>;
  byRegistration?: ReadonlyMap<unknown, readonly Service[]>;
  /** Whether the nodes of `managed` have been linked. */
  isLinked?: true;
}

export const extension: Extension<State> = {
  name: EXTENSION_NAME,
  setup(host) {
    const state: State = { host, calls: new Map(), managed: [], lifecycle: new Lifecycle(host, () => state.managed) };
    return state;
  },
  roots(planner, state) {
    state.managed = [...state.calls].flatMap(([origin, calls]) =>
      Array.from(calls, ([key, hooks]) => ({ root: planner.from(origin).plan(key), hooks })),
    );
    for (const { root } of state.managed) {
      const { service, registration: candidate } = root.undecorated;
      const reason = 'the application manages it';
      if (service && candidate) planner.record(root, { topic: 'use', service, candidate, accepted: true, reason });
    }
    return state.managed.map(({ root }) => root);
  },
  linked(_nodes, planner, state) {
    if (!state.isLinked && outerOf(state.host)) guardServices(state, planner);
    state.isLinked = true;
  },
  claims(node, state) {
    state.claims ??= claimsOf(state.managed);
    return state.claims.get(node);
  },
  check: (_graph, { managed }) => checkManaged(managed),
  rehearse: (options, { host, lifecycle }) => rehearse(host, lifecycle, options),
};
