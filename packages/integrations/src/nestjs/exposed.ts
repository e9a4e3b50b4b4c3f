import type { Key } from '@mortise/core';
import { hostOf, invalid, nameOf, type GraphNode } from '@mortise/core/extend';
import { Scope, type Provider } from '@nestjs/common';
import { REQUEST } from '@nestjs/core';
import { findRequestScope } from '../request/request-scope.ts';
import type { NestContainerOptions } from './options.ts';
import { rawRequest } from './scope-of.ts';
import { nestToken } from './token.ts';

/** The Nest token of the checked {@link NestContainerOptions}. */
export const OPTIONS = Symbol('Mortise options');

/** The Nest scope that keeps a service's lifestyle. */
export function nestScopeFor(root: GraphNode): Scope {
  const below = new Set([root]);
  for (const node of below) {
    const keep = node.lifestyle?.keep;
    if (keep === 'container') continue;
    const usesScope = node.deferred.length > 0 || Boolean(node.dispose) || (keep !== undefined && keep !== 'never');
    if (usesScope) return Scope.REQUEST;
    for (const dependency of node.dependencies) below.add(dependency);
  }
  return [...below].some(({ lifestyle }) => lifestyle?.keep === 'never') ? Scope.TRANSIENT : Scope.DEFAULT;
}

export function exposed(key: Key<unknown>, scope: Scope): Provider {
  const useFactory = ({ container }: NestContainerOptions, request?: unknown): Promise<unknown> => {
    const host = hostOf(container);
    if (scope === Scope.DEFAULT && nestScopeFor(host.nodeOf(key)) !== Scope.DEFAULT) {
      throw invalid(
        `expose: ${nameOf(key)} is no singleton, yet Nest would hold it as one.`,
        'List it in exposePerRequest.',
      );
    }
    const current = findRequestScope(rawRequest(request), host);
    return current === undefined ? container.getAsync(key) : current.enter(() => current.scope.getAsync(key));
  };
  return {
    provide: nestToken(key),
    scope,
    inject: scope === Scope.REQUEST ? [OPTIONS, REQUEST] : [OPTIONS],
    useFactory,
  };
}
