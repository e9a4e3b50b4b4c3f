import type { Key, Scope as ContainerScope } from '@mortise/core';
import { hostOf, type GraphNode, type Host } from '@mortise/core/extend';
import { Scope, type FactoryProvider } from '@nestjs/common';
import { REQUEST } from '@nestjs/core';
import { findRequestScope } from '../request/carriers.ts';
import { wouldHang } from './from-nest.ts';
import { exposedThenable, heldAsSingleton } from './messages.ts';
import { mountNow } from './mounting.ts';
import type { NestContainerOptions } from './options.ts';
import { carrierOf } from './scope-of.ts';
import { nestToken } from './token.ts';

/** The Nest token of the checked {@link NestContainerOptions}. */
export const OPTIONS = Symbol('Mortise options');

/** How often Nest must ask the container for a service, for its lifestyle to hold. */
export interface Asking {
  readonly perRequest: boolean;
  readonly perConsumer: boolean;
}

/** A service that Nest may inject. */
export interface Exposed extends Asking {
  readonly key: Key<unknown>;
  readonly provider: FactoryProvider;
}

export function askingFor(root: GraphNode): Asking {
  const below = new Set([root]);
  let perRequest = false;
  for (const node of below) {
    const keep = node.lifestyle?.keep ?? 'never';
    if (keep === 'container') continue;
    perRequest ||= Boolean(node.dispose) || (keep !== 'never' && keep !== 'resolve');
    for (const next of [...node.dependencies, ...node.deferred]) below.add(next);
  }
  return { perRequest, perConsumer: !isShared(root) };
}

function isShared({ lifestyle, dependencies }: GraphNode): boolean {
  return lifestyle ? lifestyle.keep === 'container' || lifestyle.keep === 'scope' : dependencies.every(isShared);
}

function nestScopeFor({ perRequest, perConsumer }: Asking): Scope {
  // A transient provider that injects the request belongs to one request as well.
  if (perConsumer) return Scope.TRANSIENT;
  return perRequest ? Scope.REQUEST : Scope.DEFAULT;
}

export function expose(key: Key<unknown>, { perRequest, perConsumer }: Asking): Exposed {
  const checked = (instance: unknown): unknown => {
    if (wouldHang(instance)) throw exposedThenable(key);
    return instance;
  };
  const resolve = (host: Host, scope: ContainerScope | undefined): unknown => {
    const node = host.nodeOf(key);
    if (!perRequest && !perConsumer && Object.values(askingFor(node)).includes(true)) throw heldAsSingleton(key);
    if (!node.async) return checked((scope ?? host.container).get(key));
    const box = host.context(scope).getAsync(node);
    return box.then(({ value }) => checked(value));
  };
  const useFactory = ({ container }: NestContainerOptions, request?: unknown): unknown => {
    const host = hostOf(container);
    const current = findRequestScope(carrierOf(request), host);
    if (current === undefined) return resolve(host, undefined);
    const inScope = (): unknown => current.enter(() => resolve(host, current.scope));
    const mounting = mountNow(current);
    return mounting ? mounting.then(inScope) : inScope();
  };
  const provider = {
    provide: nestToken(key),
    scope: nestScopeFor({ perRequest, perConsumer }),
    inject: perRequest ? [OPTIONS, REQUEST] : [OPTIONS],
    useFactory,
  };
  return { key, perRequest, perConsumer, provider };
}
