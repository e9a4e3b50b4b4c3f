// Random wirings, and random traffic for them. A scenario is plain data, so that a failing one can be read and shrunk.
import fc from 'fast-check';
import { order } from '../schedule.ts';
import { leaves, wrappers } from './dependencies.ts';
import { lifestyles } from './lifestyles.ts';

export const tenants = ['acme', 'globex', 'initech'];
/** With a child container, this tenant is served by it. */
export const childsTenant = 'initech';
export const roles = ['private', 'element', 'decorator', 'plugIn', 'partition', 'replacement'];
export const events = ['evict', 'abort', 'removePlugIns', 'addPlugIns', 'unload', 'disposeChild'];

const oneIn = (count) => fc.nat(count - 1).map((roll) => roll === count - 1);
const listOf = (item, minLength, maxLength) => fc.array(item, { minLength, maxLength, size: 'max' });
/** Each of `table`'s names, and the `usual` ones more often. */
const nameIn = (table, ...usual) => fc.constantFrom(...usual, ...usual, ...Object.keys(table));

/** A wire leads to a value, or to a service before its holder's. With `isKept`, the holder reads it while it is built. */
const wire = fc.record({
  wrapper: nameIn(wrappers, 'plain', 'plain', 'lazy'),
  leaf: nameIn(leaves, 'service', 'service', 'value'),
  to: fc.nat(11),
  isKept: oneIn(4),
});

/** Faults lie where two lifestyles meet, so a wiring has only a few: a short one, a long one and two of any kind. */
const palette = fc.tuple(
  fc.constantFrom('scoped', 'scoped', 'scoped', 'perResolve', 'session', 'customPerUser'),
  fc.constantFrom('tenant', 'tenant', 'session', 'singleton', 'singleton'),
  nameIn(lifestyles, 'transient', 'perResolve'),
  nameIn(lifestyles, 'scopedOrSingleton'),
);

const part = {
  /** An index into the palette. */
  lifestyle: fc.constantFrom(0, 0, 1, 1, 2, 3),
  isAsync: oneIn(4),
  /** Gives a disposer also to an instance that would be its caller's. */
  isOwned: oneIn(3),
  wires: listOf(wire, 1, 3),
};

const wiring = fc.record({
  palette,
  isAmbient: fc.boolean(),
  hasChild: fc.boolean(),
  services: listOf(fc.record({ ...part, isInModule: fc.boolean() }), 3, 5),
  /** Each is a further part under the key of one of the first services, which the others can reach. */
  extras: listOf(fc.record({ ...part, role: fc.constantFrom(...roles, 'private'), service: fc.nat(2) }), 1, 4),
});

const request = fc.record({
  user: fc.constantFrom('ann', 'bob'),
  /** Whether it calls functions with `.in(scope)`. */
  namesScope: oneIn(3),
  /** Whether it asks for every service's collection, instead of the service. */
  readsCollections: oneIn(3),
  first: fc.nat(4),
});

/** A visit opens a scope, in which its first request runs. The others, and all of a session's, run in scopes inside it. */
const visit = fc.record({
  tenant: fc.constantFrom(...tenants, 'acme', childsTenant),
  door: fc.constantFrom('pool', 'pool', 'session', 'session', 'top'),
  requests: listOf(request, 1, 2),
  delay: fc.nat(8),
});

const event = fc.record({ kind: fc.constantFrom(...events), which: fc.nat(11), delay: fc.nat(8) });

export const scenario = fc.record({
  wiring,
  traffic: fc.record({
    isStarted: fc.boolean(),
    max: fc.integer({ min: 1, max: 3 }),
    visits: listOf(visit, 3, 5),
    events: listOf(event, 1, 6),
    picks: fc.noShrink(order),
  }),
});
