// Every lifestyle, with whom the manual says an instance of it is for.
import { singleton, transient } from '@mortise/core';
import { customLifestyle, hybrid, perResolve, scoped, scopedOr, scopeLevel } from '@mortise/lifestyles';
import { caller, ownerBy } from './callers.ts';

export const tenant = scopeLevel('tenant');
export const session = scopeLevel('session', { within: tenant });

const ofRequest = () => ownerBy('tenant', 'request');
const ofSession = () => ownerBy('tenant', 'session');
const ofTenant = () => ownerBy('tenant');
/** Such an instance is judged by what it holds. */
const ofAnybody = () => ({});

const isAcme = () => caller().tenant === 'acme';

function eitherOf(forAcme, forOthers) {
  return {
    lifestyle: hybrid(isAcme, forAcme.lifestyle, forOthers.lifestyle),
    owner: () => (isAcme() ? forAcme : forOthers).owner(),
    isScopeless: forAcme.isScopeless || forOthers.isScopeless,
  };
}

function cachedBy(fact) {
  // Nothing can stop a service from keeping what a lazy function gave it, so the cache tells it no caller's instance.
  const key = () => (caller().isKeeping ? undefined : caller()[fact]);
  const lifestyle = customLifestyle(`per-${fact}`, (create) => {
    const instances = new Map();
    return () => instances.get(key()) ?? instances.set(key(), create()).get(key());
  });
  return { lifestyle, owner: () => ({ [fact]: key() }), isScopeless: true };
}

/** `isScopeless` says that an instance may be built outside any scope. */
const simple = {
  transient: { lifestyle: transient, owner: ofAnybody, isCallers: true },
  perResolve: { lifestyle: perResolve, owner: ofAnybody, isCallers: true },
  scoped: { lifestyle: scoped, owner: ofRequest },
  session: { lifestyle: session, owner: ofSession },
  tenant: { lifestyle: tenant, owner: ofTenant },
  singleton: { lifestyle: singleton, owner: ofAnybody, isScopeless: true },
};

export const lifestyles = {
  ...simple,
  scopedOrSingleton: { lifestyle: scopedOr(singleton), owner: ofAnybody, isScopeless: true },
  scopedOrTransient: { lifestyle: scopedOr(transient), owner: ofAnybody, isCallers: true },
  hybridOfScopedAndTenant: eitherOf(simple.scoped, simple.tenant),
  hybridOfTenantAndSingleton: eitherOf(simple.tenant, simple.singleton),
  hybridOfPerResolveAndScoped: eitherOf(simple.perResolve, simple.scoped),
  customPerUser: cachedBy('user'),
  customPerTenant: cachedBy('tenant'),
};
