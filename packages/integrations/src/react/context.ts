import { MortiseError } from '@mortise/core';
import { createContext, useContext, type Context } from 'react';
import type { Services } from './services.ts';

type ServicesContext = Context<Services | undefined>;

const CONTEXTS = Symbol.for('mortise.react');

/** One for each copy of React, shared by the ESM and the CommonJS build of this entry. */
export function servicesContext(): ServicesContext {
  const shared = globalThis as { [CONTEXTS]?: WeakMap<object, ServicesContext> };
  const contexts = (shared[CONTEXTS] ??= new WeakMap());
  if (!contexts.has(createContext)) contexts.set(createContext, createContext<Services | undefined>(undefined));
  return contexts.get(createContext)!;
}

/** The services of the nearest provider. `verb` names the caller if there is none. */
export function useServices(verb: string): Services {
  const services = useContext(servicesContext());
  if (services !== undefined) return services;
  throw new MortiseError('no-provider', `${verb} has no provider above it.`, {
    fix: 'Wrap it in <ContainerProvider container={container}>.',
  });
}
