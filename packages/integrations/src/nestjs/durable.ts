import { aLevel, type GraphNode } from '@mortise/core/extend';
import { Scope } from '@nestjs/common';
import { ContextIdFactory } from '@nestjs/core';
import { heldThrough } from '../bridge/held.ts';
import { namesOf } from './checks.ts';
import { declaredBy } from './declared.ts';
import { askingFor } from './exposed.ts';
import { durableKeeps, durableMayKeep } from './messages.ts';
import type { Providers, Wrapper } from './providers.ts';

/**
 * Nest builds a durable provider for the first request of a group, such as a tenant, and keeps it for the others.
 * Throws for one that would so keep what belongs to that request, and reports one where that is not certain.
 */
export function checkDurable(
  providers: Providers,
  exposed: ReadonlyMap<Wrapper, GraphNode>,
  report: (error: unknown) => void,
): void {
  const perRequest = [...exposed].filter(([, node]) => askingFor(node).perRequest);
  if (perRequest.length === 0) return;
  // Enhancers are left out: Nest looks them up for each request, so their host does not keep them.
  // A further durable provider answers for itself.
  const next = (wrapper: Wrapper): readonly Wrapper[] => {
    if (wrapper.host === providers.own) return [];
    const dependencies = [...providers.dependenciesOf(wrapper), ...declaredBy(wrapper)];
    return dependencies.filter((dependency) => !isDurable(dependency));
  };
  for (const holder of providers.all().filter(isDurable)) {
    for (const [service, node] of perRequest) {
      const way = providers.wayFrom(holder, (wrapper) => wrapper === service, next);
      if (way === undefined) continue;
      const path = namesOf([holder, ...way]);
      if (hasStrategy() && heldThrough(node).some(endsWithRequest)) throw durableKeeps(path);
      report(durableMayKeep(path));
    }
  }
}

/** Nest also makes a provider durable if all that it needs is, but then those dependencies answer for it. */
function isDurable(wrapper: Wrapper): boolean {
  return wrapper.scope === Scope.REQUEST && wrapper.durable === true;
}

/** Until a strategy groups the requests, Nest builds a durable provider for each of them. */
function hasStrategy(): boolean {
  return Reflect.get(ContextIdFactory, 'strategy') !== undefined;
}

/** A level's service, and a scope value such as a tenant's id, may be the same for the whole group. */
function endsWithRequest({ lifestyle, provider, dispose }: GraphNode): boolean {
  if (lifestyle === undefined || provider?.settable) return false;
  if (lifestyle.keep === 'scope') return !aLevel[1](lifestyle);
  const isOwnedByScope = lifestyle.keep === 'never' || lifestyle.keep === 'resolve';
  return isOwnedByScope && Boolean(dispose);
}
