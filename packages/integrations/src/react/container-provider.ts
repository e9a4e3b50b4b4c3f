import type { Container, Resolver, Scope } from '@mortise/core';
import { checkOptions, hostOf, hostOfScope, aScope } from '@mortise/core/extend';
import { createElement, useEffect, useMemo, useState, type ReactElement, type ReactNode } from 'react';
import { servicesContext } from './context.ts';
import { createServices, type Services } from './services.ts';
import { updaters } from './wait.ts';

/** The props of {@link ContainerProvider}. */
export interface ContainerProviderProps {
  /** What the components below resolve from. If it changes, they resolve again. */
  readonly container: Container;
  /** A scope of that container to resolve in. On a server, it is the request's. */
  readonly scope?: Scope | undefined;
  readonly children?: ReactNode;
}

const known = new WeakMap<Resolver, Services>();

/** In a browser they outlast a provider that is suspended before it mounts. On a server, no two renders share them. */
function servicesOf(container: Container, scope: Scope | undefined): Services {
  const resolver = scope ?? container;
  const services = known.get(resolver) ?? createServices(resolver, scope);
  if ('window' in globalThis) known.set(resolver, services);
  return services;
}

/**
 * Gives a container to the components below it. It never disposes what it is given.
 *
 * @param props - The `container`, perhaps a `scope` of it to resolve in, and the children.
 *
 * @example
 * <ContainerProvider container={container}><App /></ContainerProvider>
 */
export function ContainerProvider(props: ContainerProviderProps): ReactElement {
  const host = hostOf(props?.container, 'ContainerProvider');
  const { container, scope, children } = props;
  const isOwnScope = (given: unknown): boolean => aScope[1](given) && hostOfScope(given as Scope) === host;
  checkOptions('ContainerProvider', { scope }, { scope: ['a scope of this container', isOwnScope] });
  const value = useMemo(() => servicesOf(container, scope), [container, scope]);
  const [, update] = useState<object>();
  useEffect(() => {
    updaters.add(update);
    return () => void updaters.delete(update);
  }, []);
  return createElement(servicesContext().Provider, { value }, children);
}
