import { MortiseError } from '@mortise/core/extend';
import { createContext, useContext, type Context } from 'react';
import type { Services } from './services.ts';

type ServicesContext = Context<Services | undefined>;

const CONTEXT = Symbol.for('mortise.react');

/** One for each copy of React, shared by the ESM and the CommonJS build of this entry. */
export function servicesContext(): ServicesContext {
  const carrier = createContext as { [CONTEXT]?: ServicesContext };
  return (carrier[CONTEXT] ??= createContext<Services | undefined>(undefined));
}

/** The services of the nearest provider. `verb` names the caller if there is none. */
export function useServices(verb: string): Services {
  const services = useContext(servicesContext());
  if (services) return services;
  throw new MortiseError('no-provider', `${verb} has no provider above it.`, {
    fix: 'Wrap it in <ContainerProvider container={container}>.',
  });
}
