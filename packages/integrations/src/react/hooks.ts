import type { Injectable, Scope } from '@mortise/core';
import { anInjectable, checkArgument, MortiseError } from '@mortise/core/extend';
import { useEffect, useMemo } from 'react';
import { useServices } from './context.ts';

/**
 * Resolves a dependency in the nearest scope, and gives the component the same instance at every render. It suspends
 * for an asynchronous service, and throws a failure to the error boundary.
 *
 * @param dependency - A token, a class, or a dependency such as `optional(key)`.
 *
 * @example
 * const order = useService(Order);
 */
export function useService<T>(dependency: Injectable<T>): T {
  checkArgument('useService', 'the dependency', dependency, anInjectable);
  const services = useServices('useService');
  useEffect(() => services.release(dependency), [services, dependency]);
  return useMemo(() => services.resolve(dependency) as T, [services, dependency]);
}

/** The scope of the nearest provider, which the provider or its caller disposes. Fails with `no-scope` if it has none. */
export function useScope(): Scope {
  const { scope } = useServices('useScope');
  if (scope) return scope;
  throw new MortiseError('no-scope', 'useScope has no scope above it.', { fix: 'Wrap it in <ScopeProvider>.' });
}
