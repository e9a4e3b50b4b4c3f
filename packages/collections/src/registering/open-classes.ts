import type { Extension } from '@mortise/core';
import { nameOf, type Host, type Observation } from '@mortise/core/extend';
import type { Service } from '../elements.ts';
import { collections } from '../state.ts';
import type { Discovered } from './scan-modules.ts';

interface OpenClasses {
  readonly host: Host;
  readonly found: { readonly family: Service; readonly type: object }[];
}

/** Discovery cannot register a class for a whole family. This warns if nobody else seems to have done so. */
const openClasses: Extension<OpenClasses> = {
  name: '@mortise/collections/open-classes',
  setup: (host) => ({ host, found: [] }),
  check(graph, { host, found }) {
    const elements = [...host.stateOf(collections)!.groups.values()].flatMap((group) => group.elements.all);
    const registrations = [...graph.registrations, ...elements.map(({ registration }) => registration)];
    // A template names its class only once a member is planned, so any template of the family may be the one.
    const inUse = new Set<unknown>([
      ...registrations.map(({ service }) => service),
      ...graph.nodes.map(({ implementation }) => implementation),
    ]);
    return found.filter(({ family, type }) => !inUse.has(family) && !inUse.has(type)).map(needsTemplate);
  },
};

function needsTemplate({ family, type }: OpenClasses['found'][number]): Observation {
  return {
    code: 'needs-template',
    severity: 'warning',
    summary: `Discovery passed over ${nameOf(type)}, which provides the whole family ${nameOf(family)}.`,
    fix: `Add it with a template, (M) => useClass(${nameOf(type)}, [...]), or list its members: ${nameOf(family)}.of(SomeClass).`,
  };
}

export function noteOpenClasses(verb: string, host: Host, family: Service, discovered: readonly Discovered[]): void {
  const open = discovered.filter(({ role }) => role === 'open').map(({ source }) => ({ family, type: source }));
  if (open.length > 0) host.configure(verb, openClasses, ({ found }) => void found.push(...open));
}
